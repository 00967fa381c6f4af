import { z } from "zod";
import type { Refusal } from "../errors.js";
import type { Diagnosis } from "../kit/answers.js";

const errorSchema = z.object({
  success: z.literal(false),
  message: z.string(),
  code: z.number().optional(),
  /** The fields that failed validation. */
  errors: z.array(z.string()).catch([]),
});

export function readError(json: unknown): { code: string; message: string } | undefined {
  const error = errorSchema.safeParse(json).data;
  return error && { code: String(error.code ?? "error"), message: [error.message, ...error.errors].join(" ") };
}

/** Shopware 5 has no error codes beyond the status, and never translates its messages. */
export function diagnose({ status, message }: Refusal): Diagnosis | undefined {
  if (status === 401) {
    return [
      "The shop does not accept the user or the API key.",
      "Check both under Configuration, User administration, and that the user is enabled.",
    ];
  }
  const [, privilege, resource] = /not allowed to "(\w+)" on resource "(\w+)"/.exec(message) ?? [];
  if (privilege) {
    return [
      `The API user's role lacks the privilege ${privilege} on ${resource}.`,
      "Give the role that whole resource under User administration, Resources and permissions.",
    ];
  }
  const [, id] = /^OrderStatus by id (\d+) not found/.exec(message) ?? [];
  if (id) return [`The shop has no order status ${id}.`, "Correct the status ids in the settings."];
  if (message === "Resource not found") {
    return ["Shopware's API does not know this address.", "Enter only the shop's address as apiUrl."];
  }
  return undefined;
}
