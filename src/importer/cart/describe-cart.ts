import { z } from "zod";
import { erpTotal } from "./erp-total.js";

const optional = z.string().default("");
const cartSchema = z.object({
  onlinebestellnummer: z.string(),
  bestelldatum: z.string(),
  name: z.string(),
  land: z.string(),
  waehrung: z.string(),
  zahlungsweise: optional,
  vorabbezahltmarkieren: optional,
  lieferung: optional,
  autoversand: optional,
  internebemerkung: optional,
  ust_befreit: optional,
  ustid: optional,
  lieferadresse_name: optional,
  lieferadresse_ustid: optional,
  articlelist: z.array(
    z.object({
      articleid: z.string(),
      name: z.string(),
      quantity: z.string(),
      price_netto: z.string(),
      steuersatz: z.string(),
    }),
  ),
});

export interface CartSummary {
  number: string;
  day: string;
  buyer: string;
  country: string;
  currency: string;
  lines: { article: string; name: string; quantity: string; unitNet: string; taxRate: string }[];
  /** As the ERP works them out from the lines. */
  total: string;
  tax: string;
  paymentType: string;
  paid: boolean;
  shippingType: string;
  held: boolean;
  notes: string[];
}

/** What a person wants to know of a cart, in English. */
export function describeCart(json: unknown): CartSummary {
  const { articlelist, ...header } = cartSchema.parse(json);
  const { total, tax } = erpTotal(header, articlelist);
  return {
    number: header.onlinebestellnummer,
    day: header.bestelldatum,
    buyer: header.name,
    country: header.land,
    currency: header.waehrung,
    lines: articlelist.map((line) => ({
      article: line.articleid,
      name: line.name,
      quantity: line.quantity,
      unitNet: line.price_netto,
      taxRate: line.steuersatz,
    })),
    total: total.toFixed(2),
    tax: tax.toFixed(2),
    paymentType: header.zahlungsweise,
    paid: header.vorabbezahltmarkieren === "1",
    shippingType: header.lieferung,
    held: header.autoversand === "0",
    notes: header.internebemerkung.split("\n").filter((note) => note !== ""),
  };
}
