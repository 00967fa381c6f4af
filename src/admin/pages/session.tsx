import { type Context, Hono } from "hono";
import { deleteCookie, getCookie, setCookie } from "hono/cookie";
import { SECOND } from "../../commerce/time.js";
import { readBody } from "../../http/body.js";
import { equalsInConstantTime } from "../../importer/wire/token.js";
import type { Text } from "../../language/translator.js";
import { RequestError } from "../../sync/errors.js";
import { SESSION_MS } from "../access.js";
import { type AdminContext, MAX_BODY_BYTES } from "../context.js";
import { parseForm } from "./forms/parse-form.js";
import { render } from "./layout.js";
import { Notice } from "./parts.js";
import { HOME, ownUrl, type PageEnv, withQuery } from "./view.js";

const COOKIE = "shopimporter_session";
const SIGN_IN = `${HOME}sign-in`;

/** The sign-in, and the guard in front of all pages that are added after these. */
export function sessionPages({ access }: AdminContext, publicUrl: string | undefined): Hono<PageEnv> {
  const isHttps = (c: Context): boolean =>
    c.req.header("x-forwarded-proto") === "https" || Boolean(publicUrl?.startsWith(`https://${c.req.header("host")}`));

  return new Hono<PageEnv>()
    .post("*", async (c, next) => {
      // The sign-in has no session to tie a token to, so this is its only guard. Old browsers do not send it.
      if (!["same-origin", "none", undefined].includes(c.req.header("sec-fetch-site"))) return refuseForm(c);
      const body = await readBody(c.req.raw, MAX_BODY_BYTES);
      if (!body) throw new RequestError("invalid", "The body is larger than 1 MiB.");
      c.set("form", await parseForm(body, c.req.header("content-type")));
      return next();
    })
    .get("/sign-in", (c) => signInPage(c))
    .post("/sign-in", async (c) => {
      const refusal = await access.refusal(c.var.form.get("token")?.trim() ?? "");
      if (refusal === 429)
        return signInPage(c, 429, "That is not the admin token. After so many wrong ones, each try is slowed down.");
      if (refusal) return signInPage(c, 401, "That is not the admin token.");
      // Lax, so that the link in an alert opens a page. No GET changes anything.
      const attributes = {
        httpOnly: true,
        sameSite: "Lax",
        secure: isHttps(c),
        path: HOME,
        maxAge: SESSION_MS / SECOND,
      } as const;
      setCookie(c, COOKIE, await access.openSession(), attributes);
      return c.redirect(withQuery(ownUrl(c.req.query("next"), c.var.view.url), {}), 303);
    })
    .use(async (c, next) => {
      const { view } = c.var;
      const session = getCookie(c, COOKIE);
      if (!session || !(await access.isOpen(session))) {
        const wanted = c.req.method === "GET" ? withQuery(view.url, {}) : HOME;
        return c.redirect(wanted === HOME ? SIGN_IN : `${SIGN_IN}?${new URLSearchParams({ next: wanted })}`, 303);
      }
      view.formToken = access.formToken(session);
      if (c.req.method === "POST" && !equalsInConstantTime(c.var.form.get("csrf") ?? "", view.formToken))
        return refuseForm(c);
      return next();
    })
    .post("/sign-out", async (c) => {
      await access.closeSession(deleteCookie(c, COOKIE, { path: HOME }) ?? "");
      return c.redirect(SIGN_IN, 303);
    });
}

function refuseForm(c: Context<PageEnv>): Promise<Response> {
  const { t } = c.var.view;
  const text = t("This form is too old, or came from another site. Go back, reload the page and try again.");
  return render(c, { title: t("That did not work"), status: 403 }, <Notice tone="bad">{text}</Notice>);
}

function signInPage(c: Context<PageEnv>, status: 200 | 401 | 429 = 200, problem?: Text): Promise<Response> {
  const { t } = c.var.view;
  return render(
    c,
    { title: t("Sign in"), status, narrow: true },
    <form method="post" class="card stack">
      {problem && <Notice tone="bad">{t(problem)}</Notice>}
      <div class="field">
        <label for="token">{t("Admin token")}</label>
        <input
          id="token"
          name="token"
          type="password"
          autocomplete="current-password"
          aria-describedby="token-help"
          required
          autofocus
        />
        <p class="help" id="token-help">
          {t("Whoever runs the gateway has it. On its server, this command prints it:")} <code>shopimporter token</code>
        </p>
      </div>
      <button type="submit" class="primary">
        {t("Sign in")}
      </button>
    </form>,
  );
}
