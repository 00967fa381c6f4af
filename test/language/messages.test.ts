import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { fulfillerOptionsSchema } from "../../src/dispatch/fulfiller.js";
import { FULFILLER_DRIVERS } from "../../src/fulfillers/drivers.js";
import { prepareLines } from "../../src/importer/cart/article-list.js";
import { GERMAN_MESSAGES } from "../../src/language/german-messages.js";
import { labelOf } from "../../src/language/labels.js";
import { SentenceTranslator } from "../../src/language/sentences.js";
import { alertSettingsSchema } from "../../src/monitoring/alert-settings.js";
import { builtInDrivers } from "../../src/shops/drivers.js";
import { linkGroupSchema } from "../../src/sync/link-settings.js";
import { fieldsOf } from "../../src/sync/setting-fields.js";
import { shopOptionsSchema } from "../../src/sync/shop-options.js";

const PLACEHOLDER = /\{\w+\}/g;
const drivers = [...Object.values(builtInDrivers), ...FULFILLER_DRIVERS];
const books = [GERMAN_MESSAGES, ...drivers.map(({ german = {} }) => german)];
const entries = books.flatMap((book) => Object.entries(book));
const translator = new SentenceTranslator(books);

/** The labels and descriptions of a form, at any depth. */
function textsOf({ properties = {}, items }) {
  const own = Object.entries(properties).flatMap(([name, field]) => [
    field.title ?? labelOf(name),
    field.description ?? [],
    textsOf(field),
  ]);
  return [...own.flat(), ...(items ? textsOf(items) : [])];
}

/** What is left of a text without the phrases that these keys know. */
function unknownIn(text, keys) {
  return new SentenceTranslator([Object.fromEntries(keys.map((key) => [key, ""]))]).translate(text).trim();
}

const forms = [
  { id: "the shop options", texts: textsOf(fieldsOf(shopOptionsSchema)) },
  { id: "the link to Xentral", texts: textsOf(fieldsOf(linkGroupSchema)) },
  { id: "the alert settings", texts: textsOf(fieldsOf(alertSettingsSchema)) },
  { id: "the fulfiller options", texts: textsOf(fieldsOf(fulfillerOptionsSchema)) },
  ...drivers.map(({ id, name, description = [], settings, german }) => ({
    id,
    german,
    texts: [name, description, textsOf(fieldsOf(settings))].flat(),
  })),
];

const zodMessages = [
  [z.int().min(1), 0],
  [z.int().max(2), 3],
  [z.int(), "many"],
  [z.int(), 1.5],
  [z.string().min(1), ""],
  [z.string().min(8), "short"],
  [z.string().max(2), "long"],
  [z.array(z.string()).min(1), []],
  [z.email(), "nobody"],
  [z.enum(["kg", "g"]), "lb"],
  [z.record(z.string().min(1), z.string()), { "": "x" }],
  [z.union([z.string(), z.number()]), undefined],
].map(([schema, input]) => schema.safeParse(input).error.issues[0].message);

describe("the translator", () => {
  const sample = new SentenceTranslator([
    {
      Stock: "Bestand",
      "It is late.": "Es ist spät.",
      "{name} is missing.": "{name} fehlt.",
      "No answer: {cause}.": "Keine Antwort: {cause}.",
      "{host} is down ({code})": "{host} ist aus ({code})",
      "no route": "kein Weg",
    },
  ]);

  test.each([
    [
      "takes several sentences in turn",
      "It is late. Mug is missing. It is late.",
      "Es ist spät. Mug fehlt. Es ist spät.",
    ],
    ["leaves unknown sentences", "Who knows? It is late. So it goes.", "Who knows? Es ist spät. So it goes."],
    [
      "translates nested captures",
      "No answer: a.example is down (no route).",
      "Keine Antwort: a.example ist aus (kein Weg).",
    ],
    ["finds a label that stands alone", "Stock", "Bestand"],
    ["finds no label inside longer text", "Stock pot is missing. Out of Stock", "Stock pot fehlt. Out of Stock"],
    ["takes captured text literally", "$& {name} is missing.", "$& {name} fehlt."],
    ["leaves nothing as nothing", "", ""],
  ])("%s", (_what, english, german) => {
    expect(sample.translate(english)).toBe(german);
  });

  test("returns from long texts that almost match", () => {
    for (const [key] of entries.filter(([english]) => english.includes("{"))) {
      const almost = key.replace(PLACEHOLDER, "x").slice(0, -1);
      expect(translator.translate(almost.repeat(2000).slice(0, 2000))).not.toBe("");
    }
    const huge = "Held: Mug has no SKU. ".repeat(50_000);
    expect(translator.translate(huge)).toBe(huge);
  });
});

