import { erpArticle } from "../../support/articles.js";
import { fixture } from "../../support/fixtures.js";
import { resellerClient } from "./client.js";

export const tokenOf = (name) => `${name}-0123456789abcdefghij`;

export const RESELLER_ADDRESS = { street: "Handelsweg 5", postcode: "50667", city: "Köln", country: "DE" };

/** A vendor with the customers Acme and Beta. `acme` changes the first. */
export async function addVendor(gateway, { acme = {}, ...settings } = {}, options = {}) {
  const customers = [{ name: "Acme", ...acme }, { name: "Beta" }].map((customer) => ({
    token: tokenOf(customer.name),
    ...customer,
  }));
  const shop = await gateway.addShop({
    driver: "supplyxhain",
    settings: { vendorName: "Nordwerk GmbH", customers, ...settings },
    options,
  });
  const url = () => `${gateway.gateway.url}/shops/${shop.slug}/`;
  return {
    ...shop,
    url,
    acme: resellerClient(url, tokenOf("Acme")),
    beta: resellerClient(url, tokenOf("Beta")),
    /** Each is the recorded mug, at 10.00 net with 25 in stock and 0.35 kg, with these changes. */
    export: (...articles) => shop.erp.call("sendlist", articles.map(erpArticle)),
    async replay(...names) {
      const answers = [];
      for (const name of names) {
        const { action, body } = fixture(`xentral/${name}`);
        answers.push((await shop.erp.send(action, body)).value);
      }
      return answers;
    },
  };
}
