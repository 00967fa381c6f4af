import { type Context, Hono } from "hono";
import type { Child, FC } from "hono/jsx";
import { USUAL_PAYMENT_TYPES } from "../../importer/cart/method-fields.js";
import { RequestError } from "../../sync/errors.js";
import { switchableFlows } from "../../sync/flows.js";
import { fieldsOf, type SettingField, type Values } from "../../sync/setting-fields.js";
import type { Shop } from "../../sync/shop.js";
import { shopOptionsSchema } from "../../sync/shop-options.js";
import type { AdminContext } from "../context.js";
import { type Method, seenMethods } from "../methods.js";
import { picked } from "./forms/field-kinds.js";
import { type FieldErrors, Fields } from "./forms/fields.js";
import { readFields } from "./forms/read-fields.js";
import { asSeen, Revision } from "./forms/revision.js";
import { attempt, FormError } from "./forms/shop-form.js";
import { confirm, render } from "./layout.js";
import { Form } from "./parts.js";
import { Table } from "./table.js";
import { type ShopEnv, shopPath, useView } from "./view.js";

type MappingName = "paymentMethods" | "shippingMethods";

function switches(shop: Shop): { flows: SettingField; stock: SettingField } {
  const options = fieldsOf(shopOptionsSchema);
  const flows = switchableFlows(shop);
  return {
    flows: picked(options.properties?.flows ?? {}, flows),
    stock: picked(options, flows.includes("stock") ? ["deductWaitingOrders"] : []),
  };
}

function readMapping(form: URLSearchParams, name: MappingName): Record<string, string> {
  const types = form.getAll(`${name}.type`);
  const pairs = form.getAll(`${name}.key`).map((key, index) => [key, types[index]?.trim()]);
  return Object.fromEntries(pairs.filter(([, type]) => type));
}

export function mappingPages({ sync, shops }: AdminContext): Hono<ShopEnv> {
  async function mappingsPage(
    c: Context<ShopEnv>,
    values: Values & Record<MappingName, Record<string, string>> & { flows: Values },
    error?: RequestError,
  ): Promise<Response> {
    const { shop, view } = c.var;
    const { t } = view;
    const { payment, shipping } = await seenMethods(sync, shop);
    const { flows, stock } = switches(shop);
    const errors = error?.fields ?? new Map<string, string>();
    return render(
      c,
      { title: t("Mappings and flows"), status: error ? 400 : 200, narrow: true },
      <Form class="stack">
        <FormError error={error} />
        <Revision of={shop} />
        <p>
          {t(
            "Enter the type that Xentral has for each method of the shop. A blank field keeps what is shown in grey. Changes also apply to orders that are waiting.",
          )}
        </p>
        <section class="card stack">
          <h2>{t("Payment methods")}</h2>
          <Methods
            name="paymentMethods"
            methods={payment}
            mapping={values.paymentMethods}
            usual={USUAL_PAYMENT_TYPES}
            errors={errors}
          />
        </section>
        <section class="card stack">
          <h2>{t("Shipping methods")}</h2>
          <Methods
            name="shippingMethods"
            methods={shipping}
            mapping={values.shippingMethods}
            usual={["selbstabholer"]}
            errors={errors}
          />
        </section>
        <section class="card stack">
          <h2>{t("Flows")}</h2>
          <p class="muted">{t("Nothing is lost while a flow is off. It waits until you switch it on again.")}</p>
          <Fields schema={flows} values={values.flows} prefix="flows." errors={errors} />
          {stock.properties?.deductWaitingOrders && <hr />}
          <Fields schema={stock} values={values} prefix="" errors={errors} />
        </section>
        <div>
          <button type="submit" class="primary">
            {t("Save")}
          </button>
        </div>
      </Form>,
    );
  }

  return new Hono<ShopEnv>()
    .get("/", (c) => mappingsPage(c, c.var.shop.options))
    .post("/", async (c) => {
      const { shop, form } = c.var;
      const { flows, stock } = switches(shop);
      const options = {
        ...readFields(form, stock, ""),
        flows: readFields(form, flows, "flows."),
        paymentMethods: readMapping(form, "paymentMethods"),
        shippingMethods: readMapping(form, "shippingMethods"),
      };
      const edited = await attempt(async () => shops.edit(asSeen(shop, form), { options }));
      if (edited instanceof RequestError)
        return mappingsPage(c, edited.code === "conflict" ? shop.options : options, edited);
      return confirm(c, shopPath(shop, "/mappings"), "saved");
    });
}

interface MethodsProps {
  name: MappingName;
  methods: Method[];
  mapping: Record<string, string>;
  usual: readonly string[];
  errors: FieldErrors;
}

const Methods: FC<MethodsProps> = ({ name, methods, mapping, usual, errors }) => {
  const { t, number, message } = useView();
  const input = ({ key, title, mappedTo, erpType }: Method): Child => {
    const error = errors.get(`options.${name}.${key}`);
    return (
      <>
        <input type="hidden" name={`${name}.key`} value={key} />
        <input
          name={`${name}.type`}
          value={Object.hasOwn(mapping, key) ? mapping[key] : ""}
          placeholder={mappedTo ? undefined : erpType}
          list={name}
          autocapitalize="off"
          aria-label={t("Xentral's type for {method}", { method: title ?? key })}
          aria-invalid={error ? "true" : undefined}
        />
        {error && <p class="error">{message(error)}</p>}
      </>
    );
  };
  return (
    <>
      <Table
        rows={methods}
        empty={t("They appear here with the first orders.")}
        columns={[
          {
            label: t("In the shop"),
            kind: "wide",
            cell: ({ key, title }) => (
              <>
                {title ?? key} {title && title !== key && <code>{key}</code>}
              </>
            ),
          },
          { label: t("Orders"), kind: "figure", cell: ({ orders }) => number(orders) },
          { label: t("In Xentral"), cell: input },
        ]}
      />
      <datalist id={name}>
        {[...new Set([...usual, ...Object.values(mapping)])].map((type) => (
          <option value={type} />
        ))}
      </datalist>
    </>
  );
};
