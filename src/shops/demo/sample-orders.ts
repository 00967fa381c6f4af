import type { Order, OrderLine } from "../../commerce/order.js";

function product(sku: string | undefined, name: string, quantity: string, gross: string, taxRate: string): OrderLine {
  return { kind: "product", sku, name, quantity, gross, taxRate };
}

function postage(gross: string, taxRate: string): OrderLine {
  return { kind: "shipping", name: "DHL Paket", quantity: "1", gross, taxRate };
}

/** Invented orders. They are dated today, because the ERP reports shipments only for recent orders. */
export function sampleOrders(now: Date): Order[] {
  const common = {
    placedAt: `${now.toISOString().slice(0, 10)}T00:00:00Z`,
    currency: "EUR",
    payment: { method: "paypal", kind: "paypal", paid: true },
    shipping: { method: "dhl", title: "DHL Paket", pickup: false },
  } as const;
  return [
    {
      ...common,
      id: "1001",
      number: "1001",
      total: "55.65",
      taxTotal: "6.53",
      lines: [
        product("DEMO-MUG", "Mug", "2", "25.80", "19"),
        product("DEMO-BOOK", "Cookbook", "1", "24.95", "7"),
        postage("4.90", "19"),
      ],
      billing: { name: "Erika Mustermann", street: "Musterweg 1", postcode: "10115", city: "Berlin", country: "DE" },
      email: "erika@example.com",
    },
    {
      ...common,
      id: "1002",
      number: "1002",
      total: "64.90",
      taxTotal: "10.82",
      lines: [
        product("DEMO-LAMP", "Desk lamp", "1", "60.00", "20"),
        { kind: "discount", name: "Welcome coupon", quantity: "1", gross: "-5.00", taxRate: "20" },
        postage("9.90", "20"),
      ],
      billing: { name: "Max O'Muster", street: "Probegasse 2", postcode: "1010", city: "Wien", country: "AT" },
      email: "max@example.com",
      payment: { method: "bank-transfer", kind: "prepayment", paid: false },
    },
    {
      ...common,
      id: "1003",
      number: "1003",
      total: "22.40",
      taxTotal: "3.58",
      lines: [product(undefined, "Gift box", "1", "17.50", "19"), postage("4.90", "19")],
      billing: { name: "Ida Beispiel", street: "Testallee 3", postcode: "53111", city: "Bonn", country: "DE" },
      email: "ida@example.com",
    },
  ];
}
