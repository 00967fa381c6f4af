import { expect, test } from "vitest";
import { readOrderFile } from "../../src/shops/files/read-orders.js";
import { contentSettingsSchema } from "../../src/shops/files/settings.js";
import { auftrag, csvFile, HEAD, MUG, xmlFile } from "../shops/files/samples.js";
import { diceFor } from "../simulation/dice.js";
import { ROUNDS, SEED } from "./capped-gateway.js";
import { damage, oddText } from "./mutations.js";

const FIELDS = [
  ...Object.keys({ ...HEAD, ...MUG }),
  "gesamtsumme",
  "steuersatz",
  "rabatt",
  "waehrung",
  "lieferdatum",
  "lieferland",
];
const NUMBERS = [
  "9999999999",
  "0.00000000000000000001",
  "-0",
  "1e309",
  "9999-12-31",
  "2999-12-31T23:59:59-23:59",
  ".",
  "1.000.000",
];

test("a partner's files, mutated, give orders or a cause, and never an unexplained error", () => {
  const dice = diceFor(SEED, "files");
  const orders = xmlFile(
    "{foreach $object as $row}",
    auftrag({ name: "{$row->beleg_name}" }, [{ menge: "{$row->artikel_menge}" }]),
    "{/foreach}",
  );
  const settings = [{}, {}, { prices: "gross" }, { templates: { orders } }].map((given) =>
    contentSettingsSchema.parse(given),
  );
  const counts = { orders: 0, refusals: 0 };
  for (let round = 0; round < 4 * ROUNDS; round++) {
    const change = { [dice.pick(FIELDS)]: dice.pick([oddText(dice).slice(0, 5000), dice.pick(NUMBERS)]) };
    const file = Buffer.from(dice.pick([csvFile([change]), xmlFile(auftrag(change, [change]))]));
    const terms = {
      settings: dice.pick(settings),
      clock: () => new Date(),
      merchant: { homeCountry: "DE", timeZone: "Europe/Berlin" },
    };
    const { items, problems } = readOrderFile(dice.roll(3) === 0 ? Buffer.from(damage(file, dice)) : file, terms);
    expect(problems.join(), `round ${round}`).not.toContain("unexpectedly");
    counts.orders += items.length;
    counts.refusals += problems.length;
  }
  expect(Math.min(counts.orders, counts.refusals)).toBeGreaterThan(ROUNDS / 2);
});
