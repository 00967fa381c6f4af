import { z } from "zod";
import type { BookOrder } from "../../sync/booking.js";
import { describeCart } from "./describe-cart.js";
import { writeCart } from "./write-cart.js";

/** By the value of `ust_befreit`. */
const TAXATIONS = { 0: "domestic", 1: "eu", 2: "export", 3: "exempt-at-home" } as const;

const detailsSchema = z.object({
  ust_befreit: z.enum(["0", "1", "2", "3"]),
  steuersatz_normal: z.string(),
  steuersatz_ermaessigt: z.string(),
  ustid: z.string().default(""),
  articlelist: z.array(
    z.object({ webid: z.string().optional(), options: z.string().optional(), artikeldaten: z.unknown().optional() }),
  ),
});

/** Reads the booking off the cart, so that a linked Xentral gets the very prices, taxes and holds that a polling one would. */
export const bookOrder: BookOrder = (order, options) => {
  const { cart, holds } = writeCart(order, order.id, options);
  const { day, lines, total, tax, paymentType, shippingType, notes } = describeCart(cart);
  const details = detailsSchema.parse(cart);
  return {
    ...{ day, total, tax, paymentType, shippingType, holds, notes },
    lines: lines.map((line, index) => {
      const { webid: id, options: description, artikeldaten } = details.articlelist[index] ?? {};
      return { ...line, id, description, isShipping: artikeldaten !== undefined };
    }),
    taxation: TAXATIONS[details.ust_befreit],
    standardRate: details.steuersatz_normal,
    reducedRate: details.steuersatz_ermaessigt,
    vatId: details.ustid,
  };
};
