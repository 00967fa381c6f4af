import type { FC } from "hono/jsx";
import { labelOf } from "../../../language/labels.js";
import { isValues, type SettingField, type Values } from "../../../sync/setting-fields.js";
import { useView } from "../view.js";
import { Checkbox, Control, type FieldProps } from "./controls.js";
import { kindOf, REMOVE } from "./field-kinds.js";

export type FieldErrors = ReadonlyMap<string, string>;

interface FieldsProps {
  schema: SettingField;
  /** With their secrets, of which only the presence is shown. */
  values: Values;
  /** What the fields' names start with, such as `settings.`. */
  prefix: string;
  errors: FieldErrors;
  /** Inside something that may be left blank as a whole, so the browser must not insist on a field. */
  optional?: boolean;
}

export function hasErrorIn(errors: FieldErrors, schema: SettingField, prefix: string): boolean {
  return Object.keys(schema.properties ?? {}).some((name) => errorAt(errors, prefix + name));
}

/** The first error of this field or of one inside it. */
function errorAt(errors: FieldErrors, path: string): string | undefined {
  return [...errors].find(([key]) => key === path || key.startsWith(`${path}.`))?.[1];
}

/** A form's fields, made from their schema. */
export const Fields: FC<FieldsProps> = ({ schema, values, prefix, errors, optional }) => {
  const { message } = useView();
  return (
    <>
      {Object.entries(schema.properties ?? {}).map(([name, field]) => {
        const props: FieldProps = {
          field,
          name,
          path: prefix + name,
          label: message(field.title ?? labelOf(name)),
          help: message(field.description ?? ""),
          value: values[name] ?? field.default,
          required: !optional && Boolean(schema.required?.includes(name)),
          optional: !schema.required?.includes(name) && field.default === undefined,
          error: errorAt(errors, prefix + name),
        };
        if (kindOf(field) === "group") return <Group {...props} errors={errors} />;
        return kindOf(field) === "entries" ? <Entries {...props} errors={errors} /> : <Control {...props} />;
      })}
    </>
  );
};

const Group: FC<FieldProps & { errors: FieldErrors }> = ({ field, path, label, help, value, error, errors }) => (
  <details open={Boolean(error)}>
    <summary>{label}</summary>
    <div class="stack">
      <p class="help">{help}</p>
      <Fields schema={field} values={isValues(value) ? value : {}} prefix={`${path}.`} errors={errors} optional />
    </div>
  </details>
);

/** The present entries, and a blank one to add another. */
const Entries: FC<FieldProps & { errors: FieldErrors }> = ({ field, path, label, help, value, errors }) => {
  const { t } = useView();
  const entries = Array.isArray(value) ? value.filter(isValues) : [];
  return (
    <fieldset class="stack tight">
      <legend>{label}</legend>
      <p class="help">{help}</p>
      {[...entries, undefined].map((entry, index) => (
        <details open={Boolean(errorAt(errors, `${path}.${index}`))}>
          <summary>{entry ? String(entry.name ?? "…") : t("Add one")}</summary>
          <div class="stack">
            <Fields
              schema={field.items ?? {}}
              values={entry ?? {}}
              prefix={`${path}.${index}.`}
              errors={errors}
              optional
            />
            {entry && <Checkbox name={`${path}.${index}${REMOVE}`} label={t("Remove this entry")} />}
          </div>
        </details>
      ))}
    </fieldset>
  );
};
