import { z } from "zod";
import { RequestError } from "../sync/errors.js";
import { decodePhp, encodePhp, type WireValue } from "./wire/encoding.js";
import type { PhpValue } from "./wire/php-reader.js";
import { phpList, phpRecord } from "./wire/php-schemas.js";
import { type ImportCredentials, wireTokens } from "./wire/token.js";

export const PREVIEW_AGENT = "shopimporter-poll";

const entriesSchema = phpList(phpRecord({ id: z.string(), warenkorbjson: z.string() }));

export interface PollResult {
  waiting: number;
  acknowledged: boolean;
  carts: unknown[];
}

export type ErpCall = (action: string, data: WireValue) => Promise<PhpValue>;

export function erpCaller(
  importUrl: string,
  credentials: ImportCredentials,
  headers: Record<string, string> = {},
): ErpCall {
  const token = wireTokens(credentials).correct;
  return async (action, data) => {
    const body = new URLSearchParams({ token, data: encodePhp(data) });
    const response = await fetch(`${importUrl}index.php?module=import&action=${action}&challenge=`, {
      method: "POST",
      headers,
      body,
    });
    return decodePhp(await response.text());
  };
}

export async function fetchCarts(call: ErpCall, request: WireValue): Promise<{ id: string; cart: unknown }[]> {
  const entries = entriesSchema.parse(await call("getauftrag", request));
  return entries.map(({ id, warenkorbjson }) => ({
    id,
    cart: JSON.parse(Buffer.from(warenkorbjson, "base64").toString()),
  }));
}

/** Plays one import run of the ERP against an importer URL, over the real wire. */
export async function playPoll(
  importUrl: string,
  credentials: ImportCredentials,
  { limit, acknowledge }: { limit: number; acknowledge: boolean },
): Promise<PollResult> {
  const call = erpCaller(importUrl, credentials, { "user-agent": PREVIEW_AGENT });
  const expect = (answer: PhpValue, success: string): void => {
    if (answer !== success) throw new RequestError("conflict", `The ERP would be told: ${String(answer)}`);
  };

  expect(await call("auth", null), "success");
  const waiting = z.int().parse(await call("getauftraegeanzahl", ""));
  const entries = await fetchCarts(call, { anzgleichzeitig: String(limit), holeallestati: 1 });
  if (acknowledge) {
    for (const { id } of entries) expect(await call("deleteauftrag", { auftrag: id, internet: "" }), "ok");
  }
  return { waiting, acknowledged: acknowledge, carts: entries.map(({ cart }) => cart) };
}
