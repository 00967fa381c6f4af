import { HttpError } from "../http/client.js";

const BRAND = Symbol.for("shopimporter-gateway.ShopError");

/** The shop could not do something, and the message says why in words that are safe to show. */
export abstract class ShopError extends Error {
  /** By name, so that a driver that was installed with its own copy of this package is understood too. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    if (!(value instanceof Error && BRAND in value)) return false;
    for (let type = Object.getPrototypeOf(value); type; type = Object.getPrototypeOf(type)) {
      // biome-ignore lint/complexity/noThisInStatic: it is the subclass on the right of instanceof.
      if (type.constructor.name === this.name) return true;
    }
    return false;
  }
}
Object.defineProperty(ShopError.prototype, BRAND, { value: true });

/** A fault that passes by itself, such as an outage or a rate limit. The gateway tries again, with growing pauses. */
export class TryAgainError extends ShopError {
  override readonly name: string = "TryAgainError";

  constructor(
    message: string,
    /** How long the shop asked to be left alone. */
    readonly retryAfterMs?: number,
  ) {
    super(message);
  }
}

/** A fault that stays until a person acts, such as a wrong key. The merchant is shown both sentences. */
export class ActionNeededError extends ShopError {
  override readonly name: string = "ActionNeededError";

  constructor(problem: string, remedy: string) {
    super(`${problem} ${remedy}`);
  }
}

/** What an API said when it refused a request. Go by `status` and `code`: shops translate their messages. */
export interface Refusal {
  status: number;
  code: string;
  /** Shortened, and without secrets. */
  message: string;
  /** The answer's JSON. It may hold anything, so it belongs in no message. */
  body: unknown;
}

/** The shop's API understood a request and said no. Catch it where a 404 or a conflict has a meaning of its own. */
export class RefusedError extends ActionNeededError {
  constructor(
    readonly answer: Refusal,
    problem: string,
    remedy: string,
  ) {
    super(problem, remedy);
  }
}

export function isRefusal(error: unknown, status: number): error is RefusedError {
  return error instanceof RefusedError && error.answer.status === status;
}

/** The shop asks for a pause, so it gets no further request now. */
export class BusyError extends TryAgainError {}

/** Turns a failure of the HTTP client into its cause and remedy, and leaves any other error as it is. */
export function translateHttpError(error: unknown): unknown {
  if (!(error instanceof HttpError)) return error;
  return error.kind === "certificate"
    ? new ActionNeededError(`The shop is not trusted: ${error.message}.`, "Check its certificate and its address.")
    : new TryAgainError(`No answer from the shop: ${error.message}. Check its address and that it is online.`);
}
