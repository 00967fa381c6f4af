import { hash } from "node:crypto";
import { type Context, Hono } from "hono";
import { SECOND } from "../../commerce/time.js";
import { baseDocument } from "./base-document.js";
import { catalogPage } from "./catalog-page.js";
import { orderStatus } from "./order-status.js";
import { placeOrder } from "./place-order.js";
import { makeQuote, quotePdf } from "./quote.js";
import { RateLimit } from "./rate-limit.js";
import { readBasket } from "./requests.js";
import { Rejection, type Vendor, type Visit } from "./vendor.js";

const PDFS_PER_MINUTE = 30;
/** The client trashes the products on a page that it does not get, and waits five seconds for one. */
const CATALOG_PATIENCE_MS = 3 * SECOND;

/** Every failure is `{"error": …}`: the client ignores the status, and takes any other body for an order's URL. */
export function vendorRoutes(vendor: Vendor): Hono {
  const { customers, requestsPerMinute } = vendor.settings;
  const limit = new RateLimit(vendor.clock);
  // By hash, so that the time of a look-up says nothing about a token.
  const byToken = new Map(customers.map((customer) => [hash("sha256", customer.token), customer]));

  async function admit(c: Context, kind: string, perMinute = requestsPerMinute, patienceMs = 0): Promise<Visit> {
    const token = /^Bearer +(\S+)$/i.exec(c.req.header("authorization") ?? "")?.[1];
    const customer = token ? byToken.get(hash("sha256", token)) : undefined;
    if (!customer || customer.revoked) {
      const problem = token
        ? "The token is wrong or revoked. Ask the vendor for one."
        : "Send your token as `Authorization: Bearer <token>`.";
      throw new Rejection(401, problem, { "www-authenticate": "Bearer" });
    }
    await limit.take(`${customer.id}/${kind}`, perMinute, patienceMs);
    return { ...vendor, customer };
  }

  return new Hono({ strict: false })
    .onError((error, c) => {
      if (!(error instanceof Rejection)) throw error;
      return c.json({ error: error.message }, error.status, error.headers);
    })
    .notFound((c) => c.json({ error: "There is no such endpoint. The base document lists them." }, 404))
    .use((c, next) => {
      c.header("cache-control", "no-store");
      c.header("x-content-type-options", "nosniff");
      return next();
    })
    .get("/", async (c) => c.json(await baseDocument(vendor)))
    .get("/catalog", async (c) => {
      const visit = await admit(c, "catalog", requestsPerMinute, CATALOG_PATIENCE_MS);
      return c.json(await catalogPage(visit, c.req.query()));
    })
    .post("/quotes", async (c) => {
      const visit = await admit(c, "quote");
      const basket = await readBasket(c.req.raw);
      if (basket.wantsPdf) await admit(c, "quote with PDF", PDFS_PER_MINUTE);
      return c.json(await makeQuote(visit, basket));
    })
    .get("/quotes/:file{[0-9a-f]{32}\\.pdf}", async (c) => {
      const { filename, content } = await quotePdf(
        await admit(c, "PDF", PDFS_PER_MINUTE),
        c.req.param("file").slice(0, 32),
      );
      return c.body(content, 200, {
        "content-type": "application/pdf",
        "content-disposition": `inline; filename="${filename}"`,
      });
    })
    .post("/orders", async (c) => {
      const visit = await admit(c, "order");
      try {
        return c.text(await placeOrder(visit, await readBasket(c.req.raw), c.req.header("idempotency-key")));
      } catch (error) {
        // The reseller's shop may show this to nobody.
        if (error instanceof Rejection)
          vendor.log.warn({ customer: visit.customer.name, cause: error.message }, "order refused");
        throw error;
      }
    })
    .get("/orders/:key{[0-9a-f]{32}}", async (c) =>
      c.json(await orderStatus(await admit(c, "status"), c.req.param("key"))),
    );
}