describe("the German", () => {
  test.each(forms)("covers each label and description of $id", ({ texts, german }) => {
    const keys = Object.keys({ ...GERMAN_MESSAGES, ...german });
    expect(texts).not.toEqual([]);
    expect(texts.map((text) => unknownIn(text, keys)).filter(Boolean)).toEqual([]);
  });

  test("covers what zod says about a form's fields", () => {
    expect(zodMessages.filter((message) => unknownIn(message, Object.keys(GERMAN_MESSAGES)))).toEqual([]);
  });

  test("has the placeholders of its English, each once", () => {
    const names = (text) => (text.match(PLACEHOLDER) ?? []).sort();
    for (const [english, german] of entries) {
      expect(names(german), english).toEqual(names(english));
      expect(names(english), english).toEqual([...new Set(names(english))]);
    }
  });

  test("starts with the placeholder that starts an English sentence, since that may catch earlier text", () => {
    for (const [english, german] of entries) {
      const [, first] = /^(\{\w+\}).*\.$/.exec(english) ?? [];
      if (first) expect(german.slice(0, first.length), english).toBe(first);
    }
  });

  test("is the same wherever two books have one key", () => {
    const merged = new Map(entries);
    expect(entries.filter(([english, german]) => merged.get(english) !== german)).toEqual([]);
  });

  test("has no key that the source has lost", () => {
    const root = new URL("../../src/", import.meta.url);
    const source = readdirSync(root, { recursive: true })
      .filter((path) => /\.tsx?$/.test(path) && !/\bgerman[\w-]*\.ts$/.test(path))
      .map((path) => readFileSync(new URL(path, root), "utf8").replace(/^ {2}german: \{$.*?^ {2}\},$/gms, ""))
      .join("\n");
    // These are put together from pieces, so they are held against the real thing.
    const lines = [undefined, "<b>"].map((sku) => ({ kind: "product", name: "Mug", sku, quantity: "1", gross: "1" }));
    const composed = [...forms.flatMap(({ texts }) => texts), ...zodMessages, ...prepareLines(lines).holds];

    const stale = entries
      .map(([english]) => english)
      .filter((key) => !key.split(PLACEHOLDER).every((part) => source.includes(part.replace(/^: /, ""))))
      .filter((key) => !composed.some((text) => unknownIn(text, [key]) === ""));
    expect(stale).toEqual([]);
  });

  test.each([
    ["Held: Gift box has no SKU.", "Angehalten: Gift box hat keine SKU."],
    [
      "Held: The order is not paid (payment method: none). Gift box has no SKU. The order names no buyer.",
      "Angehalten: Die Bestellung ist nicht bezahlt (Zahlungsart: keine). Gift box hat keine SKU. In der Bestellung fehlt der Name des Käufers.",
    ],
    [
      "Held: Nord GmbH sent the same order before, as 17. This may be a repeat. Mug (M-1): 3 ordered, 1 in stock.",
      "Angehalten: Nord GmbH hat dieselbe Bestellung schon einmal gesendet, als 17. Vielleicht ist sie doppelt. Mug (M-1): 3 bestellt, 1 im Bestand.",
    ],
    [
      'Order 1001 cannot be sent. Its status in the shop is "refunded".',
      "Bestellung 1001 kann nicht gesendet werden. Ihr Status im Shop ist „Rückerstattet“.",
    ],
    [
      "No answer from the shop: shop.example cannot be reached (ENOTFOUND). Check its address and that it is online.",
      "Keine Antwort vom Shop: shop.example ist nicht erreichbar (ENOTFOUND). Prüfen Sie seine Adresse und ob er online ist.",
    ],
    [
      'The shop failed with HTTP 500: "Out of memory. Sorry.". If that lasts, see its error log.',
      'Der Shop meldet den Fehler HTTP 500: "Out of memory. Sorry.". Wenn das anhält, sehen Sie in sein Fehlerprotokoll.',
    ],
    [
      "MUG-RED: The shop refused it (product_invalid_sku): Invalid or duplicated SKU. The rest is in the shop.",
      "MUG-RED: Der Shop hat das abgelehnt (product_invalid_sku): Invalid or duplicated SKU. Der Rest ist im Shop.",
    ],
    [
      "The shop has 2 orders that are not in the ERP and 0 outbox entries. Force the removal to discard them.",
      "Im Shop ist noch etwas offen. Bestellungen, die nicht in Xentral sind: 2, Einträge im Postausgang: 0. Erzwingen Sie das Entfernen, um das zu verwerfen.",
    ],
    [
      "must be a two-letter country code such as DE, or EU",
      "Geben Sie einen Ländercode aus zwei Buchstaben ein, etwa DE. Auch EU ist möglich.",
    ],
    ["Too big: expected number to be <=3650", "Die Zahl darf höchstens 3650 sein."],
  ])("for %s", (english, german) => {
    expect(translator.translate(english)).toBe(german);
  });
});
