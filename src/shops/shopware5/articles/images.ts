import type { ArticleImage } from "../../../commerce/article.js";
import { writes } from "../../kit/articles.js";
import { ensureMedia } from "./media.js";
import { fetchProduct, type Product, type ShopVariant, variantsOf, withAllImages } from "./product-schema.js";
import type { Session } from "./session.js";

interface VariantImages {
  variantId: number;
  images: ArticleImage[];
}

/** A product holds all images, and each variant points to some of them. */
export async function saveImages(
  session: Session,
  productId: number,
  shared: ArticleImage[],
  ofVariants: VariantImages[],
): Promise<void> {
  const { api } = session;
  if (shared.length === 0 && ofVariants.every(({ images }) => images.length === 0)) return;
  const product = await withAllImages(api, await fetchProduct(api, productId));
  const captions = new Map<number, string | undefined>();
  /** The ERP's images where it has some and may write them, or else the shop's. */
  const choose = async (images: ArticleImage[], present: number[]): Promise<number[]> => {
    if (images.length === 0 || (present.length > 0 && !writes({ settings: api.settings, present: product }, "images")))
      return present;
    const ids: number[] = [];
    for (const image of images) {
      const id = await ensureMedia(api, image, product);
      captions.set(id, image.alt ?? image.title);
      ids.push(id);
    }
    return ids;
  };

  const variants: { id: number; present: number[]; wanted: number[] }[] = [];
  for (const variant of variantsOf(product)) {
    const present = mediaOf(product, variant);
    const images = ofVariants.find(({ variantId }) => variantId === variant.id)?.images ?? [];
    variants.push({ id: variant.id, present, wanted: await choose(images, present) });
  }
  const shown = product.images.flatMap(({ mediaId }) => mediaId ?? []);
  const unassigned = shown.filter((id) => !variants.some(({ present }) => present.includes(id)));
  const all = [...new Set([...(await choose(shared, unassigned)), ...variants.flatMap(({ wanted }) => wanted)])];
  // Without images of the parent's, the merchant's order stays.
  const gallery =
    captions.size > 0 && shared.length > 0 ? all : [...new Set([...shown.filter((id) => all.includes(id)), ...all])];

  const replaces = shown.some((id) => !gallery.includes(id));
  if (gallery.join() !== shown.join()) {
    await api.update(`articles/${productId}`, galleryFields(product, gallery, captions, replaces));
  }
  for (const { id, present, wanted } of variants) {
    // Replacing the gallery has taken every variant's images with it.
    const differs = replaces || wanted.toSorted().join() !== present.toSorted().join();
    if (differs && wanted.length > 0)
      await api.update(`variants/${id}`, { images: wanted.map((mediaId) => ({ mediaId })) });
  }
}

/** The media ids of a variant's own images. */
export function mediaOf(product: Product, variant: ShopVariant): number[] {
  return product.images.flatMap(({ id, mediaId }) =>
    mediaId && variant.images.some(({ parentId }) => parentId === id) ? [mediaId] : [],
  );
}

/** An image can be moved or added, but removed only by replacing all. */
function galleryFields(
  product: Product,
  gallery: number[],
  captions: Map<number, string | undefined>,
  replace: boolean,
): object {
  const images = gallery.map((mediaId, index) => {
    const old = product.images.find((image) => image.mediaId === mediaId);
    return {
      ...(old && !replace ? { id: old.id } : { mediaId }),
      position: index + 1,
      main: index === 0 ? 1 : 2,
      description: captions.get(mediaId) ?? old?.description ?? "",
    };
  });
  return { images, __options_images: { replace } };
}
