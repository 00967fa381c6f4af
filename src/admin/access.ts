import { createHmac, randomBytes } from "node:crypto";
import { HOUR, shift } from "../commerce/time.js";
import { equalsInConstantTime } from "../importer/wire/token.js";
import { deleteSession, hasSession, insertSession } from "../store/session-rows.js";
import type { SyncContext } from "../sync/shop.js";
import { SignInThrottle } from "../sync/sign-in-throttle.js";

export const SESSION_MS = 12 * HOUR;

export function bearerToken(authorization: string | undefined): string {
  return /^Bearer +(.+)$/i.exec(authorization ?? "")?.[1] ?? "";
}

/** Who may use the admin side: by its token, or by a session that was opened with it. */
export class AdminAccess {
  readonly #throttle: SignInThrottle;

  constructor(
    private readonly sync: SyncContext,
    private readonly adminToken: string,
  ) {
    this.#throttle = new SignInThrottle(sync.clock);
  }

  /** Returns the status with which to refuse this token, if it is neither the admin's nor `alternative`. */
  async refusal(token: string, alternative?: string): Promise<401 | 429 | undefined> {
    if ([this.adminToken, alternative].some((known) => known && equalsInConstantTime(token, known))) return undefined;
    return (await this.#throttle.penalize("admin")) ? 429 : 401;
  }

  async openSession(): Promise<string> {
    const { db, clock } = this.sync;
    const session = randomBytes(32).toString("base64url");
    await insertSession(db, { hash: this.#derive("session", session), expiresAt: shift(clock(), SESSION_MS) }, clock());
    return session;
  }

  isOpen(session: string): Promise<boolean> {
    return hasSession(this.sync.db, this.#derive("session", session), this.sync.clock());
  }

  closeSession(session: string): Promise<void> {
    return deleteSession(this.sync.db, this.#derive("session", session));
  }

  /** What each form of this session must send back. */
  formToken(session: string): string {
    return this.#derive("form", session);
  }

  /** Keyed with the admin token, so that replacing it ends all sessions. */
  #derive(purpose: string, session: string): string {
    return createHmac("sha256", this.adminToken).update(`${purpose}/${session}`).digest("base64url");
  }
}
