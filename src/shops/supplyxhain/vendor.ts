import type { DriverContext } from "../contract.js";
import type { Customer, Settings } from "./settings.js";

export interface Vendor extends DriverContext {
  settings: Settings;
}

/** A request of a customer who has signed in. */
export interface Visit extends Vendor {
  customer: Customer;
}

/** A request that is refused. The message is for the customer. */
export class Rejection extends Error {
  override readonly name = "Rejection";

  constructor(
    readonly status: 400 | 401 | 404 | 409 | 413 | 422 | 429,
    message: string,
    readonly headers: Record<string, string> = {},
  ) {
    super(message);
  }
}
