import { Refusal } from "./refusal.js";

const MEBIBYTE = 2 ** 20;
/** Every stock call carries the whole article with its images, in base64 twice over. */
export const MAX_BODY_BYTES = 64 * MEBIBYTE;
/** The ERP sends the token first. A caller that has not shown one by here gets no more of our memory. */
const MAX_BYTES_BEFORE_TOKEN = MEBIBYTE;

/** The body of an importer call, read in two steps so that the token is checked before the bulk arrives. */
export class ImporterForm {
  readonly #reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
  readonly #chunks: Uint8Array[] = [];
  #size = 0;

  constructor(request: Request) {
    if (Number(request.headers.get("content-length")) > MAX_BODY_BYTES) throw tooLarge();
    this.#reader = request.body?.getReader();
  }

  token(): Promise<string> {
    return this.#field("token", MAX_BYTES_BEFORE_TOKEN);
  }

  data(): Promise<string> {
    return this.#field("data", Infinity);
  }

  async #field(name: string, enoughBytes: number): Promise<string> {
    while (this.#reader && this.#size < enoughBytes) {
      const { done, value } = await this.#reader.read().catch(() => {
        throw new Refusal(400, "The connection ended before the request did.");
      });
      if (done) break;
      this.#size += value.length;
      if (this.#size > MAX_BODY_BYTES) throw tooLarge();
      this.#chunks.push(value);
    }
    // Not URLSearchParams, which would build every field of a body made of millions of them.
    const body = Buffer.concat(this.#chunks).toString("latin1");
    const encoded = new RegExp(`(?:^|&)${name}=([^&]*)`).exec(body)?.[1] ?? "";
    try {
      return decodeURIComponent(encoded);
    } catch {
      throw new Refusal(400, `The field "${name}" is not URL-encoded properly.`);
    }
  }
}

function tooLarge(): Refusal {
  return new Refusal(413, `The request is larger than ${MAX_BODY_BYTES / MEBIBYTE} MiB. Use fewer or smaller images.`);
}
