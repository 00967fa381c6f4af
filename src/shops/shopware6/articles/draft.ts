import type { NamedValue } from "../../../commerce/article.js";
import { writes } from "../../kit/articles.js";
import type { FieldGroup } from "../../kit/settings.js";
import { type Change, type Row, upsert } from "../api/changes.js";
import { idFor } from "../api/values.js";
import type { Settings } from "../settings.js";
import type { Product } from "./product-schema.js";
import type { Named, ShopSetup } from "./shop-setup.js";

/** A product or variant that is about to be written. */
export interface Target {
  id: string;
  /** Absent when it is created, which takes all fields. */
  present: Product | undefined;
}

/** Collects the rows of one article, which are saved in one transaction. */
export class Draft {
  readonly changes: Change[] = [];
  /** What had to be left out. The rest is saved all the same. */
  readonly problems: string[] = [];

  constructor(
    readonly settings: Settings,
    readonly setup: ShopSetup,
  ) {}

  writes({ present }: Target, group: FieldGroup): boolean {
    return writes({ settings: this.settings, present }, group);
  }

  add(...changes: Change[]): void {
    this.changes.push(...changes);
  }

  /** The id of the record with this name, which is created if need be. One of ours is known again after a renaming. */
  ensure(entity: string, existing: Named[], name: string, scope = "", fields: Row = {}): string {
    const key = name.toLowerCase();
    const id = idFor(entity, scope, key);
    const found = existing.find((row) => row.name.toLowerCase() === key) ?? existing.find((row) => row.id === id);
    if (!found) this.add(upsert(entity, { id, name, ...fields }));
    return found?.id ?? id;
  }

  /** Properties and the choices of variants are both options in property groups. */
  async options(values: NamedValue[]): Promise<{ id: string; groupId: string }[]> {
    const options: { id: string; groupId: string }[] = [];
    for (const { name, value } of values) {
      const groupId = this.ensure("property_group", await this.setup.named("property_group"), name);
      const existing = await this.setup.named("property_group_option", { groupId });
      options.push({ id: this.ensure("property_group_option", existing, value, groupId, { groupId }), groupId });
    }
    return options;
  }
}
