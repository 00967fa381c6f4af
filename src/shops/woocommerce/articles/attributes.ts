import type { Article, NamedValue, Variant } from "../../../commerce/article.js";
import { escapeAngles } from "../markup.js";
import { type Attribute, sameName } from "./product-schema.js";

type GlobalAttributes = { id: number; name: string }[];

/** WooCommerce stores a product's options in one string, with this between them. */
function asOption(value: string): string {
  return value.replaceAll("|", "/");
}

/** New variations need the axes that the product has already. Another set would break its choices. */
export function axesFit({ axes }: Article, present: Attribute[]): boolean {
  const shops = present.filter(({ variation }) => variation);
  const agree =
    shops.length === axes.length && axes.every((axis) => shops.some(({ name }) => sameName(name, axis.name)));
  return shops.length === 0 || agree;
}

/**
 * The product's attributes with the ERP's worked in. The list replaces the shop's, so it keeps all that the ERP does
 * not name. An axis only ever gains options, since variations depend on them.
 */
export function mergeAttributes(
  present: Attribute[],
  globals: GlobalAttributes,
  { axes, newVariants, properties }: { axes: Article["axes"]; newVariants: Variant[]; properties: NamedValue[] },
): Attribute[] {
  const merged = present.map((attribute) => ({ ...attribute }));
  const named = (name: string): Attribute => {
    const found = merged.find((attribute) => sameName(attribute.name, name));
    if (found) return found;
    const id = globals.find((global) => sameName(global.name, name))?.id ?? 0;
    const added = { id, name, position: merged.length, visible: true, variation: false, options: [], option: "" };
    merged.push(added);
    return added;
  };

  const needed = newVariants.flatMap(({ options }) => options);
  for (const axis of newVariants.length > 0 ? axes : []) {
    const attribute = named(axis.name);
    const values = axis.values.filter((value) =>
      needed.some((option) => option.name === axis.name && option.value === value),
    );
    attribute.variation = true;
    attribute.options = distinct([...attribute.options, ...values.map(asOption)]);
  }
  for (const name of distinct(properties.map((property) => property.name))) {
    const attribute = named(name);
    const values = properties.filter((property) => sameName(property.name, name)).map(({ value }) => asOption(value));
    if (!attribute.variation) attribute.options = distinct(values);
  }
  return merged;
}

export function attributesPayload(attributes: Attribute[]): object[] {
  return attributes.map((attribute) => {
    const { position, visible, variation, options } = attribute;
    return { ...identify(attribute), position, visible, variation, options: options.map(escapeAngles) };
  });
}

/** A variation's choices, spelt as its parent spells them. The shop takes any other spelling for another option. */
export function choicesPayload({ options }: Variant, parents: Attribute[]): object[] {
  return options.flatMap(({ name, value }) => {
    const attribute = parents.find((candidate) => sameName(candidate.name, name));
    const option = attribute?.options.find((candidate) => sameName(candidate, asOption(value)));
    return attribute ? [{ ...identify(attribute), option: escapeAngles(option ?? asOption(value)) }] : [];
  });
}

export function hasChoices(variation: { attributes: Attribute[] }, { options }: Variant): boolean {
  return options.every(({ name, value }) =>
    variation.attributes.some(
      (attribute) => sameName(attribute.name, name) && sameName(attribute.option, asOption(value)),
    ),
  );
}

function identify({ id, name }: Attribute): object {
  return id === 0 ? { name: escapeAngles(name) } : { id };
}

function distinct(values: string[]): string[] {
  return values.filter((value, index) => values.findIndex((other) => sameName(other, value)) === index);
}
