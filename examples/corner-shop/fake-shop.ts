import { once } from "node:events";
import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";
import type { ShopUnderTest } from "shopimporter-gateway/testing";

const KEY = "corner-shop-key";

interface ShopOrder {
  id: string;
  status: string;
  tracking: string[];
  [field: string]: unknown;
}

/** The invented shop that the driver speaks to. */
export async function startFakeShop(): Promise<ShopUnderTest> {
  const orders = new Map<string, ShopOrder>();
  const stock = new Map<string, number>();

  async function answer(request: IncomingMessage): Promise<[status: number, body?: unknown]> {
    if (request.headers.authorization !== `Bearer ${KEY}`) return [401, { message: "Unknown key" }];
    const { pathname, searchParams: query } = new URL(request.url ?? "", "http://shop");
    const [, resource, key = ""] = pathname.split("/").map(decodeURIComponent);
    if (request.method === "GET") {
      const ids = query.get("ids")?.split(",");
      return [
        200,
        [...orders.values()].filter(({ id, status }) => ids?.includes(id) ?? status === query.get("status")),
      ];
    }
    const body = (await json(request)) as { quantity: number; parcels: { trackingNumber: string }[] };
    const order = orders.get(key);
    if (resource === "stock" && stock.has(key)) stock.set(key, body.quantity);
    else if (resource === "orders" && order) {
      order.status = "shipped";
      order.tracking = [...new Set([...order.tracking, ...body.parcels.map((parcel) => parcel.trackingNumber)])];
    } else return [404, { message: "Not found" }];
    return [204];
  }

  const server = createServer(async (request, response) => {
    const [status, body] = await answer(request);
    response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const apiUrl = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

  return {
    settings: { apiUrl, apiKey: KEY },
    wrongSettings: { apiUrl, apiKey: "a-wrong-key" },
    placeOrder({ buyer, lines, shipping, total, taxTotal }) {
      const id = String(1001 + orders.size);
      const goods = lines.map(({ product: { sku, name, taxRate }, quantity, gross }) => ({
        sku,
        name,
        quantity: String(quantity),
        gross,
        vat: taxRate,
      }));
      orders.set(id, {
        ...{ id, status: "new", created: new Date().toISOString(), total, tax: taxTotal, paid: false, tracking: [] },
        email: buyer.email,
        address: { ...buyer, name: `${buyer.firstName} ${buyer.lastName}`, country: "DE" },
        items: [...goods, { name: "Postage", quantity: "1", gross: shipping.gross, vat: "19" }],
      });
      return { number: id };
    },
    cancelOrder: (number) => void Object.assign(orders.get(number) ?? {}, { status: "cancelled" }),
    breakOrder: (number) => void Object.assign(orders.get(number) ?? {}, { items: null }),
    viewOrder: (number) => ({
      shipped: orders.get(number)?.status === "shipped",
      trackingNumbers: orders.get(number)?.tracking,
    }),
    addProduct: (product) => void stock.set(product.sku, product.stock),
    viewProducts: (sku) => (stock.has(sku) ? [{ stock: stock.get(sku) }] : []),
    stop: () => server.close().closeAllConnections(),
  };
}
