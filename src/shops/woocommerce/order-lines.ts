import { decodeHTMLStrict } from "entities";
import { stripTags } from "../../commerce/markup.js";
import { adjustmentKind, type OrderLine } from "../../commerce/order.js";
import { resolveBundles } from "./bundles.js";
import type { Meta } from "./meta.js";
import type { WooCharge, WooOrder } from "./order-schema.js";
import type { Settings } from "./settings.js";
import { taxClassOf } from "./tax-classes.js";
import { grossOf, sharesOf, stackedPercent, taxesOn } from "./tax-rates.js";

/** Coupons get no lines: WooCommerce has spread them over the goods, and a value voucher is a fee already. */
export function orderLines(order: WooOrder, settings: Settings): OrderLine[] {
  const products = order.line_items.map((item) => ({
    bundledBy: item.bundled_by,
    line: {
      id: item.id,
      kind: "product" as const,
      sku: item.sku,
      name: item.name,
      description: describeChoices(item.meta_data),
      quantity: item.quantity,
      gross: grossOf(item).toFixed(6),
      taxRate: stackedPercent(taxesOn(item, order)).toFixed(4),
      taxClass: rateClassOf(item.tax_class),
    },
  }));
  const perRate = (charge: WooCharge, kind: OrderLine["kind"], name: string): OrderLine[] =>
    sharesOf(charge, taxesOn(charge, order)).map(({ gross, percent }) => ({
      kind,
      name,
      quantity: "1",
      gross: gross.toFixed(6),
      taxRate: percent.toFixed(4),
    }));
  return [
    ...resolveBundles(products, settings.bundles),
    ...order.fee_lines.flatMap((fee) => perRate(fee, adjustmentKind(fee.total), fee.name)),
    ...order.shipping_lines.flatMap((shipping) => perRate(shipping, "shipping", shipping.method_title)),
  ];
}

function rateClassOf(slug: string): OrderLine["taxClass"] {
  const taxClass = taxClassOf(slug);
  return taxClass === "exempt" ? undefined : taxClass;
}

/** A variation's attributes and the buyer's choices. An "any" attribute appears nowhere else. */
function describeChoices(meta: Meta): string {
  return meta
    .filter(({ key }) => !key.startsWith("_"))
    .map(({ key, value, display_key, display_value }) => [display_key ?? key, display_value ?? value])
    .filter(([, value]) => typeof value === "string" || typeof value === "number")
    .map(([label, value]) => decodeHTMLStrict(stripTags(`${label}: ${value}`)))
    .join("\n");
}
