import { type Decimal, decimal, sum, taxFactor, toCents } from "../../commerce/money.js";
import { adjustmentKind, type OrderLine } from "../../commerce/order.js";
import type { ShopOptions } from "../../sync/shop-options.js";
import type { PricedLine } from "./erp-total.js";
import { extraFields } from "./extra-fields.js";
import { type CartFields, withoutEmpty } from "./fields.js";
import { isSafeSku, safeNote, safeText, safeToken } from "./safe-text.js";
import { erpRate, type TaxCase } from "./tax-case.js";

export type CartLine = PricedLine & { [key: string]: string | CartFields };

/** The ERP keeps four decimals of a quantity. */
function erpQuantity(line: OrderLine): Decimal {
  return decimal(line.quantity).toDecimalPlaces(4);
}

function usableSku({ sku }: OrderLine): string | undefined {
  return sku !== undefined && isSafeSku(sku) ? sku : undefined;
}

/** The lines that go out, in whole cents, and what a person should know about them. */
export function prepareLines(orderLines: OrderLine[]): { lines: OrderLine[]; holds: string[] } {
  const holds: string[] = [];
  const lines = orderLines.flatMap((line): OrderLine[] => {
    const gross = toCents(line.gross).toFixed(2);
    if (erpQuantity(line).gt(0)) {
      if (line.kind === "product" && !usableSku(line)) {
        holds.push(`${line.name} has ${line.sku ? `a SKU that the ERP cannot take: ${line.sku}` : "no SKU"}.`);
      }
      return [{ ...line, gross }];
    }
    if (decimal(gross).isZero()) return [];
    holds.push(`${line.name} is charged with a quantity of ${line.quantity}.`);
    return [{ ...line, kind: adjustmentKind(gross), sku: undefined, quantity: "1", gross, unitNet: undefined }];
  });
  return { lines, holds };
}

/** Puts what rounding left over on the largest line. A gap beyond `tolerance` is no rounding and stays. */
export function absorbRounding(lines: OrderLine[], total: Decimal, tolerance: Decimal): OrderLine[] {
  const gap = total.minus(sum(lines.map(({ gross }) => gross)));
  if (gap.abs().gt(tolerance)) return lines;
  const [largest] = lines.toSorted((a, b) => decimal(b.gross).abs().cmp(decimal(a.gross).abs()));
  return lines.map((line) => (line === largest ? { ...line, gross: gap.plus(line.gross).toFixed(2) } : line));
}

/** The ERP stores only net unit prices. With all eight decimals, they lead back to the line's gross. */
export function toCartLine(line: OrderLine, taxCase: TaxCase, options: ShopOptions, unitNet?: string): CartLine {
  const rate = erpRate(line);
  const quantity = erpQuantity(line);
  const sku = usableSku(line);
  const standIn = {
    product: options.noSkuArticle,
    shipping: options.shippingArticle,
    fee: options.feeArticle,
    discount: options.discountArticle,
  }[line.kind];
  return {
    ...extraFields("line", line.erpFields),
    ...withoutEmpty({
      articleid: sku ?? standIn,
      // Stock finds the shop's product by the article's foreign number, so orders must find their way back.
      fremdnummer: sku,
      name: safeText(line.name) || (sku ?? standIn),
      options: safeNote(line.description),
      webid: safeToken(line.id),
      umsatzsteuer: taxCase.classOf(rate),
      // The ERP creates an unknown article, by default as one that must be in stock.
      lagerartikel: (!sku || line.kind !== "product") && "0",
    }),
    quantity: quantity.toFixed(),
    price_netto: decimal(unitNet ?? decimal(line.gross).div(taxFactor(rate)).div(quantity))
      .toDecimalPlaces(8)
      .toFixed(8),
    steuersatz: rate.toFixed(),
    ...(line.kind === "shipping" && { artikeldaten: { porto: "1" } }),
  };
}
