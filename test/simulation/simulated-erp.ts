import { cartOf, erpClient } from "../support/erp.js";

/** An ERP that remembers what the gateway has promised it, and notes when a promise is broken. */
export class SimulatedErp {
  broken = [];
  /** By the order's number. */
  references = new Map();
  acknowledged = new Set();
  parcels = new Map();
  stock = new Map();
  #unconfirmed = { stock: new Set(), shipments: new Set() };

  constructor(importUrl) {
    const client = erpClient(importUrl);
    this.call = (...request) => client.call(...request).catch(() => undefined);
  }

  get isAnswered() {
    return this.#unconfirmed.stock.size + this.#unconfirmed.shipments.size === 0;
  }

  /** One run, single or in batches. */
  async poll(size) {
    if ((await this.call("auth")) !== "success") return;
    for (let left = size > 1 ? 1 : ((await this.call("getauftraegeanzahl", "")) ?? 0); left > 0; left--) {
      for (const entry of (await this.call("getauftrag", { anzgleichzeitig: String(size) })) ?? [])
        await this.#take(entry);
    }
  }

  async #take(entry) {
    const number = cartOf(entry).onlinebestellnummer;
    if (this.acknowledged.has(number)) this.broken.push(`Order ${number} was offered after its acknowledgement.`);
    if ((this.references.get(number) ?? entry.id) !== entry.id) this.broken.push(`Order ${number} came under two ids.`);
    this.references.set(number, entry.id);
    if ((await this.call("deleteauftrag", { auftrag: entry.id })) === "ok") this.acknowledged.add(number);
  }

  /** Figures only rise, so that an older one shows. */
  changeStock(sku) {
    this.stock.set(sku, (this.stock.get(sku) ?? 0) + 1);
    this.#unconfirmed.stock.add(sku);
  }

  /** A further parcel is reported together with the earlier ones, as the ERP does. */
  ship(number) {
    const parcels = this.parcels.get(number) ?? [];
    this.parcels.set(number, [...parcels, `PARCEL-${number}-${parcels.length}`]);
    this.#unconfirmed.shipments.add(number);
  }

  /** The promises cover what was accepted, so a call without its success is made again. The real ERP leaves that to a person. */
  async report() {
    const { stock, shipments } = this.#unconfirmed;
    for (const sku of [...stock]) {
      if ((await this.call("sendlistlager", [{ nummer: sku, anzahl_lager: this.stock.get(sku) }])) === 1)
        stock.delete(sku);
    }
    for (const number of [...shipments]) {
      const report = { auftrag: this.references.get(number), trackinglist: this.parcels.get(number) };
      if ((await this.call("updateauftrag", report)) === "ok") shipments.delete(number);
    }
  }
}
