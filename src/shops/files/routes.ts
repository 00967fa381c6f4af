import { hash, randomBytes } from "node:crypto";
import { type Context, Hono } from "hono";
import { readBody } from "../../http/body.js";
import { MAX_FILE_BYTES } from "../../transfer/documents/read-file.js";
import { archivePath } from "../../transfer/incoming.js";
import type { Partner } from "./partner.js";
import { readOrderFile } from "./read-orders.js";
import { storeOrders } from "./store-orders.js";

const FILE_NAME = /^[\p{L}\p{N}_][\p{L}\p{N}_ .,()+@=-]*$/u;
const MAX_NAME_BYTES = 200;
/** Twice what a template may write, as a character can take two bytes and more. */
const MAX_DOWNLOAD_BYTES = 4 * MAX_FILE_BYTES;

/** The partner's folders by HTTP. An upload is read at once, so its answer says what became of it. */
export function partnerRoutes(partner: Partner, token: string): Hono {
  const { place } = partner;
  const fileName = (c: Context): string => c.req.param("name") ?? "";
  return new Hono({ strict: false })
    .onError((error) => {
      throw error;
    })
    .notFound((c) =>
      c.json(
        { error: "There is no such file or route. Use PUT in/<name>, GET out, and GET or DELETE out/<name>." },
        404,
      ),
    )
    .use(async (c, next) => {
      c.header("cache-control", "no-store");
      c.header("x-content-type-options", "nosniff");
      // By hash, so that the time of the comparison says nothing about the token.
      if (hash("sha256", tokenIn(c.req.header("authorization"))) === hash("sha256", token)) return next();
      const error = "Send the token as a bearer token, or as the password of any user.";
      return c.json({ error }, 401, { "www-authenticate": 'Basic realm="files"' });
    })
    .use("/:folder/:name", async (c, next) => {
      if (FILE_NAME.test(fileName(c)) && Buffer.byteLength(fileName(c)) <= MAX_NAME_BYTES) return next();
      return c.json(
        { error: "A file's name starts with a letter or a digit, is short, and has no special characters." },
        400,
      );
    })
    .on(["PUT", "POST"], "/in/:name", async (c) => {
      if (c.req.header("content-type")?.startsWith("multipart/"))
        return c.json({ error: "Send the file itself as the body, not a form." }, 415);
      const bytes = await readBody(c.req.raw, MAX_FILE_BYTES);
      if (!bytes) return c.json({ error: `The file is larger than ${MAX_FILE_BYTES / 2 ** 20} MiB. Split it.` }, 413);
      const { items, problems: unread } = readOrderFile(bytes, partner);
      const problems = [...unread, ...(await storeOrders(partner, items))];
      await place.use(async (files) => {
        const staged = ["in", `.${randomBytes(8).toString("hex")}.tmp`] as const;
        await files.write(staged, bytes);
        await files.move(staged, await archivePath(files, fileName(c), problems));
      });
      const orders = items.length - (problems.length - unread.length);
      return problems.length > 0
        ? c.json({ error: problems.slice(0, 100).join("\n"), orders }, 422)
        : c.json({ orders });
    })
    .get("/out", async (c) => {
      const listed = await place.use((files) => files.list("out"));
      const names = listed.map(({ name }) => name).filter((name) => FILE_NAME.test(name));
      return c.json({ files: names.sort() });
    })
    .get("/out/:name", async (c) => {
      const content = await place.use((files) => files.read(["out", fileName(c)], MAX_DOWNLOAD_BYTES));
      return content
        ? c.body(new Uint8Array(content), 200, { "content-type": "application/octet-stream" })
        : c.notFound();
    })
    .delete("/out/:name", async (c) => {
      await place.use((files) => files.remove(["out", fileName(c)]));
      return c.body(null, 204);
    });
}

function tokenIn(authorization = ""): string {
  const [, scheme = "", value = ""] = /^(Bearer|Basic) +(\S+)$/i.exec(authorization) ?? [];
  return scheme.toLowerCase() === "basic"
    ? Buffer.from(value, "base64")
        .toString()
        .replace(/^[^:]*:/, "")
    : value;
}
