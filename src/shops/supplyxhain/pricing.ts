import { z } from "zod";
import { inLanguage } from "../../commerce/article.js";
import { allocate, type Decimal, decimal, sum, taxFactor, toCents } from "../../commerce/money.js";
import type { ListedItem } from "../contract.js";
import type { BasketLine } from "./requests.js";
import { chooseShipping } from "./shipping.js";
import { type Taxation, taxationFor } from "./tax.js";
import type { Visit } from "./vendor.js";

/** Whole cents would be too coarse for screws. */
const PRICE_PLACES = 4;

export const pricedLineSchema = z.object({
  name: z.string(),
  /** Absent on a line for shipping. `product` is the id or SKU as the customer gave it. */
  goods: z.object({ product: z.string(), sku: z.string() }).optional(),
  quantity: z.int(),
  unitNet: z.string(),
  taxRate: z.string(),
  taxClass: z.enum(["standard", "reduced"]).optional(),
});

export type PricedLine = z.output<typeof pricedLineSchema>;

export interface Wanted extends BasketLine {
  item: ListedItem;
  /** How many of them can be had. */
  available: number;
}

export interface Pricing {
  lines: PricedLine[];
  exemption: Taxation["exemption"];
  doubts: string[];
}

export interface Totals {
  net: Decimal;
  taxes: { rate: string; net: Decimal; tax: Decimal }[];
  gross: Decimal;
}

export function listPrice({ netPrice }: ListedItem): Decimal {
  return decimal(netPrice).toDecimalPlaces(PRICE_PLACES);
}

/** Finds a basket's goods. Lines for the same article become one, since tiers and stock go by their sum. */
export async function lookUp(
  { catalog, settings }: Visit,
  lines: BasketLine[],
): Promise<{ wanted: Wanted[]; unknown: BasketLine[] }> {
  const items = await catalog.find(lines.map(({ product }) => product));
  const wanted = new Map<string, Wanted>();
  const unknown: BasketLine[] = [];
  for (const line of lines) {
    const item = items.get(line.product);
    if (item?.currency !== settings.currency) {
      unknown.push(line);
      continue;
    }
    const earlier = wanted.get(item.id);
    const quantity = line.quantity + (earlier?.quantity ?? 0);
    const available = settings.backorders ? quantity : Math.min(quantity, item.stock ?? quantity);
    wanted.set(item.id, { product: earlier?.product ?? line.product, quantity, item, available });
  }
  return { wanted: [...wanted.values()], unknown };
}

export function nameOf({ customer }: Visit, item: ListedItem): string {
  return inLanguage(item.name, customer.language) ?? item.sku;
}

/** The goods at this customer's prices, with their shipping to a country. */
export async function price(visit: Visit, wanted: Wanted[], country: string): Promise<Pricing> {
  const { exemption, rateOf } = await taxationFor(visit, country);
  const kept = decimal(100).minus(visit.customer.discountPercent).div(100);
  const goods = wanted.map(({ product, item, quantity }): PricedLine => {
    const { netPrice } = item.tiers.findLast(({ from }) => decimal(from).lte(quantity)) ?? item;
    const unitNet = (item.noDiscount ? decimal(netPrice) : kept.times(netPrice))
      .toDecimalPlaces(PRICE_PLACES)
      .toFixed();
    const { rate, taxClass } = rateOf(item);
    return {
      name: nameOf(visit, item),
      goods: { product, sku: item.sku },
      quantity,
      unitNet,
      taxRate: decimal(rate).toFixed(),
      taxClass,
    };
  });
  const doubts = [...new Set(wanted.flatMap(({ item }) => rateOf(item).doubt ?? []))];
  if (goods.length === 0) return { lines: [], exemption, doubts };

  const weightKg = sum(wanted.map(({ item, quantity }) => decimal(item.weightKg ?? 0).times(quantity)));
  const { name, net } = chooseShipping(visit, { country, weightKg, goodsNet: toCents(sum(goods.map(netOf))) });
  // Shipping is taxed like the goods that it carries, by their value.
  const groups = netByRate(goods);
  const shares = allocate(
    net,
    groups.map((group) => group.net),
  );
  const shipping = groups.map(({ rate }, index) => ({
    name,
    quantity: 1,
    unitNet: shares[index]?.toFixed() ?? "0",
    taxRate: rate,
  }));
  const charged = shipping.filter(({ unitNet }) => unitNet !== "0");
  return { lines: [...goods, ...(charged.length > 0 ? charged : shipping.slice(0, 1))], exemption, doubts };
}

export function netOf({ unitNet, quantity }: PricedLine): Decimal {
  return decimal(unitNet).times(quantity);
}

export function grossOf(line: PricedLine): Decimal {
  return netOf(line).times(taxFactor(line.taxRate));
}

/** The gross total is rounded once, as in the protocol and the ERP. The other figures are made to add up to it. */
export function totalsOf(lines: PricedLine[]): Totals {
  const gross = toCents(sum(lines.map(grossOf)));
  const net = toCents(sum(lines.map(netOf)));
  const groups = netByRate(lines);
  const taxes = allocate(
    gross.minus(net),
    groups.map((group) => group.net.times(group.rate)),
  );
  return { net, gross, taxes: groups.map((group, index) => ({ ...group, tax: taxes[index] ?? decimal(0) })) };
}

/** The highest rate first. */
function netByRate(lines: PricedLine[]): { rate: string; net: Decimal }[] {
  const rates = [...new Set(lines.map(({ taxRate }) => taxRate))].sort((a, b) => decimal(b).cmp(a));
  return rates.map((rate) => ({ rate, net: sum(lines.filter(({ taxRate }) => taxRate === rate).map(netOf)) }));
}
