import type { Context } from "hono";
import { createContext, useContext } from "hono/jsx";
import type { Text, Translator } from "../../language/translator.js";
import type { Shop } from "../../sync/shop.js";
import type { AdminContext } from "../context.js";

export const HOME = "/admin/";

export type Tab = readonly [path: string, label: Text];

/** What every part of a page can draw on. */
export interface View extends Translator {
  admin: AdminContext;
  /** The page's own address, which after a form's failure is also where that form is. */
  url: URL;
  /** Absent before the sign-in. */
  formToken?: string;
  shop?: Shop;
  fulfiller?: { slug: string; tabs: readonly Tab[] };
}

export type PageEnv = { Variables: { view: View; form: URLSearchParams } };
export type ShopEnv = { Variables: PageEnv["Variables"] & { shop: Shop } };
export type PageContext = Pick<Context<PageEnv>, "html" | "redirect"> & { var: PageEnv["Variables"] };

export const ViewContext = createContext<View | undefined>(undefined);

export function useView(): View {
  const view = useContext(ViewContext);
  if (!view) throw new Error("A part of a page was rendered outside of one.");
  return view;
}

export function shopPath({ slug }: Pick<Shop, "slug">, rest = ""): string {
  return `${HOME}shops/${slug}${rest}`;
}

/** This page with other parameters. `undefined` takes one away. */
export function withQuery(url: URL, changes: Record<string, string | number | undefined>): string {
  const changed = new URL(url);
  for (const [name, value] of Object.entries({ done: undefined, ...changes })) {
    if (value === undefined) changed.searchParams.delete(name);
    else changed.searchParams.set(name, String(value));
  }
  return changed.pathname + changed.search;
}

/** An address that came with a request, if it is one of these pages. */
export function ownUrl(address: string | null | undefined, base: URL): URL {
  const url = address && URL.canParse(address, base.href) ? new URL(address, base) : undefined;
  return url?.origin === base.origin && url.pathname.startsWith(HOME) ? url : new URL(HOME, base);
}
