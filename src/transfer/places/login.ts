import { ActionNeededError } from "../../shops/errors.js";
import type { PlaceSettings } from "./settings.js";

export interface Login {
  user: string;
  secret: string;
}

export function loginOf({ apiUser, apiKey }: PlaceSettings): Login {
  if (apiUser && apiKey) return { user: apiUser, secret: apiKey };
  throw new ActionNeededError("The login for the server is incomplete.", "Enter the user and the password or key.");
}

/** Also one that is damaged or in a foreign format, since none may be sent as a password. */
export function isPrivateKey(secret: string): boolean {
  return /PRIVATE KEY ?--|^PuTTY-User-Key-File/.test(secret);
}
