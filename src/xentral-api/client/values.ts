import { z } from "zod";
import { storable } from "../../commerce/text.js";

/** Xentral has both `null` and `""` for none. */
export const optionalText = z
  .string()
  .nullish()
  .transform((text) => storable(text ?? "") || undefined);

/** An instant as filters take it. */
export function filterTime(instant: Date): string {
  return instant.toISOString().replace(/\.\d+Z$/, "+00:00");
}

export const textOrBlank = z
  .string()
  .nullish()
  .transform((text) => text ?? "");
