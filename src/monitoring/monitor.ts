import { getGatewaySetting, setGatewaySetting } from "../store/gateway-setting-rows.js";
import type { SecretBox } from "../store/secret-box.js";
import type { Values } from "../sync/setting-fields.js";
import { parseChanged } from "../sync/setting-values.js";
import type { Shop, SyncContext } from "../sync/shop.js";
import { type ShopStatus, shopStatus } from "../sync/shop-status.js";
import { type AlertSettings, alertSettingsSchema } from "./alert-settings.js";
import { type Health, healthOf } from "./health.js";

export interface Examination {
  status: ShopStatus;
  health: Health;
}

/** Says how a shop is doing, by limits that the merchant can change. */
export class Monitor {
  constructor(
    private readonly sync: SyncContext,
    private readonly secrets: SecretBox,
  ) {}

  async settings(): Promise<AlertSettings> {
    const sealed = await getGatewaySetting(this.sync.db, "alerts");
    return alertSettingsSchema.parse(sealed ? this.secrets.open(sealed) : {});
  }

  /** Changes only the given fields. */
  async editSettings(changes: Values): Promise<AlertSettings> {
    const settings = parseChanged(alertSettingsSchema, await this.settings(), changes);
    await setGatewaySetting(this.sync.db, "alerts", this.secrets.seal(settings));
    return settings;
  }

  async examine(shop: Shop): Promise<Examination> {
    const status = await shopStatus(this.sync, shop);
    return { status, health: healthOf(status, shop.options.flows.orders, await this.settings(), this.sync.clock()) };
  }
}
