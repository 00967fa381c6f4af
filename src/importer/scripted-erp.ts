import { type CartSummary, describeCart } from "./cart/describe-cart.js";
import { type ErpCall, fetchCarts } from "./erp-player.js";
import type { WireValue } from "./wire/encoding.js";

export type FetchedCart = CartSummary & { reference: string };

export interface ExportedArticle {
  sku: string;
  name: string;
  netPrice: string;
  taxRate: string;
  stock: number;
}

/** The ERP's calls in English, for the contract suite. A call that the gateway does not take throws. */
export class ScriptedErp {
  constructor(private readonly call: ErpCall) {}

  /** The next batch of a run, not acknowledged yet. */
  fetch(): Promise<FetchedCart[]> {
    return this.#carts({ anzgleichzeitig: "100" });
  }

  fetchByNumber(number: string): Promise<FetchedCart[]> {
    return this.#carts({ nummer: number });
  }

  /** Fetches and acknowledges until nothing is left. */
  async importAll(): Promise<FetchedCart[]> {
    await this.#expect("success", "auth", null);
    const imported: FetchedCart[] = [];
    for (let carts = await this.fetch(); carts.length > 0; carts = await this.fetch()) {
      for (const { reference } of carts) await this.#expect("ok", "deleteauftrag", { auftrag: reference });
      imported.push(...carts);
    }
    return imported;
  }

  ship(reference: string, trackingNumbers: string[]): Promise<void> {
    return this.#expect("ok", "updateauftrag", {
      auftrag: reference,
      versandart: "DHL",
      trackinglist: trackingNumbers,
    });
  }

  cancel(reference: string): Promise<void> {
    return this.#expect("ok", "storniereauftrag", { auftrag: reference });
  }

  markPaid(reference: string): Promise<void> {
    return this.#expect("ok", "updatezahlungsstatus", { auftrag: reference, zahlungsstatus: "bezahlt" });
  }

  sendStock(sku: string, quantity: number): Promise<void> {
    return this.#expect(1, "sendlistlager", [{ nummer: sku, anzahl_lager: quantity }]);
  }

  export({ sku, name, netPrice, taxRate, stock }: ExportedArticle): Promise<void> {
    const tax = { steuersatz: taxRate, umsatzsteuer: Number(taxRate) < 15 ? "ermaessigt" : "normal" };
    return this.#expect(1, "sendlist", [{ nummer: sku, name_de: name, preis: netPrice, ...tax, anzahl_lager: stock }]);
  }

  async #carts(request: WireValue): Promise<FetchedCart[]> {
    return (await fetchCarts(this.call, request)).map(({ id, cart }) => ({ reference: id, ...describeCart(cart) }));
  }

  async #expect(success: WireValue, action: string, data: WireValue): Promise<void> {
    const answer = await this.call(action, data);
    if (answer !== success) throw new Error(`The ERP was told: ${String(answer)}`);
  }
}
