import type { z } from "zod";
import { describeIssues, PLAIN_MESSAGES } from "../commerce/text.js";
import { ShopError, translateHttpError } from "../shops/contract.js";

/** A request that cannot be carried out as it stands. The message tells the user why. */
export class RequestError extends Error {
  override readonly name = "RequestError";

  constructor(
    readonly code: "invalid" | "not-found" | "conflict",
    message: string,
    /** What is wrong with each field, by its path. */
    readonly fields: ReadonlyMap<string, string> = new Map(),
  ) {
    super(message);
  }
}

/** Parses what a user entered. `field` is where the value stood in a larger input. */
export function parseInput<Schema extends z.ZodType>(schema: Schema, input: unknown, field?: string): z.output<Schema> {
  const parsed = schema.safeParse(input, PLAIN_MESSAGES);
  if (parsed.success) return parsed.data;
  if (field) for (const issue of parsed.error.issues) issue.path.unshift(field);
  const fields = new Map(parsed.error.issues.map(({ path, message }) => [path.join("."), message]));
  throw new RequestError("invalid", describeIssues(parsed.error), fields);
}

/** Only messages that were written for users are shown. Any other may hold a query with its values. */
export function isExplained(error: unknown): boolean {
  return translateHttpError(error) instanceof ShopError || error instanceof RequestError;
}

export function explain(thrown: unknown): string {
  const error = translateHttpError(thrown);
  return error instanceof Error && isExplained(error)
    ? error.message
    : "The gateway failed. Check its database and its log.";
}
