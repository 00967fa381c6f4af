import { z } from "zod";
import type { ArticleImage } from "../../../commerce/article.js";
import { imageTag } from "../../../commerce/image.js";
import { type ShopImage, TryAgainError } from "../../contract.js";
import { ArticleProblem } from "../../kit/articles.js";
import { downloadImage, mediaKey } from "../../kit/images.js";
import type { Filter, ShopwareApi } from "../api.js";
import { idSchema } from "../fields.js";
import type { Product } from "./product-schema.js";

const PRODUCT_ALBUM = -1;
const mediaSchema = z.object({ id: z.int(), name: z.string(), path: z.url({ protocol: /^https?$/ }) });

/**
 * The id of an image in the shop's media library. It is found by the tag in its name, so it is uploaded only once,
 * even if the answer to the upload is lost or the gateway's database is new.
 */
export async function ensureMedia(api: ShopwareApi, image: ArticleImage, product: Product): Promise<number> {
  const tag = imageTag(image);
  const importedAs = await api.context.store.get(mediaKey(image.hash));
  const shown = product.images.find(({ path }) => path.includes(tag) || path === importedAs)?.mediaId;
  if (shown) return shown;

  const searches: Filter[] = [["media.name", "LIKE", `%${tag}%`]];
  if (importedAs) searches.push(["media.name", "=", importedAs]);
  for (const search of searches) {
    const [copy] = (await api.page("media", idSchema, [search], { limit: 1 })).data;
    if (copy) return copy.id;
  }
  return upload(api, image);
}

async function upload(api: ShopwareApi, image: ArticleImage): Promise<number> {
  const content = Buffer.from(await api.context.images.read(image)).toString("base64");
  const name = image.filename.replace(/\.\w+$/, "");
  const file = `data:${image.mimeType};base64,${content}`;
  try {
    return await api.create("media", { album: PRODUCT_ALBUM, name, description: image.title ?? name, file });
  } catch (error) {
    // The shop reports this lasting fault as a 500.
    if (!(error instanceof TryAgainError && /file extension .* is not allowed/.test(error.message))) throw error;
    throw new ArticleProblem(
      `The shop does not take the format of the image ${image.filename}. The product is there, but its images are unchanged.`,
    );
  }
}

export function toShopImage(api: ShopwareApi, mediaId: number, filename: string): ShopImage {
  return {
    filename,
    async load() {
      const media = await api.get(`media/${mediaId}`, mediaSchema);
      return downloadImage(api.context, { id: mediaId, url: new URL(media.path), knownAs: media.name });
    },
  };
}
