import { ARRAY_MODIFIERS } from "./arrays.js";
import type { Modifier, Modifiers } from "./call.js";
import { DATE_MODIFIERS } from "./dates.js";
import { DUMP_MODIFIERS } from "./dumps.js";
import { ESCAPE_MODIFIERS } from "./escape.js";
import { NUMBER_MODIFIERS } from "./numbers.js";
import { REGEX_MODIFIERS } from "./regex.js";
import { STRING_FUNCTIONS } from "./strings.js";
import { TEXT_MODIFIERS } from "./text.js";
import { XENTRAL_MODIFIERS } from "./xentral.js";

export const MODIFIERS: Modifiers = {
  ...ARRAY_MODIFIERS,
  ...DATE_MODIFIERS,
  ...DUMP_MODIFIERS,
  ...ESCAPE_MODIFIERS,
  ...NUMBER_MODIFIERS,
  ...REGEX_MODIFIERS,
  ...STRING_FUNCTIONS,
  ...TEXT_MODIFIERS,
  ...XENTRAL_MODIFIERS,
};

export function findModifier(name: string): Modifier | undefined {
  return Object.hasOwn(MODIFIERS, name) ? MODIFIERS[name] : undefined;
}
