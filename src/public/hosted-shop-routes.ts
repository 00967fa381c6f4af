import { Hono } from "hono";
import type { SyncContext } from "../sync/shop.js";
import type { ShopRegistry } from "../sync/shop-registry.js";
import { SignInThrottle } from "../sync/sign-in-throttle.js";

/** Hands requests below `/shops/<slug>/` to that shop's driver. The gateway's own failures are `{"error": …}`. */
export function hostedShopRoutes({ clock, log }: SyncContext, shops: ShopRegistry): Hono {
  const throttle = new SignInThrottle(clock);
  return new Hono()
    .onError((error, c) => {
      log.error({ shop: c.req.param("slug")?.slice(0, 64), err: error }, "a shop's route failed");
      return c.json({ error: "The shop cannot answer now. Try again later." }, 503);
    })
    .all("/:slug/*", async (c) => {
      const shop = await shops.find(c.req.param("slug"));
      const url = new URL(c.req.url);
      url.pathname = url.pathname.split("/").slice(3).join("/");
      const response = await shop?.connection().serve?.(new Request(url, c.req.raw));
      if (!shop || !response) return c.json({ error: "There is no shop at this address." }, 404);
      const throttled = response.status === 401 && (await throttle.penalize(shop.slug));
      return throttled ? new Response(response.body, { status: 429, headers: response.headers }) : response;
    });
}
