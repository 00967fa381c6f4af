import { z } from "zod";
import type { Article, NamedValue } from "../../../commerce/article.js";
import { writes } from "../../kit/articles.js";
import type { ShopwareApi } from "../api.js";
import { isSame, rows, text } from "../fields.js";
import type { Product } from "./product-schema.js";
import type { Session } from "./session.js";

const setSchema = z.object({ id: z.int(), name: text, options: rows(z.object({ id: z.int(), name: text })) });

type PropertySet = z.output<typeof setSchema>;

/** The list replaces the product's values, so those of properties that the ERP does not name are sent along. */
export async function propertyFields(
  session: Session,
  article: Article,
  present: Product | undefined,
): Promise<object> {
  if (article.properties.length === 0 || !writes({ settings: session.api.settings, present }, "attributes")) return {};
  const set = await setOf(session.api, present);
  const optionId = (name: string): number | undefined => set.options.find((option) => isSame(option.name, name))?.id;
  const supplied = article.properties.map(({ name }) => optionId(name));
  const kept = present?.propertyValues.filter((value) => !supplied.includes(value.optionId)) ?? [];
  // The shop's database would take two that differ in case for one, and fail on the second.
  const distinct = article.properties.filter(
    (a, index, all) => index === all.findIndex((b) => isSame(a.name, b.name) && isSame(a.value, b.value)),
  );
  const values = distinct.map(({ name, value }) => {
    const id = optionId(name);
    return { option: id === undefined ? { name } : { id }, value };
  });
  return { filterGroupId: set.id, propertyValues: [...kept.map(({ id }) => ({ id })), ...values] };
}

export async function readProperties(api: ShopwareApi, product: Product): Promise<NamedValue[]> {
  if (!product.filterGroupId || product.propertyValues.length === 0) return [];
  const set = await api.find(`propertyGroups/${product.filterGroupId}`, setSchema);
  return product.propertyValues.flatMap(({ optionId, value }) => {
    const name = set?.options.find(({ id }) => id === optionId)?.name;
    return name && value ? [{ name, value }] : [];
  });
}

async function setOf(api: ShopwareApi, present: Product | undefined): Promise<PropertySet> {
  const name = api.settings.propertySet;
  const own = present?.filterGroupId && (await api.find(`propertyGroups/${present.filterGroupId}`, setSchema));
  if (own) return own;
  const [named] = (await api.page("propertyGroups", setSchema, [["groups.name", "=", name]])).data;
  return named ?? { id: await api.create("propertyGroups", { name }), name, options: [] };
}
