import { z } from "zod";

/** Drops what Postgres cannot store, so that one odd character never fails a whole transaction. */
export function storable(text: string): string {
  return text.replaceAll("\0", "").toWellFormed().trim();
}

export const textSchema = z.string().overwrite(storable);

export const requiredTextSchema = textSchema.min(1);

/** Blank text counts as absent. */
export const optionalTextSchema = textSchema.transform((text) => text || undefined).optional();

/** Ids, numbers and SKUs are indexed, which limits their length. */
export const identifierSchema = requiredTextSchema.max(255);

/** One line that names each wrong field. It never quotes a value, which may be a secret or a buyer's. */
export function describeIssues(error: z.ZodError): string {
  return error.issues
    .slice(0, 5)
    .map(({ path, message }) => (path.length > 0 ? `${path.join(".")}: ${message}` : message))
    .join("; ");
}

/** Options for parsing what a person sent. */
export const PLAIN_MESSAGES: z.core.ParseContext<z.core.$ZodIssue> = {
  error: (issue) => (issue.code === "invalid_type" && issue.input === undefined ? "is required" : undefined),
};
