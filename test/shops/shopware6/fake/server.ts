import { randomUUID } from "node:crypto";
import { buffer } from "node:stream/consumers";
import { serve } from "../../../support/http-server.js";
import { record } from "../../../support/spec-recording.js";
import { ApiError } from "./api-error.js";
import { search } from "./search.js";
import { transition } from "./states.js";
import { sync } from "./sync.js";

const TOKEN_SECONDS = 600;

export function serveShop(shop, keys) {
  return serve(async (incoming, response) => {
    const url = new URL(incoming.url, shop.url);
    const bytes = await buffer(incoming);
    if (!url.pathname.startsWith("/api/")) {
      const file = shop.files.get(url.pathname);
      return response.writeHead(file ? 200 : 404, { "content-type": "text/html" }).end(file ?? "<h1>Not found</h1>");
    }
    const { method, headers } = incoming;
    const body = headers["content-type"] === "application/json" ? JSON.parse(bytes) : undefined;
    const request = { method, path: url.pathname.slice(4), query: Object.fromEntries(url.searchParams), headers, body };
    shop.requests.push(request);
    const { status, answer } = await answerTo(shop, keys, request, bytes);
    record("shopware6", { ...request, status, answer, corrupted: shop.corrupted });
    response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(answer));
  });
}

async function answerTo(shop, keys, request, bytes) {
  try {
    await shop.intercept(request);
    const answer = request.path === "/oauth/token" ? grant(shop, keys, request.body) : route(shop, request, bytes);
    return { status: answer ? 200 : 204, answer };
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    return { status: error.status, answer: error.body };
  }
}

function grant(shop, { apiUser, apiKey }, { grant_type, client_id, client_secret }) {
  if (!/^SW(IA|UA|SC|PE)/.test(client_id)) {
    throw new ApiError(500, "FRAMEWORK__API_INVALID_ACCESS_KEY", "Access key is invalid and could not be identified.");
  }
  if (grant_type !== "client_credentials" || client_id !== apiUser || client_secret !== apiKey) {
    throw new ApiError(401, "4", null, { title: "Client authentication failed" });
  }
  const token = randomUUID();
  shop.tokens.set(`Bearer ${token}`, +shop.clock() + TOKEN_SECONDS * 1000);
  return { token_type: "Bearer", expires_in: TOKEN_SECONDS, access_token: token };
}

function route(shop, { method, path, headers, query, body }, bytes) {
  if (!(shop.tokens.get(headers.authorization) > shop.clock())) {
    throw new ApiError(401, "9", "Access token could not be verified");
  }
  const [, area, entity, id, verb, action] = path.split("/");
  if (method === "GET" && path === "/_info/version") return { version: shop.version };
  if (method === "POST" && area === "search") return search(shop, entity.replaceAll("-", "_"), body);
  if (method === "POST" && path === "/_action/sync") return sync(shop, body);
  if (method === "POST" && verb === "state") return transition(shop, entity, id, action, body);
  if (method === "POST" && verb === "upload") return upload(shop, id, query, bytes);
  throw new ApiError(404, "0", `No route found for "${method} ${path}"`);
}

function upload(shop, id, { fileName, extension }, bytes) {
  const medium = shop.byId("media", id);
  if (!medium) throw new ApiError(404, "CONTENT__MEDIA_NOT_FOUND", "Media not found.");
  shop.demand(["media:update"]);
  if (shop.rows("media", { fileName, fileExtension: extension }).some((other) => other !== medium)) {
    throw new ApiError(409, "CONTENT__MEDIA_DUPLICATED_FILE_NAME", "A file with this name already exists.");
  }
  const path = `/media/${fileName}.${extension}`;
  shop.files.set(path, bytes);
  Object.assign(medium, { fileName, fileExtension: extension, url: shop.url + path });
}
