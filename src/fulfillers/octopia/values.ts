import { z } from "zod";
import { storable } from "../../commerce/text.js";

// Octopia's answers are thinly documented, so a value that is missing or odd is null rather than a failure.

export const requiredText = z
  .union([z.string(), z.number()])
  .transform((value) => storable(String(value)))
  .pipe(z.string().min(1));

export const text = requiredText.nullable().catch(null);

export const requiredAmount = requiredText.pipe(z.string().regex(/^\d+(\.\d+)?$/)).transform(Number);

export const amount = requiredAmount.nullable().catch(null);

/** A time without a zone is taken as UTC. */
export const instant = z.iso
  .datetime({ offset: true, local: true })
  .transform((time) => new Date(/(Z|[+-]\d\d:\d\d)$/.test(time) ? time : `${time}Z`))
  .nullable()
  .catch(null);

export const fieldsSchema = z.record(z.string(), z.unknown());

/** An object whose fields may go by other names, of which the first that has a value counts. */
export function withAliases<Shape extends z.ZodRawShape>(
  shape: Shape,
  aliases: { [Name in keyof Shape]?: string[] },
): z.ZodType<z.output<z.ZodObject<Shape>>> {
  const rename = (fields: Record<string, unknown>): unknown =>
    Object.fromEntries(
      Object.keys(shape).map((name) => [
        name,
        [...(aliases[name] ?? []), name].map((alias) => fields[alias]).find((value) => (value ?? null) !== null),
      ]),
    );
  return fieldsSchema.transform(rename).pipe(z.object(shape));
}

/** Every text in a value of unknown shape, one line for each entry of a list. */
export function linesOf(value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap(linesOf);
  const fields = fieldsSchema.safeParse(value).data;
  if (!fields) return [text.parse(value) ?? []].flat();
  const parts = Object.entries(fields).flatMap(([name, inner]) => {
    const lines = linesOf(inner);
    return lines.length > 0 ? `${name}: ${lines.join("; ")}` : [];
  });
  return parts.length > 0 ? [parts.join(", ")] : [];
}
