import { type Decimal, decimal, taxFactor, toCents } from "../../commerce/money.js";
import type { OrderLine } from "../../commerce/order.js";
import type { Fields } from "../../transfer/formats/fields.js";
import type { ContentSettings } from "./settings.js";

/** A line with its exact amounts, since a total is rounded once. */
export interface ReadLine {
  line: OrderLine;
  net: Decimal;
  gross: Decimal;
  warnings: string[];
}

export function readLine(fields: Fields, index: number, head: Fields, settings: ContentSettings): ReadLine {
  const quantity = fields.decimal("menge") ?? fields.missing("menge");
  if (decimal(quantity).toDecimalPlaces(4).lte(0)) fields.refuse("menge", "It must be above zero.");
  const tax = taxOf(fields, head, settings);
  const factor = taxFactor(tax.taxRate);
  const plainPrice = amount(fields, "preis");
  const grossPrice = amount(fields, "bruttopreis");
  const price = plainPrice ?? grossPrice;
  const isGross = plainPrice === undefined || settings.prices === "gross";
  const unit = decimal(price ?? 0).times(
    decimal(100)
      .minus(percent(fields, "rabatt", 100) ?? 0)
      .div(100),
  );
  const gross = unit.times(quantity).times(isGross ? 1 : factor);
  const sku = fields.identifier("nummer");
  const line: OrderLine = {
    id: String(index + 1),
    kind: unit.lt(0) ? "discount" : "product",
    sku,
    name: fields.text("bezeichnung") ?? fields.text("name") ?? sku ?? fields.text("ean") ?? `#${index + 1}`,
    description: fields.text("beschreibung"),
    quantity,
    gross: toCents(gross).toFixed(2),
    unitNet: isGross ? undefined : unit.toDecimalPlaces(8).toFixed(),
    ...tax,
  };
  // Each of the two may be rounded to a cent. A gross price of 0 is one that was not filled in.
  const gap = decimal(price ?? 0)
    .times(isGross ? 1 : factor)
    .minus(grossPrice ?? 0);
  const disagrees = !decimal(grossPrice ?? 0).isZero() && gap.abs().gt(factor.plus(1).times("0.005"));
  const warnings = [
    ...(price === undefined ? [`${line.name} has no price in the file.`] : []),
    ...(disagrees ? [`The fields preis and bruttopreis of ${line.name} do not agree.`] : []),
  ];
  return { line, gross, net: gross.div(factor), warnings };
}

function amount(fields: Fields, name: string): string | undefined {
  return fields.text(name)?.includes("%") ? fields.refuse(name, "Write a number such as 12.50.") : fields.decimal(name);
}

function taxOf(fields: Fields, head: Fields, settings: ContentSettings): Pick<OrderLine, "taxRate" | "taxClass"> {
  const category = fields.text("umsatzsteuer")?.toLowerCase().replace("ermäßigt", "ermaessigt") ?? "normal";
  // Partners put the rate there too. With decimals and no percent sign, it may be the amount.
  const stated =
    rateIn(fields, "steuersatz") ?? (/^\d+$|%/.test(category) ? rateIn(fields, "umsatzsteuer") : undefined);
  if (isExempt(head)) return { taxRate: "0" };
  if (stated !== undefined) return { taxRate: stated };
  if (category === "befreit") return { taxRate: "0" };
  if (category === "ermaessigt")
    return { taxRate: rateIn(head, "steuersatz_ermaessigt") ?? settings.reducedTaxRate, taxClass: "reduced" };
  if (category !== "normal") fields.refuse("umsatzsteuer", "Write normal, ermaessigt, befreit or a rate.");
  return { taxRate: rateIn(head, "steuersatz") ?? rateIn(head, "steuersatz_normal") ?? settings.taxRate };
}

/** As in the ERP: 1 is a delivery within the EU, which only a VAT id frees. 2 is an export and 3 is exempt at home. */
function isExempt(head: Fields): boolean {
  const taxation = head.text("ust_befreit") ?? "0";
  if (!/^[0-3]$/.test(taxation)) head.refuse("ust_befreit", "Write 0, 1, 2 or 3.");
  return taxation === "1" ? head.text("ustid") !== undefined : taxation !== "0";
}

function rateIn(fields: Fields, name: string): string | undefined {
  // The ERP's own way to say that a line has no rate of its own.
  return fields.decimal(name) === "-1" ? undefined : percent(fields, name, 50);
}

function percent(fields: Fields, name: string, most: number): string | undefined {
  const value = fields.decimal(name);
  if (value === undefined) return undefined;
  // A spreadsheet keeps 19 % as 0.19.
  const mayBeFraction = decimal(value).gt(0) && decimal(value).lt(1) && !fields.text(name)?.includes("%");
  const isAmount = /€|EUR/.test(fields.text(name) ?? "");
  return mayBeFraction || isAmount || decimal(value).lt(0) || decimal(value).gt(most)
    ? fields.refuse(name, "Write a percentage such as 19 or 0.5%.")
    : value;
}
