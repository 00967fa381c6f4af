import { RefusedError } from "../../shops/errors.js";
import { catalogPage } from "./catalog.js";
import { askForQuote } from "./quote.js";
import type { VendorApi } from "./vendor-api.js";

export async function check(api: VendorApi): Promise<string[]> {
  const { apiUrl, billing, currency, maxShipping } = api.settings;
  const base = await api.discover();
  api.trusted(base.order_url);
  const { items } = await catalogPage(api, base, { page: 0, limit: 1 });

  // A catalog may be public, so a quote tries the token too. Unless it is about that, a refusal may be this basket's.
  const lines = items.slice(0, 1).map(({ id }) => ({ sku: id, quantity: "1" }));
  const refusal = await askForQuote(api, base, { lines, recipient: { country: "DE", ...billing } }).then(
    () => undefined,
    (error: unknown) =>
      error instanceof RefusedError && ![401, 403].includes(error.answer.status) ? error : Promise.reject(error),
  );

  const { protocol, hostname } = new URL(apiUrl);
  const isExposed = protocol === "http:" && !/^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);
  return [
    refusal && `A trial quote has failed. ${refusal.message}`,
    isExposed && "The token and buyers' addresses travel without HTTPS.",
    base.currency !== currency && `The vendor does not sell in ${currency}, so every order will wait for you.`,
    !billing.street && "Without your billing address, the vendor may send its invoice to the buyer.",
    maxShipping === undefined && "Shipping may cost any amount until you set a limit.",
  ].filter((warning) => typeof warning === "string");
}
