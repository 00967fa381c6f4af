import { ActionNeededError, TryAgainError } from "../../shops/errors.js";

const MAX_REASON_LENGTH = 200;

export function codeOf(error: unknown): unknown {
  return typeof error === "object" && error !== null && "code" in error ? error.code : undefined;
}

/** For `catch`: gives nothing for an error with one of these codes, and throws any other. */
export function ignoring(...codes: unknown[]): (error: unknown) => undefined {
  return (error) => {
    if (!codes.includes(codeOf(error))) throw error;
  };
}

/** A server may repeat what it was sent, so its words are shown without the secret. */
export function reasonOf(error: unknown, secret: string | undefined): string {
  const code = codeOf(error);
  if (typeof code === "string" && /^[A-Z]\w+$/.test(code)) return code;
  const text = error instanceof Error ? error.message : String(error);
  return (secret ? text.replaceAll(secret, "…") : text)
    .replace(/[\s\p{Cc}]+/gu, " ")
    .slice(0, MAX_REASON_LENGTH)
    .replace(/[. ]+$/, "");
}

export function refused(path: string, reason: string): ActionNeededError {
  return new ActionNeededError(
    `Access to ${path} was refused (${reason}).`,
    "Check the permissions and the free space there.",
  );
}

export function interrupted(place: string, reason: string): TryAgainError {
  return new TryAgainError(
    `Exchanging files with ${place} failed (${reason}). If that lasts, check the address and that it can be reached.`,
  );
}

export function loginRefused(host: string): ActionNeededError {
  return new ActionNeededError(`The server ${host} refused the login.`, "Check the user and the password or key.");
}

export function noSuchBase(path: string): ActionNeededError {
  return new ActionNeededError(
    `The server has no folder ${path} that this user may open.`,
    "Check the path in the address, where /~/ stands for the user's home folder.",
  );
}
