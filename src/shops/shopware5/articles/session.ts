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
