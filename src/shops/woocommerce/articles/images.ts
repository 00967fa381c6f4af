import { z } from "zod";
import type { ArticleImage } from "../../../commerce/article.js";
import { imageTag } from "../../../commerce/image.js";
import { ActionNeededError } from "../../contract.js";
import { RefusedError } from "../../errors.js";
import { ArticleProblem } from "../../kit/articles.js";
import { mediaKey } from "../../kit/images.js";
import { WooApi } from "../api.js";
import { isVariation } from "../find-products.js";
import type { Settings } from "../settings.js";
import { imagesOf, type Product, productSchema } from "./product-schema.js";

const mediaSchema = z.object({ id: z.number(), source_url: z.string().catch("") });

/**
 * Gives products their images. Every upload makes a new copy in the shop, so each image is uploaded in a request of
 * its own and its id is kept. If the answer is lost, the copy is found again by the tag in its file name.
 */
export class ImageWriter {
  /** WordPress's media library, which consumer keys cannot reach. */
  readonly #library: WooApi | undefined;

  constructor(
    private readonly api: WooApi,
    { apiUrl, mediaUser, mediaPassword }: Settings,
  ) {
    const credentials = {
      apiUrl,
      apiUser: mediaUser ?? "",
      apiKey: mediaPassword ?? "",
      authentication: "basic",
    } as const;
    this.#library = mediaUser ? new WooApi(credentials, api.context, "wp/v2") : undefined;
  }

  async write(product: Product, images: ArticleImage[]): Promise<void> {
    const wanted = isVariation(product) ? images.slice(0, 1) : images;
    const deleted = new Set<number>();
    for (;;) {
      try {
        return await this.#write(product, wanted, deleted);
      } catch (error) {
        // Someone has deleted a remembered image from the media library. The message has its id, in any language.
        const answer =
          error instanceof RefusedError && /invalid_image_id$/.test(error.answer.code) ? error.answer : undefined;
        const id = Number(/\d+/.exec(answer?.message ?? "")?.[0]);
        if (!id || deleted.has(id)) throw error;
        deleted.add(id);
      }
    }
  }

  async #write(product: Product, images: ArticleImage[], deleted: Set<number>): Promise<void> {
    const { store } = this.api.context;
    const ids: (number | undefined)[] = [];
    for (const image of images) ids.push(await this.#knownId(product, image, deleted));

    let current = product;
    for (const [index, image] of images.entries()) {
      if (ids[index] !== undefined) continue;
      if (this.#library) {
        ids[index] = await this.#upload(this.#library, image);
      } else {
        const entries = ids.flatMap((id) => (id === undefined ? [] : [{ id }]));
        // All earlier images have ids by now, so this is the new one's place.
        current = await this.#download(current, entries, index, image);
        ids[index] = imagesOf(current)[index]?.id;
      }
      await store.set(mediaKey(image.hash), String(ids[index] ?? ""));
    }
    const shown = imagesOf(current).map(({ id }) => id);
    if (shown.join() !== ids.join())
      await this.#put(
        current,
        ids.map((id) => ({ id })),
      );
  }

  async #knownId(product: Product, image: ArticleImage, deleted: Set<number>): Promise<number | undefined> {
    const { store } = this.api.context;
    const remembered = Number(await store.get(mediaKey(image.hash))) || undefined;
    const shown = imagesOf(product).find(({ id, src }) => id === remembered || src.includes(imageTag(image)))?.id;
    if (shown !== undefined && shown !== remembered) await store.set(mediaKey(image.hash), String(shown));
    return [shown, remembered].find((id) => id !== undefined && !deleted.has(id));
  }

  /** Has the shop fetch the image from the gateway. */
  async #download(product: Product, others: object[], index: number, image: ArticleImage): Promise<Product> {
    const src = await this.api.context.images.url(image);
    try {
      return await this.#put(product, others.toSpliced(index, 0, { src, name: image.title, alt: image.alt }));
    } catch (error) {
      if (!(error instanceof RefusedError && /image_upload_error$/.test(error.answer.code))) throw error;
      // Not the shop's message, which has the whole address in it.
      throw new ArticleProblem(
        `The shop could not take the image ${image.filename} from ${new URL(src).origin}. ` +
          "Let it reach /images/ under PUBLIC_URL, or set mediaUser and mediaPassword.",
      );
    }
  }

  async #upload(library: WooApi, image: ArticleImage): Promise<number> {
    try {
      const query = { search: imageTag(image), _fields: "id,source_url" };
      const copies = (await library.get("media", query, z.array(mediaSchema))).body;
      const copy = copies.find(({ source_url }) => source_url.includes(imageTag(image)));
      if (copy) return copy.id;
      const file = { ...image, content: await this.api.context.images.read(image) };
      const texts = { ...(image.title && { title: image.title }), ...(image.alt && { alt_text: image.alt }) };
      return (await library.upload("media", texts, file, mediaSchema)).id;
    } catch (error) {
      const refusal = refusedPassword(error);
      throw refusal ? new ArticleProblem(refusal.message) : error;
    }
  }

  /** Throws unless the application password, if there is one, may upload. */
  async check(): Promise<void> {
    const schema = z.object({ capabilities: z.object({ upload_files: z.boolean().catch(false) }) });
    const user = await this.#library?.get("users/me", { context: "edit" }, schema).catch((error: unknown) => {
      throw refusedPassword(error) ?? error;
    });
    if (user?.body.capabilities.upload_files === false) {
      throw new ActionNeededError("The mediaUser may not upload files.", "Choose a shop manager or an administrator.");
    }
  }

  #put(product: Product, entries: object[]): Promise<Product> {
    const [route, body] = isVariation(product)
      ? [`products/${product.parent_id}/variations/${product.id}`, { image: entries[0] }]
      : [`products/${product.id}`, { images: entries }];
    return this.api.write("PUT", route, body, productSchema);
  }
}

function refusedPassword(error: unknown): ActionNeededError | undefined {
  if (!(error instanceof RefusedError && [401, 403].includes(error.answer.status))) return undefined;
  return new ActionNeededError(
    `WordPress refuses the application password (${error.answer.code}).`,
    "Check mediaUser and mediaPassword, or remove both.",
  );
}
