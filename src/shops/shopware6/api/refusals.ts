import { z } from "zod";
import { parseJsonAnswer } from "../../../http/json.js";
import type { Refusal } from "../../errors.js";
import type { Diagnosis } from "../../kit/answers.js";
import { textSchema } from "./values.js";

const errorSchema = z.object({
  status: z.coerce.string(),
  code: textSchema,
  title: textSchema,
  detail: textSchema,
  source: z.object({ pointer: textSchema }).optional().catch(undefined),
});
const failureSchema = z.object({ errors: z.tuple([errorSchema], errorSchema) });
const privilegesSchema = z.object({ missingPrivileges: z.array(z.string().regex(/^[\w:.-]+$/)) });

export function readError(json: unknown): { code: string; message: string } | undefined {
  const [error] = failureSchema.safeParse(json).data?.errors ?? [];
  if (!error) return undefined;
  // The rest of a pointer is the row's place in a batch, which tells a merchant nothing.
  const field = error.source?.pointer.match(/[a-z]\w*(?=[/\d]*$)/i)?.[0];
  const message = error.detail || error.title;
  return { code: error.code || `HTTP ${error.status}`, message: field ? `${field}: ${message}` : message };
}

export function diagnose({ status, code, body }: Refusal): Diagnosis | undefined {
  // It has been tried with a new token by the time that anyone reads this.
  if (status === 401) {
    return [
      "The key is right, but the shop refuses the token that it gave for it.",
      "Have the hoster pass the Authorization header on to PHP.",
    ];
  }
  if (code === "FRAMEWORK__QUERY_LIMIT_EXCEEDED") {
    return ["The shop allows too few rows in a search.", "Set shopware.api.max_limit to 250 or more."];
  }
  // The list is JSON inside the error's text.
  const detail = failureSchema.safeParse(body).data?.errors[0].detail ?? "";
  const privileges = privilegesSchema.safeParse(parseJsonAnswer(detail)?.value).data?.missingPrivileges;
  return privileges && lacksPrivileges(privileges);
}

export function lacksPrivileges(privileges: string[]): Diagnosis {
  return [
    `The integration lacks these privileges: ${[...new Set(privileges)].join(", ")}.`,
    "Add them to its role, or make it an administrator.",
  ];
}
