import { type Decimal, decimal, sum, taxFactor, toCents } from "../../commerce/money.js";
import type { CartFields } from "./fields.js";

export interface PricedLine {
  quantity: string;
  price_netto: string;
  steuersatz: string;
}

/** The total and the tax that the ERP computes from a cart, with a project's default rounding: once, at the end. */
export function erpTotal(header: CartFields, lines: readonly PricedLine[]): { total: Decimal; tax: Decimal } {
  const vatId = header.lieferadresse_name ? header.lieferadresse_ustid : header.ustid;
  const addsTax = header.ust_befreit === "0" || (header.ust_befreit === "1" && !vatId);
  const net = (line: PricedLine): Decimal => decimal(line.price_netto).times(line.quantity);
  const gross = sum(lines.map((line) => net(line).times(taxFactor(addsTax ? line.steuersatz : 0))));
  return { total: toCents(gross), tax: toCents(gross.minus(sum(lines.map(net)))) };
}
