import { decimal, decimalSchema } from "../../commerce/money.js";
import { InboundError, type Referenced } from "../inbound.js";
import type { OctopiaApi } from "./api.js";
import { isRejection, jsonOf } from "./failures.js";
import type { Sheet } from "./product-sheets.js";
import { fieldsSchema, linesOf } from "./values.js";

type Fields = Record<string, unknown>;

/** Safe to repeat: Octopia's catalog is shared by all sellers, and a request only fills what is empty there. */
export async function referenceProducts(api: OctopiaApi, sheets: Sheet[]): Promise<Referenced[]> {
  const { sellerId, language } = api.settings;
  const answers = new Map<string, Fields>();
  const problems: string[] = [];
  for (const { key, sku, gtin, condition, fields } of sheets) {
    // Of several SKUs with one GTIN and condition, Octopia can know only the first.
    if (answers.has(key)) continue;
    answers.set(key, {});
    try {
      const body = { gtin, productCondition: condition, sellerId, language, ...fields };
      answers.set(key, fieldsSchema.catch({}).parse(jsonOf(await api.send("fulfillment-products", { body }))));
    } catch (error) {
      if (!isRejection(error)) throw error;
      problems.push(`Octopia refused the product ${sku}: "${error.answer.message}".`);
    }
  }
  if (problems.length > 0) throw new InboundError("invalid", problems.join(" "), "Any others are referenced.");
  return [...new Map(sheets.map((sheet) => [sheet.sku, sheet])).values()].map(
    ({ key, sku, gtin, condition, fields, omitted }) => ({
      ...{ sku, gtin, condition, omitted },
      kept: differences(fields, answers.get(key) ?? {}),
    }),
  );
}

function differences(sent: Sheet["fields"], answer: Fields): Referenced["kept"] {
  const pairs = Object.entries(sent).flatMap(([field, value]) => {
    const kept = typeof answer[field] === "boolean" ? String(answer[field]) : linesOf(answer[field]).join();
    return value === undefined || kept === "" ? [] : { field, sent: String(value), kept };
  });
  const isSame = ({ field, sent: value, kept }: (typeof pairs)[number]): boolean =>
    typeof sent[field] === "number" && decimalSchema.safeParse(kept).success ? decimal(kept).eq(value) : kept === value;
  return pairs.length > 0 ? pairs.filter((pair) => !isSame(pair)) : null;
}
