import type { FC } from "hono/jsx";
import type { ShopDriver } from "../../../shops/contract.js";
import { RequestError } from "../../../sync/errors.js";
import { linkGroupSchema } from "../../../sync/link-settings.js";
import { fieldsOf, isValues, type SettingField, type Values } from "../../../sync/setting-fields.js";
import { shopOptionsSchema } from "../../../sync/shop-options.js";
import { Notice } from "../parts.js";
import { useView } from "../view.js";
import { kindOf, omitted, picked } from "./field-kinds.js";
import { type FieldErrors, Fields, hasErrorIn } from "./fields.js";
import { readFields } from "./read-fields.js";

export interface ShopValues {
  settings: Values;
  options: Values;
  xentral?: Values | null | undefined;
}

const CONNECTION = ["apiUrl", "apiUser", "apiKey", "hostKey"];
/** Orders that the ERP has already would be imported again without it, so it is not folded away. */
const FIRST_OPTIONS = ["startDate"];

/** The others have the page for mappings. */
function optionFields(): SettingField {
  return omitted(fieldsOf(shopOptionsSchema), ["paymentMethods", "shippingMethods", "flows", "deductWaitingOrders"]);
}

/** The settings that are not folded away. */
export function leadingFields({ properties = {}, required = [] }: SettingField): string[] {
  const lists = Object.entries(properties).flatMap(([name, field]) => (kindOf(field) === "entries" ? name : []));
  return [...new Set([...CONNECTION, ...required, ...lists])];
}

export function readShopForm(form: URLSearchParams, driver: ShopDriver, shown?: ShopValues): ShopValues {
  return {
    settings: readFields(form, fieldsOf(driver.settings), "settings.", shown?.settings),
    options: readFields(form, optionFields(), "options.", shown?.options),
    xentral: readLink(form, shown?.xentral),
  };
}

function readLink(form: URLSearchParams, shown: Values | null | undefined): Values | null {
  const { xentral } = readFields(form, fieldsOf(linkGroupSchema), "", { xentral: shown });
  return isValues(xentral) ? xentral : null;
}

export const ShopFields: FC<ShopValues & { driver: ShopDriver; errors: FieldErrors }> = ({
  driver,
  settings,
  options,
  xentral,
  errors,
}) => {
  const { t } = useView();
  const schema = fieldsOf(driver.settings);
  const first = leadingFields(schema);
  const folded = [
    { label: t("More settings of the shop"), schema: omitted(schema, first), values: settings, prefix: "settings." },
    {
      label: t("How orders go to Xentral"),
      schema: omitted(optionFields(), FIRST_OPTIONS),
      values: options,
      prefix: "options.",
    },
  ].filter((part) => Object.keys(part.schema.properties ?? {}).length > 0);
  return (
    <>
      <Fields schema={picked(schema, first)} values={settings} prefix="settings." errors={errors} />
      <Fields schema={picked(optionFields(), FIRST_OPTIONS)} values={options} prefix="options." errors={errors} />
      <Fields schema={fieldsOf(linkGroupSchema)} values={{ xentral }} prefix="" errors={errors} />
      {folded.map(({ label, ...part }) => (
        <details open={hasErrorIn(errors, part.schema, part.prefix)}>
          <summary>{label}</summary>
          <div class="stack">
            <Fields {...part} errors={errors} />
          </div>
        </details>
      ))}
    </>
  );
};

/** Runs a form's work, and returns what the person got wrong instead of throwing it. */
export async function attempt<Result>(work: () => Promise<Result>): Promise<Result | RequestError> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof RequestError) return error;
    throw error;
  }
}

export const FormError: FC<{ error: RequestError | undefined }> = ({ error }) => {
  const { t, message } = useView();
  if (!error) return null;
  return (
    <Notice tone="bad">
      <strong>{t("Nothing was saved.")}</strong>{" "}
      {error.fields.size > 0 ? t("Check the marked fields.") : message(error.message)}
    </Notice>
  );
};
