import { z } from "zod";
import { CODE_PAGES } from "./formats/text.js";
import { compileTemplate, TemplateError } from "./smarty/template.js";

/** How a partner's files are written, and how it wants ours. */
export const formatSettings = {
  format: z.enum(["xml", "csv"]).default("xml").describe("The standard format of the files that the partner gets."),
  extension: z
    .string()
    .regex(/^[A-Za-z0-9]{1,10}$/, "may hold letters and digits")
    .optional()
    .describe("The ending of files that a template writes, such as edi. Without it, that of the format."),
  settleSeconds: z
    .int()
    .min(0)
    .max(3600)
    .default(10)
    .describe("A file that has changed more recently counts as still being written."),
  encoding: z
    .enum(CODE_PAGES)
    .optional()
    .describe("For a file that is not Unicode. Without it, Windows-1252 is tried."),
  delimiter: z.enum(["semicolon", "tab", "comma", "bar"]).optional().describe("Of CSV. Without it, it is detected."),
  decimalSeparator: z.enum(["point", "comma"]).optional().describe("Decides what a number such as 1.234 means."),
};

export type FormatSettings = z.output<z.ZodObject<typeof formatSettings>>;

export function templateSetting(description: string): z.ZodOptional<z.ZodString> {
  return z
    .string()
    .superRefine((source, context) => {
      try {
        compileTemplate(source);
      } catch (error) {
        if (!(error instanceof TemplateError)) throw error;
        context.addIssue(error.message);
      }
    })
    .optional()
    .meta({ description, format: "multiline" });
}
