import { RequestError } from "../../../sync/errors.js";

/** A form's fields. An uploaded file is there as the base64 of its content. */
export async function parseForm(body: Buffer, type = ""): Promise<URLSearchParams> {
  if (!type.startsWith("multipart/form-data")) return new URLSearchParams(body.toString());
  const parts = await new Response(body, { headers: { "content-type": type } }).formData().catch(() => {
    throw new RequestError("invalid", "The form cannot be read.");
  });
  const form = new URLSearchParams();
  for (const [name, value] of parts) {
    form.append(name, typeof value === "string" ? value : Buffer.from(await value.arrayBuffer()).toString("base64"));
  }
  return form;
}
