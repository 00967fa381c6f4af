import { toCents } from "../../commerce/money.js";
import type { Order, OrderLine } from "../../commerce/order.js";
import { grossOf, type PricedLine, totalsOf } from "./pricing.js";
import type { Contact } from "./requests.js";
import { isBilled } from "./settings.js";
import type { Visit } from "./vendor.js";

export interface Acceptance {
  number: string;
  billed: Contact;
  recipient: Contact;
  lines: PricedLine[];
  warnings: string[];
}

export function toOrder(
  { settings, customer, clock }: Visit,
  { number, billed, recipient, lines, warnings }: Acceptance,
): Order {
  const { gross, net } = totalsOf(lines);
  const { email, ...billing } = billed;
  const { email: _recipientsEmail, ...delivery } = recipient;
  const shippingName = lines.find(({ goods }) => !goods)?.name;
  return {
    id: number,
    number,
    placedAt: clock().toISOString(),
    currency: settings.currency,
    total: gross.toFixed(2),
    taxTotal: gross.minus(net).toFixed(2),
    lines: lines.map(toOrderLine),
    billing,
    delivery,
    dropShipment: isBilled(customer),
    erpCustomerNumber: customer.erpCustomerNumber,
    label: `Reseller: ${customer.name}`,
    email,
    vatId: customer.vatId,
    language: isBilled(customer) ? customer.language : undefined,
    payment: { method: customer.payment, kind: customer.payment, paid: false },
    shipping: { method: shippingName, title: shippingName, pickup: false },
    warnings,
  };
}

/** Shipping has no id, so the ERP does not report it as a line that is still to be delivered. */
function toOrderLine(line: PricedLine, index: number): OrderLine {
  const { name, goods, quantity, unitNet, taxRate, taxClass } = line;
  const kind = goods
    ? { kind: "product" as const, id: String(index + 1), sku: goods.sku }
    : { kind: "shipping" as const };
  return {
    ...kind,
    name,
    quantity: String(quantity),
    unitNet,
    gross: toCents(grossOf(line)).toFixed(2),
    taxRate,
    taxClass,
  };
}
