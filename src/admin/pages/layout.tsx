import { html } from "hono/html";
import type { Child, FC } from "hono/jsx";
import type { JSX } from "hono/jsx/jsx-runtime";
import type { ContentfulStatusCode } from "hono/utils/http-status";
import type { Text } from "../../language/translator.js";
import { fulfillerPath } from "./fulfillers/view.js";
import { Form, Notice } from "./parts.js";
import { shopTabs, Tabs } from "./tabs.js";
import { HOME, type PageContext, shopPath, useView, ViewContext, withQuery } from "./view.js";

const CONFIRMATIONS = {
  saved: "Saved.",
  resent: "The order is on offer again. It goes to Xentral with the next run.",
  retried: "It is being sent again.",
  discarded: "Discarded.",
  removed: "The shop was removed.",
  alerted: "The webhook took the test alert.",
} as const satisfies Record<string, Text>;

interface PageProps {
  title: string;
  status?: ContentfulStatusCode;
  narrow?: boolean;
  /** Where a reload leads, for the answer to a form that must not be sent twice. */
  address?: string;
}

export async function render(c: PageContext, { status = 200, ...props }: PageProps, content: Child): Promise<Response> {
  return c.html(html`<!doctype html>${inView(c, <Layout {...props}>{content}</Layout>)}`, status);
}

export function inView(c: PageContext, content: Child): JSX.Element {
  return <ViewContext.Provider value={c.var.view}>{content}</ViewContext.Provider>;
}

/** Ends a form's work on a page that confirms it. */
export function confirm(c: PageContext, address: string | URL, done: keyof typeof CONFIRMATIONS): Response {
  return c.redirect(withQuery(new URL(address, c.var.view.url), { done }), 303);
}

const Layout: FC<PageProps & { children: Child }> = ({ title, narrow, address, children }) => {
  const { t, language, shop, fulfiller, url, admin } = useView();
  const here = address ? new URL(address, url) : url;
  const [, confirmation] = Object.entries(CONFIRMATIONS).find(([key]) => key === url.searchParams.get("done")) ?? [];
  return (
    <html lang={language}>
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{[title, (shop ?? fulfiller)?.slug, "Shopimporter"].filter(Boolean).join(" · ")}</title>
        <link rel="icon" href={`${HOME}assets/icon.svg`} />
        <link rel="stylesheet" href={`${HOME}assets/admin.css`} />
        <script type="module" src={`${HOME}assets/admin.js`} />
      </head>
      <body data-address={address}>
        <a class="skip" href="#content">
          {t("Skip to the content")}
        </a>
        <Header here={here} />
        {shop && <Tabs name={shop.slug} home={shopPath(shop)} tabs={shopTabs(admin, shop)} path={here.pathname} />}
        {fulfiller && (
          <Tabs name={fulfiller.slug} home={fulfillerPath(fulfiller)} tabs={fulfiller.tabs} path={here.pathname} />
        )}
        <main id="content" class={narrow ? "narrow" : undefined}>
          <h1>{title}</h1>
          {confirmation && <Notice tone="good">{t(confirmation)}</Notice>}
          {children}
        </main>
      </body>
    </html>
  );
};

const Header: FC<{ here: URL }> = ({ here }) => {
  const { t, language, formToken } = useView();
  const [other, otherName] = language === "de" ? ["en", "English"] : ["de", "Deutsch"];
  return (
    <header class="top">
      <a class="brand" href={HOME}>
        <img src={`${HOME}assets/icon.svg`} alt="" width="24" height="24" /> Shopimporter
      </a>
      {formToken && (
        <search>
          <form action={`${HOME}search`} class="joined">
            <input
              type="search"
              name="number"
              aria-label={t("Order number")}
              placeholder={t("Order number")}
              required
            />
            <button type="submit">{t("Find")}</button>
          </form>
        </search>
      )}
      <nav aria-label={t("Gateway")}>
        {formToken && <a href={HOME}>{t("Overview")}</a>}
        {formToken && <a href={`${HOME}fulfillers`}>{t("Fulfillers")}</a>}
        {formToken && <a href={`${HOME}monitoring`}>{t("Monitoring")}</a>}
        <a href={withQuery(here, { lang: other })} lang={other}>
          {otherName}
        </a>
        {formToken && (
          <Form action={`${HOME}sign-out`}>
            <button type="submit" class="link">
              {t("Sign out")}
            </button>
          </Form>
        )}
      </nav>
    </header>
  );
};
