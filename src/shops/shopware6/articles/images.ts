import { z } from "zod";
import type { ArticleImage } from "../../../commerce/article.js";
import { SECOND, shift } from "../../../commerce/time.js";
import { mediaKey } from "../../kit/images.js";
import type { AdminApi } from "../api/admin-api.js";
import { type Change, remove, upsert } from "../api/changes.js";
import { idFor, idSchema, textSchema } from "../api/values.js";
import type { Planned } from "./plan.js";
import type { ShopSetup } from "./shop-setup.js";

const UPLOAD_TIME_MS = 20 * SECOND;

/** A record without a file name is left from an upload that failed. */
const mediaSchema = z.object({ id: idSchema, fileName: textSchema });

/** Uploads the images of one batch. A medium's id follows from its content, so a shop gets each image once. */
export class ImageWriter {
  readonly #mediaIds = new Map<string, string>();
  #uploadUntil: Date | undefined;

  constructor(
    private readonly api: AdminApi,
    private readonly setup: ShopSetup,
  ) {}

  /** Returns false if the time for uploads ran out first, so that shipments do not wait for them. */
  async write(products: Planned[]): Promise<boolean> {
    const { settings, context } = this.api;
    const wanting = products.filter(
      ({ goods, present }) =>
        goods.images.length > 0 && (settings.overwrite.includes("images") || !present?.media.length),
    );
    const images = wanting.flatMap(({ goods }) => goods.images);
    await this.#findUploaded(images.filter(({ hash }) => !this.#mediaIds.has(hash)));
    for (const image of images) {
      if (this.#mediaIds.has(image.hash)) continue;
      this.#uploadUntil ??= shift(context.clock(), UPLOAD_TIME_MS);
      if (context.clock() > this.#uploadUntil) return false;
      await this.#upload(image);
    }
    await this.api.sync(wanting.flatMap((product) => this.#gallery(product)));
    return true;
  }

  async #findUploaded(images: ArticleImage[]): Promise<void> {
    const hashById = new Map<string, string>();
    for (const { hash } of images) {
      const imported = await this.api.context.store.get(mediaKey(hash));
      for (const id of [idFor("media", hash), imported ?? []].flat()) hashById.set(id, hash);
    }
    if (hashById.size === 0) return;
    const criteria = { ids: [...hashById.keys()], includes: { media: Object.keys(mediaSchema.shape) } };
    for (const { id, fileName } of await this.api.search("media", criteria, mediaSchema)) {
      const hash = hashById.get(id);
      if (hash && fileName) this.#mediaIds.set(hash, id);
    }
  }

  /** As bytes, since a shop may forbid uploads by address or be unable to reach the gateway. */
  async #upload(image: ArticleImage): Promise<void> {
    const id = idFor("media", image.hash);
    // The folder decides which thumbnails are made.
    const [folder] = await this.setup.named("media_folder", { "defaultFolder.entity": "product" });
    await this.api.sync([upsert("media", { id, mediaFolderId: folder?.id, title: image.title, alt: image.alt })]);
    const dot = image.filename.lastIndexOf(".");
    await this.api.request(`_action/media/${id}/upload`, z.undefined(), {
      query: { fileName: image.filename.slice(0, dot), extension: image.filename.slice(dot + 1) },
      headers: { "content-type": "application/octet-stream" },
      body: await this.api.context.images.read(image),
    });
    this.#mediaIds.set(image.hash, id);
  }

  /** Images that the ERP does not have leave the product, and stay in the shop's media. */
  #gallery({ id: productId, present, goods }: Planned): Change[] {
    const before = present?.media ?? [];
    const mediaIds = new Set(goods.images.flatMap(({ hash }) => this.#mediaIds.get(hash) ?? []));
    const rows = [...mediaIds].map((mediaId, position) => {
      const id = before.find((old) => old.mediaId === mediaId)?.id ?? idFor("gallery", productId, mediaId);
      return { id, productId, mediaId, position };
    });
    const coverId = rows[0]?.id;
    return [
      ...before.filter((old) => !rows.some(({ id }) => id === old.id)).map(({ id }) => remove("product_media", { id })),
      ...rows
        .filter(({ id, position }) => !before.some((old) => old.id === id && old.position === position))
        .map((row) => upsert("product_media", row)),
      ...(coverId === present?.coverId ? [] : [upsert("product", { id: productId, coverId })]),
    ];
  }
}
