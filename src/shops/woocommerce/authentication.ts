import { createHmac, randomBytes } from "node:crypto";
import type { HttpRequest } from "../../http/client.js";
import type { Settings } from "./settings.js";

export type Query = Record<string, string>;
export type Credentials = Pick<Settings, "apiUrl" | "apiUser" | "apiKey" | "authentication">;

/** WooCommerce ignores a plain key unless WordPress believes that the request came over HTTPS. */
export function methodOf({ apiUrl, authentication }: Credentials): "basic" | "query" | "oauth" {
  if (authentication !== "auto") return authentication;
  return apiUrl.startsWith("https:") ? "basic" : "oauth";
}

/** The address and headers of a request that carries the key. */
export function authenticate(
  request: { method: string; address: string; signedAddress: string; query: Query },
  credentials: Credentials,
  now: Date,
): Pick<HttpRequest, "url" | "headers"> {
  const { apiUser, apiKey } = credentials;
  const toUrl = (query: Query): URL => new URL(`${request.address}?${encodeQuery(query)}`);
  switch (methodOf(credentials)) {
    case "basic":
      return { url: toUrl(request.query), headers: { authorization: `Basic ${basicToken(credentials)}` } };
    case "query":
      return { url: toUrl({ ...request.query, consumer_key: apiUser, consumer_secret: apiKey }) };
    case "oauth": {
      const query = {
        ...request.query,
        oauth_consumer_key: apiUser,
        oauth_nonce: randomBytes(16).toString("hex"),
        oauth_signature_method: "HMAC-SHA256",
        oauth_timestamp: String(Math.floor(now.getTime() / 1000)),
      };
      const signature = oauthSignature({ method: request.method, address: request.signedAddress, query }, apiKey);
      return { url: toUrl({ ...query, oauth_signature: signature }) };
    }
  }
}

/** Every form in which an answer could echo the key. */
export function secretsOf(credentials: Credentials): string[] {
  return [basicToken(credentials), credentials.apiKey, credentials.apiUser];
}

/** One-legged OAuth 1.0a. The body is not signed. */
export function oauthSignature(request: { method: string; address: string; query: Query }, secret: string): string {
  const base = [request.method, request.address, encodeQuery(request.query)].map(encodeRfc3986).join("&");
  return createHmac("sha256", `${secret}&`).update(base).digest("base64");
}

function basicToken({ apiUser, apiKey }: Credentials): string {
  return Buffer.from(`${apiUser}:${apiKey}`).toString("base64");
}

function encodeQuery(query: Query): string {
  return Object.entries(query)
    .sort(([left], [right]) => (left < right ? -1 : 1))
    .map(([name, value]) => `${encodeRfc3986(name)}=${encodeRfc3986(value)}`)
    .join("&");
}

function encodeRfc3986(text: string): string {
  return encodeURIComponent(text).replace(/[!'()*]/g, (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`);
}
