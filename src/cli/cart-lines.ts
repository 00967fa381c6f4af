import type { CartSummary } from "../importer/cart/describe-cart.js";
import { table } from "./output.js";

export function cartLines(cart: CartSummary): string[] {
  const lines = cart.lines.map((line) => [
    line.article,
    line.name,
    `${line.quantity} x ${line.unitNet}`,
    `+ ${line.taxRate} %`,
  ]);
  return [
    `Order ${cart.number} of ${cart.day}: ${cart.total} ${cart.currency}, ${cart.buyer} (${cart.country})`,
    ...table(lines, "  "),
    `  Payment: ${cart.paymentType || "none"}, ${cart.paid ? "paid" : "not paid"}. Shipping: ${cart.shippingType || "none"}.`,
    ...cart.notes.map((note) => `  ${cart.held ? "Held" : "Note"}: ${note}`),
    "",
  ];
}
