import type { FieldGroup } from "../../kit/settings.js";
import type { ShopwareApi } from "../api.js";
import type { CategoryTree } from "./categories.js";
import type { VariantIndex } from "./find-variants.js";
import type { ShopSetup } from "./shop-setup.js";

/** What the articles of one export share. */
export interface Session {
  api: ShopwareApi;
  setup: ShopSetup;
  categories: CategoryTree;
  variantWith: VariantIndex;
}

/** A lasting fault of one article. The others in its batch go on. */
export class ArticleProblem extends Error {
  override readonly name = "ArticleProblem";
}

/** What is created takes all fields. */
export function writes({ api }: Pick<Session, "api">, present: object | undefined, group: FieldGroup): boolean {
  return !present || api.settings.overwrite.includes(group);
}
