import type { z } from "zod";
import { type ArticleIdentity, skusOf } from "../../commerce/article.js";
import type { AdminApi } from "./api/admin-api.js";
import { type Criteria, equalsAny } from "./api/criteria.js";

/** Products and variants by their numbers, which are unique in a shop whatever their case. */
export class Products<Product extends { productNumber: string }> {
  readonly #byNumber: Map<string, Product>;

  private constructor(products: Product[]) {
    this.#byNumber = new Map(products.map((product) => [product.productNumber.toLowerCase(), product]));
  }

  /** They are looked up afresh each time: a remembered id goes stale, and a read shows what needs no write. */
  static async find<Product extends { productNumber: string }>(
    api: AdminApi,
    identities: ArticleIdentity[],
    criteria: Criteria,
    schema: z.ZodType<Product>,
  ): Promise<Products<Product>> {
    const filter = [equalsAny("productNumber", [...new Set(identities.flatMap(skusOf))])];
    return new Products(await api.all("product", { ...criteria, filter }, schema));
  }

  /** The products with an article's foreign numbers, or else the one with its own. */
  listingsOf({ foreignNumbers, sku }: ArticleIdentity): Product[] {
    const withNumber = (number: string): Product | [] => this.#byNumber.get(number.toLowerCase()) ?? [];
    const listings = foreignNumbers.flatMap(withNumber);
    return listings.length > 0 ? listings : [sku].flatMap(withNumber);
  }

  of(identity: ArticleIdentity): Product | undefined {
    return this.listingsOf(identity)[0];
  }
}
