import { extractText } from "unpdf";

export const BUYER = {
  first_name: "Erika",
  last_name: "Mustermann",
  company: "",
  address1: "Musterweg 1",
  address2: "",
  city: "Berlin",
  state: "DE-BE",
  postcode: "10115",
  country: "DE",
};

/** An order line with the selling price of the reseller's shop, which the vendor must not use. */
export const item = (product, quantity = 1) => ({
  name: "Ware",
  quantity,
  single_net_price: 0.1,
  tax_rate: 5,
  product,
});

export function orderBody(items, shipping = {}) {
  return {
    billing: { ...BUYER, email: "erika@example.com", phone: "030 1234" },
    shipping: { ...BUYER, ...shipping },
    items,
  };
}

/** The requests of the WooCommerce plugin. Like it, this goes by the base document and ignores HTTP statuses. */
export function resellerClient(baseUrl, token) {
  const headers = { authorization: `Bearer ${token}`, "content-type": "application/json" };
  const api = async () => (await fetch(baseUrl())).json();
  const get = (url) => fetch(url, { headers });
  const post = async (endpoint, body, more = {}) =>
    fetch((await api())[endpoint], {
      method: "POST",
      headers: { ...headers, ...more },
      body: typeof body === "string" ? body : JSON.stringify(body),
    });
  const client = {
    api,
    get,
    post,
    page: async (page = 0, parameters = "") =>
      (await get(`${(await api()).catalog_url}?page=${page}&${parameters}`)).json(),
    async sync(parameters = "", betweenPages = async (_page) => {}) {
      const items = [];
      for (let page = 0; ; page++) {
        const answer = await client.page(page, parameters);
        items.push(...answer.items);
        if (answer.items.length < answer.limit) return items;
        await betweenPages(page);
      }
    },
    skus: async (parameters) => (await client.sync(parameters)).map(({ sku }) => sku),
    /** `goods` is the quantity by product. */
    async quote(goods, country = "DE", more = {}) {
      const shipping = { country, state: "", postcode: "10115", city: "", address: "", address_1: "", address_2: "" };
      const items = Object.entries(goods).map(([product, quantity]) => ({
        product,
        quantity,
        single_net_price: 0.1,
        tax_rate: 0.19,
      }));
      return (await post("quote_url", { shipping, items, ...more })).json();
    },
    /** The status URL, or `{ error }`. */
    async order(body, more) {
      const text = await (await post("order_url", body, more)).text();
      return text.startsWith("{") ? JSON.parse(text) : text;
    },
    status: async (url) => (await get(url)).json(),
    async pdfPages(url) {
      const { text } = await extractText(new Uint8Array(await (await get(url)).arrayBuffer()));
      return text.map((page) => page.replace(/\s+/g, " "));
    },
  };
  return client;
}
