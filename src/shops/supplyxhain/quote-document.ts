import { z } from "zod";
import { pricedLineSchema } from "./pricing.js";

/** A quote as it is stored for its PDF. */
export const quoteDocumentSchema = z.object({
  number: z.string(),
  issuedAt: z.iso.datetime(),
  language: z.enum(["de", "en"]),
  currency: z.string(),
  addressee: z.array(z.string()),
  destination: z.array(z.string()),
  vatId: z.string().optional(),
  lines: z.array(pricedLineSchema),
  exemption: z.enum(["export", "intra-community"]).optional(),
  leftOut: z.array(z.object({ name: z.string(), quantity: z.int(), reason: z.enum(["unknown", "stock"]) })),
});

export type QuoteDocument = z.output<typeof quoteDocumentSchema>;
