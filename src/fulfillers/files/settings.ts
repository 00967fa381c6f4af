import { z } from "zod";
import { placeSettings } from "../../transfer/places/settings.js";
import { formatSettings, templateSetting } from "../../transfer/settings.js";

const { decimalSeparator: _noAmounts, ...withoutAmounts } = formatSettings;

/** All that decides what a file means, wherever it lies. */
export const contentSettingsSchema = z.strictObject({
  ...withoutAmounts,
  templates: z
    .strictObject({
      deliveryNote: templateSetting("Writes a file for one delivery note from $beleg."),
      tracking: templateSetting("Turns the warehouse's file into Xentral's standard tracking XML."),
    })
    .prefault({})
    .describe("Smarty templates for files that are not in Xentral's standard formats."),
});

export const settingsSchema = z.strictObject({ ...placeSettings, ...contentSettingsSchema.shape });

/** What it takes to read or write a file. */
export interface Terms {
  settings: z.output<typeof contentSettingsSchema>;
  now: Date;
  timeZone: string;
}
