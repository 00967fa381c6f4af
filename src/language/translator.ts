import { type Decimal, decimal } from "../commerce/money.js";
import { type Clock, DAY, HOUR, MINUTE } from "../commerce/time.js";
import { GERMAN_MESSAGES } from "./german-messages.js";
import { GERMAN_PAGES } from "./german-pages.js";
import { fill, type Phrasebook, SentenceTranslator } from "./sentences.js";

export const LANGUAGES = ["en", "de"] as const;

export type Language = (typeof LANGUAGES)[number];

/** A text of the pages. The compiler refuses one that has no German. */
export type Text = keyof typeof GERMAN_PAGES;

export interface Translator {
  language: Language;
  t(text: Text, values?: Record<string, string | number>): string;
  /** For what drivers and schemas say. */
  message(english: string): string;
  number(value: Decimal.Value): string;
  /** With all its decimals, and at least two. */
  money(amount: Decimal.Value, currency: string): string;
  ago(instant: Date): string;
  time(instant: Date, timeZone: string, style?: Intl.DateTimeFormatOptions): string;
}

const LOCALES = { en: "en-GB", de: "de-DE" } as const;
const UNITS = [
  ["day", DAY, 2],
  ["hour", HOUR, 2],
  ["minute", MINUTE, 1],
] as const;

export function translators(driverBooks: readonly Phrasebook[], clock: Clock): (language: Language) => Translator {
  let german: SentenceTranslator | undefined;
  return (language) => {
    const locale = LOCALES[language];
    // Intl takes decimal text as it is, without a detour through a float.
    const format = (value: Decimal.Value, options: Intl.NumberFormatOptions = {}): string =>
      new Intl.NumberFormat(locale, { maximumFractionDigits: 8, ...options }).format(
        decimal(value).toFixed() as `${number}`,
      );
    const t: Translator["t"] = (text, values = {}) =>
      fill(language === "de" ? GERMAN_PAGES[text] : text, (name) => {
        const value = values[name] ?? "";
        return typeof value === "number" ? format(value) : value;
      });
    return {
      language,
      t,
      message(english) {
        if (language === "en") return english;
        german ??= new SentenceTranslator([GERMAN_MESSAGES, ...driverBooks]);
        return german.translate(english);
      },
      number: format,
      money: (amount, currency) => format(amount, { style: "currency", currency, minimumFractionDigits: 2 }),
      ago(instant) {
        const elapsed = clock().getTime() - instant.getTime();
        const [unit, length] = UNITS.find(([, length, from]) => Math.abs(elapsed) >= from * length) ?? [];
        return unit ? new Intl.RelativeTimeFormat(locale).format(-Math.trunc(elapsed / length), unit) : t("just now");
      },
      time: (instant, timeZone, style = { dateStyle: "medium", timeStyle: "short" }) =>
        new Intl.DateTimeFormat(locale, { ...style, timeZone }).format(instant),
    };
  };
}
