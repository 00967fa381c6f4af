/** Xentral cannot take this one order. The message is the reason that it is set aside with. */
export class UnfitOrder extends Error {
  override readonly name = "UnfitOrder";
}
