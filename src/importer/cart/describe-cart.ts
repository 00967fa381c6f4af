import { z } from "zod";

const optional = z.string().default("");
const cartSchema = z.object({
  onlinebestellnummer: z.string(),
  bestelldatum: z.string(),
  name: z.string(),
  land: z.string(),
  gesamtsumme: z.string(),
  waehrung: z.string(),
  zahlungsweise: optional,
  vorabbezahltmarkieren: optional,
  lieferung: optional,
  autoversand: optional,
  internebemerkung: optional,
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

/** A cart in a few lines of English. */
export function describeCart(json: unknown): { heading: string; lines: string[][]; remarks: string[] } {
  const cart = cartSchema.parse(json);
  const payment = `${cart.zahlungsweise || "none"}, ${cart.vorabbezahltmarkieren === "1" ? "paid" : "not paid"}`;
  const notes = cart.internebemerkung.split("\n").filter((note) => note !== "");
  return {
    heading: `Order ${cart.onlinebestellnummer} of ${cart.bestelldatum}: ${cart.gesamtsumme} ${cart.waehrung}, ${cart.name} (${cart.land})`,
    lines: cart.articlelist.map((line) => [
      line.articleid,
      line.name,
      `${line.quantity} x ${line.price_netto}`,
      `+ ${line.steuersatz} %`,
    ]),
    remarks: [
      `Payment: ${payment}. Shipping: ${cart.lieferung || "none"}.`,
      ...notes.map((note) => `${cart.autoversand === "0" ? "Held" : "Note"}: ${note}`),
    ],
  };
}
