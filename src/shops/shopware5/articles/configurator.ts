import type { Article, NamedValue, Variant } from "../../../commerce/article.js";
import { isSame } from "../fields.js";
import { type Product, type ShopVariant, variantsOf } from "./product-schema.js";

/** The set replaces the product's choices, so those that its variants have are sent along, by id. */
export function configuratorSet(article: Article, present: Product | undefined): object {
  const used = (present ? variantsOf(present) : []).flatMap((variant) => variant.configuratorOptions);
  const groups = article.axes.map(({ name, values }) => {
    const id = present?.configuratorSet.groups.find((group) => isSame(group.name, name))?.id;
    const kept = new Map(used.filter(({ groupId }) => groupId === id).map((option) => [option.id, option.name]));
    const added = values.filter(
      (value, index) => ![...kept.values(), ...values.slice(0, index)].some((other) => isSame(other, value)),
    );
    const options = [...[...kept.keys()].map((id) => ({ id })), ...added.map((name) => ({ name }))];
    return { ...(id === undefined ? { name } : { id }), options };
  });
  return { groups };
}

export function configuratorOptions({ options }: Pick<Variant, "options">): object[] {
  return options.map(({ name, value }) => ({ group: name, option: value }));
}

export function optionsOf(product: Product, variant: ShopVariant): NamedValue[] {
  return product.configuratorSet.groups.flatMap(({ id, name }) =>
    variant.configuratorOptions.filter(({ groupId }) => groupId === id).map((option) => ({ name, value: option.name })),
  );
}

/** Why a buyer could not choose this variant if it were added. The shop itself would take it. */
export function obstacleTo(variant: Variant, product: Product): string | undefined {
  const { groups } = product.configuratorSet;
  const { sku, options } = variant;
  const hasAxes = options.every(({ name }) => groups.some((group) => isSame(group.name, name)));
  if (groups.length > 0 && (!hasAxes || groups.length !== options.length)) {
    return `${sku} cannot be added: the shop's variants differ in ${groups.map(({ name }) => name).join(", ")}.`;
  }
  const twin = variantsOf(product).find((other) =>
    options.every((a) => optionsOf(product, other).some((b) => isSame(a.name, b.name) && isSame(a.value, b.value))),
  );
  return twin && `${sku} cannot be added: the shop has its combination under the SKU ${twin.number}.`;
}
