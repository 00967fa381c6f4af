import type { Price } from "../../../commerce/article.js";
import { decimal, taxFactor, toCents } from "../../../commerce/money.js";
import type { ShopGoods, ShopImage } from "../../contract.js";
import { downloadImage } from "../../kit/images.js";
import type { AdminApi } from "../api/admin-api.js";
import type { ImportedGoods, Medium } from "./import-schema.js";
import { taxClassOf } from "./prices.js";
import { DEFAULT_CURRENCY_ID, type ShopSetup } from "./shop-setup.js";

/** A variant takes from its parent what it has not set itself, but for images and GTIN, which the ERP would double. */
export async function readGoods(
  api: AdminApi,
  setup: ShopSetup,
  goods: ImportedGoods,
  parent: ImportedGoods | undefined,
): Promise<ShopGoods> {
  const { language } = api.settings;
  const taxes = await setup.taxes();
  const tax = taxes.find(({ id }) => id === (goods.taxId ?? parent?.taxId));
  const currency = (await setup.currencies()).find(({ id }) => id === DEFAULT_CURRENCY_ID)?.isoCode;
  const price = [...goods.price, ...(parent?.price ?? [])].find(({ currencyId }) => currencyId === DEFAULT_CURRENCY_ID);

  const toPrice = (amounts: { net: number; gross: number } | null | undefined): Price | undefined => {
    if (!amounts || !currency) return undefined;
    const [net, gross, factor] = [decimal(amounts.net), toCents(amounts.gross), taxFactor(tax?.taxRate ?? 0)];
    // The ERP keeps only the net price. One that does not lead to the gross one would change it at the next export.
    const exact = toCents(net.times(factor)).eq(gross) ? net : gross.div(factor);
    return { net: exact.toDecimalPlaces(8).toFixed(), gross: gross.toFixed(2), currency };
  };
  const choices = goods.options.map(({ name }) => name).join(", ");
  const isCover = ({ id }: { id: string }): number => Number(id === goods.coverId);
  return {
    sku: goods.productNumber,
    active: goods.active ?? parent?.active ?? false,
    name: { [language]: goods.name || [parent?.name, choices].filter(Boolean).join(" - ") || undefined },
    description: { [language]: goods.description || parent?.description || undefined },
    price: toPrice(price),
    strikeThroughPrice: toPrice(price?.listPrice),
    taxClass: tax && taxClassOf(tax, taxes),
    taxRate: tax?.taxRate.toFixed(),
    weightKg: (goods.weight ?? parent?.weight)?.toFixed(),
    gtin: goods.ean || undefined,
    images: goods.media
      .toSorted((a, b) => isCover(b) - isCover(a) || a.position - b.position)
      .flatMap(({ media }) => toImage(api, media) ?? []),
  };
}

/** A gallery can also hold videos and empty records. */
function toImage({ context }: AdminApi, { id, url: address }: Medium): ShopImage | undefined {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (!url?.protocol.startsWith("http") || !/\.(jpe?g|png|gif|webp|avif)$/i.test(url.pathname)) return undefined;
  return {
    filename: url.pathname.slice(url.pathname.lastIndexOf("/") + 1),
    load: () => downloadImage(context, { id, url }),
  };
}
