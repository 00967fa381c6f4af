import type { FC } from "hono/jsx";
import type { SettingField } from "../../../sync/setting-fields.js";
import { useView } from "../view.js";
import { kindOf, RESET, toText } from "./field-kinds.js";

export interface FieldProps {
  field: SettingField;
  /** As messages and docs call it. */
  name?: string;
  path: string;
  label: string;
  help: string;
  value: unknown;
  required?: boolean;
  /** It has no default, and may stay blank. */
  optional?: boolean;
  error?: string | undefined;
}

export const Checkbox: FC<{ name: string; label: string; value?: string; checked?: boolean; help?: string }> = ({
  label,
  help,
  ...input
}) => (
  <label class="check">
    <input type="checkbox" {...input} />
    <span>
      {label}
      {help && <small class="help">{help}</small>}
    </span>
  </label>
);

/** One setting with its label, help and error. */
export const Control: FC<FieldProps> = (props) => {
  const { t, message } = useView();
  const { field, name, path, label, help, value, required, optional, error } = props;
  const kind = kindOf(field);
  if (field.generated && !field.secret) return <input type="hidden" name={path} value={toText(value)} />;
  if (kind === "switch") return <Checkbox name={path} label={label} help={help} checked={value === true} />;
  const hint =
    kind === "list" ? t("Separate them with commas.") : kind === "mapping" ? t("One per line, as name=value.") : "";
  const notes = (
    <div id={`${path}-help`}>
      {error && <p class="error">{message(error)}</p>}
      <p class="help">
        {help} {hint} {name && <code>{name}</code>}
      </p>
    </div>
  );
  if (kind === "choices") {
    return (
      <fieldset class="field" aria-describedby={`${path}-help`}>
        <legend>{label}</legend>
        <div class="row">
          {field.items?.enum?.map((choice) => (
            <Checkbox
              name={path}
              value={String(choice)}
              label={message(String(choice))}
              checked={Array.isArray(value) && value.includes(choice)}
            />
          ))}
        </div>
        {notes}
      </fieldset>
    );
  }
  return (
    <div class="field">
      <label for={path}>
        {label}
        {optional && <span class="muted"> ({t("optional")})</span>}
      </label>
      <Input {...props} />
      {notes}
      {field.secret && value !== undefined && !required && (
        <Checkbox name={path + RESET} label={t(field.generated ? "Generate a new one" : "Remove it")} />
      )}
    </div>
  );
};

const Input: FC<FieldProps> = ({ field, path, value, required, error }) => {
  const { t, message } = useView();
  const common = {
    id: path,
    name: path,
    "aria-describedby": `${path}-help`,
    "aria-invalid": error ? "true" : undefined,
  };
  const kind = kindOf(field);
  if (field.secret) {
    const isSet = value !== undefined;
    const placeholder = isSet ? t("Entered. Leave it blank to keep it.") : undefined;
    return (
      <input
        {...common}
        type="password"
        autocomplete="new-password"
        placeholder={placeholder}
        required={required && !isSet}
      />
    );
  }
  if (kind === "select") {
    return (
      <select {...common}>
        {field.default === undefined && <option value="" />}
        {field.enum?.map((choice) => (
          <option value={String(choice)} selected={choice === value}>
            {message(String(choice))}
          </option>
        ))}
      </select>
    );
  }
  if (kind === "mapping")
    return (
      <textarea {...common} rows={3}>
        {toText(value)}
      </textarea>
    );
  if (field.format === "multiline") {
    // HTML drops a line break at the very start.
    return (
      <textarea
        {...common}
        class="code"
        rows={value ? 14 : 4}
        spellcheck={false}
        autocapitalize="off"
        required={required}
      >
        {`\n${toText(value)}`}
      </textarea>
    );
  }
  if (field.format === "local-date-time") {
    return (
      <input
        {...common}
        type="datetime-local"
        value={toText(value).replace(/^[\d-]{10}$/, "$&T00:00")}
        required={required}
      />
    );
  }
  const inputmode = kind === "number" ? "decimal" : field.format === "uri" ? "url" : undefined;
  return (
    <input
      {...common}
      value={toText(value)}
      inputmode={inputmode}
      autocapitalize="off"
      spellcheck={false}
      required={required}
    />
  );
};
