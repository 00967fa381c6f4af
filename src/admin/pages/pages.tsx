import { Hono } from "hono";
import { etag } from "hono/etag";
import { languageDetector } from "hono/language";
import { secureHeaders } from "hono/secure-headers";
import { LANGUAGES } from "../../language/translator.js";
import { BRIDGE_FILE, packageFile } from "../../runtime/manifest.js";
import { explain, isExplained, RequestError } from "../../sync/errors.js";
import { openApiDocument } from "../api/openapi.js";
import { type AdminContext, HTTP_STATUSES } from "../context.js";
import { addShopPages } from "./add-shop.js";
import { fulfillerPages } from "./fulfillers/pages.js";
import { render } from "./layout.js";
import { monitoringPages } from "./monitoring.js";
import { overviewPages } from "./overview.js";
import { Notice } from "./parts.js";
import { searchPages } from "./search.js";
import { sessionPages } from "./session.js";
import { shopPages } from "./shop.js";
import { HOME, type PageEnv } from "./view.js";

const ASSETS = { "admin.css": "text/css", "admin.js": "text/javascript", "icon.svg": "image/svg+xml" };

const SELF = ["'self'"];
const NONE = ["'none'"];
const securityHeaders = {
  contentSecurityPolicy: {
    ...{ defaultSrc: NONE, baseUri: NONE, frameAncestors: NONE },
    ...{ styleSrc: SELF, scriptSrc: SELF, imgSrc: SELF, connectSrc: SELF, formAction: SELF },
  },
  referrerPolicy: "same-origin",
  xFrameOptions: "DENY",
  // It would bind the whole host, which is the proxy's to decide.
  strictTransportSecurity: false,
};

export function adminPages(admin: AdminContext, publicUrl: string | undefined): Hono<PageEnv> {
  const pages = new Hono<PageEnv>().use(secureHeaders(securityHeaders));
  for (const [name, type] of Object.entries(ASSETS)) {
    const headers = { "content-type": `${type}; charset=utf-8`, "cache-control": "no-cache" };
    pages.get(`/assets/${name}`, etag(), (c) => c.body(packageFile(`assets/${name}`), 200, headers));
  }
  const download = (name: string): Record<string, string> => ({
    "content-disposition": `attachment; filename="${name}"`,
  });

  return pages
    .onError((error, c) => {
      if (!isExplained(error)) admin.sync.log.error({ err: error }, "admin page failed");
      const status = error instanceof RequestError ? HTTP_STATUSES[error.code] : isExplained(error) ? 502 : 500;
      const { t, message } = c.var.view;
      return render(
        c,
        { title: t("That did not work"), status },
        <>
          <Notice tone="bad">{message(explain(error))}</Notice>
          <a href={HOME}>{t("Overview")}</a>
        </>,
      );
    })
    .use(
      languageDetector({
        supportedLanguages: [...LANGUAGES],
        fallbackLanguage: "en",
        // Only a choice is remembered, so that the browser's language counts until then.
        caches: false,
      }),
      async (c, next) => {
        const language = LANGUAGES.find((known) => known === c.get("language")) ?? "en";
        if (c.req.query("lang") === language)
          c.header("set-cookie", `language=${language}; Path=${HOME}; Max-Age=31536000; HttpOnly; SameSite=Lax`);
        c.header("cache-control", "no-store");
        c.set("view", { ...admin.translator(language), admin, url: new URL(c.req.url) });
        await next();
      },
    )
    .route("/", sessionPages(admin, publicUrl))
    .get(`/${BRIDGE_FILE}`, (c) =>
      c.body(packageFile(`bridge/${BRIDGE_FILE}`), 200, {
        "content-type": "application/octet-stream",
        ...download(BRIDGE_FILE),
      }),
    )
    .get("/openapi.json", async (c) => c.json(await openApiDocument(admin), 200, download("openapi.json")))
    .route("/", overviewPages(admin))
    .route("/search", searchPages(admin))
    .route("/add", addShopPages(admin))
    .route("/monitoring", monitoringPages(admin))
    .route("/", fulfillerPages(admin))
    .route("/shops/:slug", shopPages(admin))
    .all("*", () => {
      throw new RequestError("not-found", "There is no such page.");
    });
}
