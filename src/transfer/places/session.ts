import { ShopError } from "../../shops/errors.js";
import { FileError } from "../file-error.js";
import type { Connection, Watcher } from "./connection.js";
import { interrupted, reasonOf, refused } from "./failures.js";

export interface SessionOptions {
  /** What messages call the place. */
  name: string;
  secret: string | undefined;
  timeoutMs: number;
  connect(watcher: Watcher): Connection;
}

/** Runs the steps on one connection in turn. Each ends in time, and fails in words that can be shown. */
export class Session {
  readonly connection: Connection;
  readonly #options: SessionOptions;
  #last: Promise<unknown> = Promise.resolve();
  #running: { timer: NodeJS.Timeout; reject(error: unknown): void } | undefined;
  #ended: { cause: unknown } | undefined;

  constructor(options: SessionOptions) {
    this.#options = options;
    this.connection = options.connect({ progressed: () => this.progressed(), lost: (error) => this.end(error) });
  }

  /** `subject` is the file or folder that a refusal names. */
  run<Result>(subject: string, step: () => Promise<Result>): Promise<Result> {
    const result = this.#last
      .then(() => this.#watch(step))
      .catch((error: unknown) => {
        throw this.#translate(error, subject);
      });
    this.#last = result.catch(() => {});
    return result;
  }

  progressed(): void {
    this.#running?.timer.refresh();
  }

  /** Fails the running step and all later ones, since a library may never answer on a dead connection. */
  end(cause: unknown): void {
    if (this.#ended) return;
    this.#ended = { cause };
    this.#running?.reject(cause);
    this.connection.close();
  }

  async #watch<Result>(step: () => Promise<Result>): Promise<Result> {
    if (this.#ended) throw this.#ended.cause;
    const { timeoutMs } = this.#options;
    const timer = setTimeout(() => this.end(new Error(`no answer for ${timeoutMs / 1000} s`)), timeoutMs);
    try {
      return await new Promise<Result>((resolve, reject) => {
        this.#running = { timer, reject };
        step().then(resolve, reject);
      });
    } finally {
      clearTimeout(timer);
      this.#running = undefined;
    }
  }

  #translate(error: unknown, subject: string): unknown {
    const reason = reasonOf(error, this.#options.secret);
    if (this.connection.isRefusal(error)) return refused(subject, reason);
    return error instanceof ShopError || error instanceof FileError ? error : interrupted(this.#options.name, reason);
  }
}
