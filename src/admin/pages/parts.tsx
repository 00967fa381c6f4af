import type { Child, FC } from "hono/jsx";
import type { ConnectionCheck } from "../connection-check.js";
import { useView, withQuery } from "./view.js";

export type Tone = "good" | "warn" | "bad" | "plain";

export const Badge: FC<{ tone: Tone; children: Child }> = ({ tone, children }) => (
  <span class={`badge ${tone}`}>{children}</span>
);

export const Notice: FC<{ tone: Tone; children: Child }> = ({ tone, children }) => (
  <div class={`notice ${tone}`} role={tone === "bad" ? "alert" : "status"}>
    {children}
  </div>
);

/** Without an action, it posts to the page's own address. */
export const Form: FC<{ action?: string; class?: string; enctype?: "multipart/form-data"; children: Child }> = ({
  children,
  ...attributes
}) => (
  <form method="post" {...attributes}>
    <input type="hidden" name="csrf" value={useView().formToken} />
    {children}
  </form>
);

/** A step that cannot be taken back, behind a sentence on what it does. */
export const Confirmed: FC<{ label: string; warning: string; action: string; children: Child }> = ({
  label,
  warning,
  action,
  children,
}) => (
  <details class="confirm">
    <summary>{label}</summary>
    <Form action={action} class="stack">
      <p>{warning}</p>
      {children}
    </Form>
  </details>
);

export const Time: FC<{ at: Date | null; timeZone: string; exact?: boolean }> = ({ at, timeZone, exact }) => {
  const { t, ago, time } = useView();
  if (!at) return <>{t("never")}</>;
  return (
    <time datetime={at.toISOString()} title={exact ? ago(at) : time(at, timeZone)}>
      {exact ? time(at, timeZone) : ago(at)}
    </time>
  );
};

export const Facts: FC<{ facts: [string, Child][]; class?: string }> = ({ facts, class: style = "facts" }) => (
  <dl class={style}>
    {facts
      .filter(([, value]) => value || value === 0)
      .map(([name, value]) => (
        <div>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
  </dl>
);

/** The script shows the button. Without it, the text can still be selected. */
export const CopyField: FC<{ id: string; label: string; value: string }> = ({ id, label, value }) => {
  const { t } = useView();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <div class="joined">
        <input id={id} class="code" value={value} readonly autocomplete="off" />
        <button type="button" data-copy={id} data-copied={t("Copied")} aria-describedby={id} aria-live="polite" hidden>
          {t("Copy")}
        </button>
      </div>
    </div>
  );
};

export const CheckResult: FC<{ check: ConnectionCheck; of?: "shop" | "fulfiller" }> = ({ check, of = "shop" }) => {
  const { t, message } = useView();
  if (!check.ok) {
    return (
      <Notice tone="bad">
        <strong>
          {t(check.side ? "The link to Xentral does not work." : `The connection to the ${of} does not work.`)}
        </strong>{" "}
        {message(check.error)}
      </Notice>
    );
  }
  return (
    <>
      <Notice tone="good">
        {t(check.linked ? "The connections to the shop and to Xentral work." : `The connection to the ${of} works.`)}
      </Notice>
      {check.warnings.map((warning) => (
        <Notice tone="warn">{message(warning)}</Notice>
      ))}
    </>
  );
};

/** Each choice sets some parameters, and takes away those of the others and the page. */
export const Filters: FC<{ choices: [string, Record<string, string>][] }> = ({ choices }) => {
  const { t, url } = useView();
  const names = choices.flatMap(([, query]) => Object.keys(query));
  const cleared = Object.fromEntries([...names, "before", "after"].map((name) => [name, undefined]));
  return (
    <nav class="filters" aria-label={t("Filter")}>
      {choices.map(([label, query]) => (
        <a
          href={withQuery(url, { ...cleared, ...query })}
          aria-current={
            names.every((name) => url.searchParams.get(name) === (query[name] ?? null)) ? "true" : undefined
          }
        >
          {label}
        </a>
      ))}
    </nav>
  );
};

export const PAGE_SIZE = 50;

export const Pager: FC<{ parameter: "before" | "after"; next: string | number | null }> = ({ parameter, next }) => {
  const { t, url } = useView();
  const isFirst = !url.searchParams.has(parameter);
  if (isFirst && next === null) return null;
  return (
    <nav class="row" aria-label={t("Pages")}>
      {!isFirst && (
        <a class="button" href={withQuery(url, { [parameter]: undefined })}>
          {t("First page")}
        </a>
      )}
      {next !== null && (
        <a class="button" rel="next" href={withQuery(url, { [parameter]: next })}>
          {t("Next page")}
        </a>
      )}
    </nav>
  );
};
