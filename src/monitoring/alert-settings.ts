import { z } from "zod";
import { LANGUAGES } from "../language/translator.js";

const minutes = z.int().min(1).max(10_080);

export const alertSettingsSchema = z.strictObject({
  webhookUrl: z
    .url({ protocol: /^https?$/, error: "must be an address such as https://chat.example/hooks/123", abort: true })
    .refine((address) => !new URL(address).username, "must not hold a user or password")
    .optional()
    .meta({
      secret: true,
      description: "Gets each alert as a POST with JSON, in the form of a chat's incoming webhook.",
    }),
  language: z.enum(LANGUAGES).default("en").describe("The language of an alert's text."),
  silentMinutes: minutes.default(60).describe("The ERP counts as stopped after this long without a poll."),
  failingMinutes: minutes.default(15).describe("A shop counts as failing after this long without a good answer."),
});

export type AlertSettings = z.output<typeof alertSettingsSchema>;
