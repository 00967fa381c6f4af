import { type Decimal, decimal, sum } from "../../commerce/money.js";
import type { Basket } from "../supplier.js";
import { type Settings, settingFor } from "./settings.js";

/** All that a basket asks for of one of the vendor's products. */
export interface Wanted {
  product: string;
  /** Our SKUs, for messages. */
  label: string;
  name: string;
  exactQuantity: Decimal;
  /** Rounded up, since vendors count whole units. */
  quantity: Decimal;
  agreedPrice: Decimal | undefined;
  lines: Basket["lines"];
}

export function wantedOf(settings: Settings, basket: Basket): Wanted[] {
  const byProduct = new Map<string, Basket["lines"]>();
  for (const line of basket.lines.filter(({ quantity }) => decimal(quantity).gt(0))) {
    const product = settingFor(settings.productIds, line.sku) ?? line.sku;
    byProduct.set(product, [...(byProduct.get(product) ?? []), line]);
  }
  return [...byProduct].map(([product, lines]) => {
    const skus = [...new Set(lines.map(({ sku }) => sku))];
    const exactQuantity = sum(lines.map(({ quantity }) => quantity));
    const agreed = skus.flatMap((sku) => settingFor(settings.agreedPrices, sku) ?? []).map(decimal);
    return {
      product,
      label: skus.join(", "),
      name: lines[0]?.name ?? product,
      exactQuantity,
      quantity: exactQuantity.ceil(),
      agreedPrice: agreed.sort((a, b) => a.cmp(b))[0],
      lines,
    };
  });
}

/** The part that a quote request and an order have in common. The buyer's billing address is none of the vendor's business. */
export function partiesOf({ billing, shareContact }: Settings, { recipient }: Basket): object {
  const reach = ({ email = "", phone = "" }: Basket["recipient"]): object => ({ email, phone });
  return {
    billing: { ...toAddress(billing), ...reach(billing) },
    shipping: { ...toAddress(recipient), ...(shareContact && reach(recipient)) },
  };
}

/** The protocol has no optional field in an address. */
function toAddress({ name = "", ...address }: Basket["recipient"]): object {
  const words = name.split(/\s+/);
  return {
    first_name: words.slice(0, -1).join(" "),
    last_name: words.at(-1),
    company: address.company ?? "",
    address1: address.street ?? "",
    address2: address.addition ?? "",
    city: address.city ?? "",
    state: address.state ?? "",
    postcode: address.postcode ?? "",
    country: address.country ?? "",
  };
}
