import { createHmac } from "node:crypto";
import { ApiError } from "./api-error.js";

export const KEYS = {
  readWrite: { apiUser: "ck_read_write", apiKey: "cs_read_write" },
  readOnly: { apiUser: "ck_read_only", apiKey: "cs_read_only" },
};

const refuse = (message) => new ApiError(401, "woocommerce_rest_authentication_error", message);
const anonymous = () => new ApiError(401, "woocommerce_rest_cannot_view", "Sorry, you cannot list resources.");
const encode = (text) =>
  text.replace(/[^\w.~-]/gu, (sign) => Buffer.from(sign).toString("hex").toUpperCase().replace(/../g, "%$&"));
const keyOf = (user) => Object.values(KEYS).find(({ apiUser }) => apiUser === user);

/** Throws unless the request may pass, with the answers of WooCommerce 10.9. */
export function authenticate(shop, request) {
  if (!request.path.includes("wp-json/wc")) throw anonymous();
  const seesHttps = shop.url.startsWith("https:") && !shop.hidesHttps;
  const key = (seesHttps && plainKey(shop, request)) || oauthKey(shop, request, seesHttps);
  if (!key) throw anonymous();
  if (key === KEYS.readOnly && request.method !== "GET") throw refuse("The key has no write permissions.");
}

function plainKey(shop, { query, headers }) {
  const basic = shop.dropsAuthorization ? "" : (headers.authorization ?? "").replace("Basic ", "");
  const [user, secret] = query.consumer_key
    ? [query.consumer_key, query.consumer_secret]
    : Buffer.from(basic, "base64").toString().split(":");
  const key = keyOf(user);
  if (key && key.apiKey !== secret) throw refuse("Consumer secret is invalid.");
  return key;
}

function oauthKey(shop, { method, path, query }, seesHttps) {
  const { oauth_signature: signature, ...signed } = query;
  if (!signature) return undefined;
  const key = keyOf(query.oauth_consumer_key);
  if (!key) throw refuse("Consumer key is invalid.");
  const home = seesHttps ? shop.url : shop.url.replace("https:", "http:");
  const pairs = Object.keys(signed)
    .sort()
    .map((name) => `${encode(name)}=${encode(signed[name])}`);
  const base = `${method}&${encode(home + path)}&${encode(pairs.join("&"))}`;
  if (signature !== createHmac("sha256", `${key.apiKey}&`).update(base).digest("base64"))
    throw refuse("Invalid signature.");
  if (Math.abs(shop.clock() / 1000 - query.oauth_timestamp) > 900) throw refuse("Invalid timestamp.");
  if (shop.nonces.has(query.oauth_nonce)) throw refuse("Invalid nonce.");
  shop.nonces.add(query.oauth_nonce);
  return key;
}
