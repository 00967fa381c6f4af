import { type Context, Hono } from "hono";
import type { FC } from "hono/jsx";
import { z } from "zod";
import type { Text } from "../../language/translator.js";
import { contentSettingsSchema } from "../../shops/files/settings.js";
import { TEMPLATE_KINDS, type TemplateKind, type Trial, tryOut } from "../../shops/files/try-out.js";
import { RequestError } from "../../sync/errors.js";
import type { Shop } from "../../sync/shop.js";
import type { AdminContext } from "../context.js";
import { exchangesFiles } from "../shop-secrets.js";
import { CartFigures } from "./figures.js";
import { Control } from "./forms/controls.js";
import { readLines } from "./forms/read-fields.js";
import { asSeen, Revision } from "./forms/revision.js";
import { attempt } from "./forms/shop-form.js";
import { confirm, render } from "./layout.js";
import { Filters, Form, Notice } from "./parts.js";
import { type ShopEnv, useView } from "./view.js";

const LABELS: Readonly<Record<TemplateKind, Text>> = {
  orders: "Orders",
  stock: "Stock",
  articles: "Articles",
  shipment: "Shipment",
};
const SHOWN = { orders: 10, problems: 20, characters: 50_000 };

const storedSchema = z.object(contentSettingsSchema.shape);

/** Tries a template of a shop with the driver `files`, and saves it. */
export function templatePages(admin: AdminContext): Hono<ShopEnv> {
  const kindOf = (c: Context): TemplateKind => TEMPLATE_KINDS.find((kind) => kind === c.req.query("for")) ?? "orders";
  return new Hono<ShopEnv>()
    .use((c, next) => {
      if (!exchangesFiles(admin, c.var.shop)) throw new RequestError("not-found", "There is no such page.");
      return next();
    })
    .get("/", (c) => page(c, kindOf(c), { template: storedSchema.parse(c.var.shop.settings).templates[kindOf(c)] }))
    .post("/", async (c) => {
      const { shop, form, view } = c.var;
      const kind = kindOf(c);
      const template = readLines(form.get("template") ?? "") ?? undefined;
      const sample = form.get("sample") || form.get("kept") || undefined;
      if (form.has("save")) {
        const changes = { settings: { templates: { [kind]: template ?? null } } };
        const edited = await attempt(async () => admin.shops.edit(asSeen(shop, form), changes));
        if (!(edited instanceof RequestError)) return confirm(c, view.url, "saved");
        const problems = [
          view.t("Nothing was saved."),
          ...(edited.fields.size > 0 ? edited.fields.values() : [edited.message]),
        ];
        return page(c, kind, { template, sample, trial: { orders: [], problems } });
      }
      const stored = storedSchema.parse(shop.settings);
      const settings = { ...stored, templates: { ...stored.templates, [kind]: template } };
      const terms = { settings, clock: admin.sync.clock, merchant: shop.options };
      return page(c, kind, {
        template,
        sample,
        trial: tryOut(terms, kind, sample ? Buffer.from(sample, "base64") : undefined),
      });
    });
}

function page(
  c: Context<ShopEnv>,
  kind: TemplateKind,
  { template, sample, trial }: { template: string | undefined; sample?: string | undefined; trial?: Trial },
): Promise<Response> {
  const { shop, view } = c.var;
  const { t, message } = view;
  const purpose = message(contentSettingsSchema.shape.templates.unwrap().shape[kind].description ?? "");
  return render(
    c,
    { title: t("Templates") },
    <>
      <Filters
        choices={TEMPLATE_KINDS.map((other): [string, Record<string, string>] => [
          t(LABELS[other]),
          other === "orders" ? {} : { for: other },
        ])}
      />
      {trial?.problems.slice(0, SHOWN.problems).map((problem) => (
        <Notice tone="bad">{message(problem)}</Notice>
      ))}
      <Form class="card stack" enctype="multipart/form-data">
        <Revision of={shop} />
        <Control
          field={{ format: "multiline" }}
          path="template"
          label={t("Template")}
          help={`${purpose} ${t("Without a template, Xentral's standard format is used.")}`}
          value={template}
        />
        {(kind === "orders" || kind === "shipment") && (
          <div class="field">
            <label for="sample">{t("Sample file")}</label>
            <input type="file" id="sample" name="sample" aria-describedby="sample-help" />
            <p class="help" id="sample-help">
              {t("A file of the partner's orders, of up to 500 KB.")}{" "}
              {sample && t("The last one is kept until you choose another.")}
            </p>
            <input type="hidden" name="kept" value={sample} />
          </div>
        )}
        <div class="row">
          <button type="submit" class="primary">
            {t("Try it")}
          </button>
          <button type="submit" name="save" value="1">
            {t("Save the template")}
          </button>
        </div>
      </Form>
      {trial && <Result shop={shop} trial={trial} />}
    </>,
  );
}

const Result: FC<{ shop: Shop; trial: Trial }> = ({ shop, trial: { output, orders } }) => {
  const { t } = useView();
  const numbered = output
    ?.slice(0, SHOWN.characters)
    .split("\n")
    .map((line, index) => `${String(index + 1).padStart(4)}  ${line}`);
  return (
    <>
      {orders.length > 0 && (
        <Notice tone="good">{t("Orders read: {count}. Nothing was stored.", { count: orders.length })}</Notice>
      )}
      {orders.slice(0, SHOWN.orders).map((order) => (
        <CartFigures
          shop={shop}
          order={order}
          reference="trial"
          title={t("Order {number}", { number: order.number })}
          withNotes
        />
      ))}
      {numbered && (
        <section class="card stack">
          <h2>{t("The result")}</h2>
          <pre class="code">{numbered.join("\n")}</pre>
        </section>
      )}
    </>
  );
};
