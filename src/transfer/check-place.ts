import { randomBytes } from "node:crypto";
import type { Place } from "./places/place.js";

/** Creates the four folders, and passes a hidden file through them. Returns warnings. */
export async function checkPlace(place: Place, apiUrl: string): Promise<string[]> {
  const name = `.probe-${randomBytes(4).toString("hex")}.tmp`;
  await place.use(async (files) => {
    await files.list("in");
    for (const [from, to] of [
      ["in", "done"],
      ["in", "failed"],
      ["out", "out"],
    ] as const) {
      await files.write([from, name], Buffer.from("\n"));
      await files.move([from, name], [to, `${name}.tmp`]);
      await files.remove([to, `${name}.tmp`]);
    }
  });
  return apiUrl.startsWith("ftp:")
    ? ["FTP sends the password and buyers' addresses in the clear. Use sftp:// or ftps:// if you can."]
    : [];
}
