import { ApiError } from "./api-error.js";

export const MEDIA_LOGIN = { mediaUser: "manager", mediaPassword: "abcd efgh ijkl" };

/** Each upload is a new copy. */
export function addMedia(shop, filename, content, fields = {}) {
  const id = 5000 + shop.uploads++;
  shop.media.push({ id, src: `${shop.url}/uploads/${id}/${filename}`, content, ...fields });
  return shop.media.at(-1);
}

/** Downloads what is given by address. One bad image fails the request, but earlier downloads stay. */
export async function resolveImages(shop, images) {
  const resolved = [];
  for (const { id, src, ...texts } of images) {
    let media = shop.media.find((candidate) => candidate.id === id);
    if (id && !media) throw new ApiError(400, "woocommerce_product_invalid_image_id", `#${id} is an invalid image ID.`);
    if (!id) {
      const response = shop.downloads && /\.(png|jpg)$/.test(src) ? await fetch(src) : undefined;
      if (!response?.ok)
        throw new ApiError(400, "woocommerce_product_image_upload_error", `Error getting remote image ${src}.`);
      media = addMedia(shop, src.split("/").at(-1), Buffer.from(await response.arrayBuffer()), texts);
    }
    resolved.push({ ...media, content: undefined });
  }
  return resolved;
}

/** WordPress's own API, where only an application password counts. */
export function mediaRoutes(shop, { method, route, query, headers, bytes }) {
  const login = Buffer.from(`${MEDIA_LOGIN.mediaUser}:${MEDIA_LOGIN.mediaPassword}`).toString("base64");
  if (headers.authorization !== `Basic ${login}`) throw new ApiError(401, "incorrect_password");
  if (route === "users/me") return { body: { capabilities: { upload_files: true } } };
  const view = ({ id, src }) => ({ id, source_url: src });
  if (method === "GET") return { body: shop.media.filter(({ src }) => src.includes(query.search)).map(view) };
  const [, filename] = /filename="(.*)"/.exec(headers["content-disposition"]);
  return { status: 201, body: view(addMedia(shop, filename, bytes, { name: query.title, alt: query.alt_text })) };
}
