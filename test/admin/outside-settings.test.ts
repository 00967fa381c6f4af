import { expect, test } from "vitest";
import { defineShopDriver, z } from "../../src/index.js";
import { useGateway } from "../support/gateway.js";
import { signedIn } from "./visitor.js";

const secret = z.string().meta({ secret: true });
const schema = z.strictObject({
  nullable: secret.nullable().optional(),
  list: z.array(secret).optional(),
  mapping: z.record(z.string(), secret).optional(),
  either: z.union([z.object({ password: secret }), z.object({ user: z.string() })]).optional(),
  group: z.object({ token: secret }).optional(),
  unset: z.boolean().optional(),
  statuses: z.array(z.string()).default(["open"]),
  note: z.string().default("note"),
  ids: z.array(z.int()).default([]),
  crashes: z.boolean().default(false),
});
const gateway = useGateway({
  drivers: [
    defineShopDriver({
      id: "odd",
      name: "Odd",
      settings: schema,
      connect: ({ crashes }) => ({ check: async () => (crashes ? Promise.reject(new TypeError("A bug.")) : []) }),
    }),
  ],
});

test("secrets of any shape stay hidden, and an untouched form changes no value of any shape", async () => {
  const secrets = {
    nullable: "hidden-1",
    list: ["hidden-2"],
    mapping: { a: "hidden-3" },
    either: { password: "hidden-4" },
    group: { token: "hidden-5" },
  };
  const settings = { ...secrets, statuses: [], note: "", ids: [1, 2], crashes: false };
  const { slug, admin } = await gateway.addShop({ driver: "odd", settings });
  const browser = await signedIn(gateway);
  const path = `/admin/shops/${slug}/settings`;
  const { html, text } = await browser.submit(path);
  expect([text.includes("Saved."), (await gateway.gateway.shops.get(slug)).settings]).toEqual([true, settings]);
  expect(html + JSON.stringify((await admin("GET")).body)).not.toContain("hidden-");
  await browser.submit(path, { "settings.ids": "3, 4", "settings.unset": "on" });
  expect((await gateway.gateway.shops.get(slug)).settings).toMatchObject({ ids: [3, 4], unset: true });
});

test("a check that crashes leaves no half-made shop", async () => {
  const { text } = await (await signedIn(gateway)).submit("/admin/add/odd", { slug: "odd", "settings.crashes": "on" });
  expect([text, await gateway.gateway.shops.list()]).toEqual([expect.stringContaining("The gateway failed."), []]);
});
