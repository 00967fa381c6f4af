import { ActionNeededError, type ShopError } from "../contract.js";
import { RefusedError } from "../errors.js";
import { WooApi } from "./api.js";
import { type Credentials, methodOf } from "./authentication.js";
import { WRONG_CREDENTIALS } from "./failures.js";

/** Several causes share each of WooCommerce's two 401 answers. Asking in other ways tells them apart. */
export async function whyUnauthorized(api: WooApi, refusal: RefusedError): Promise<ShopError> {
  const method = methodOf(api.credentials);
  const unknownKey = new ActionNeededError(
    "The shop does not know this consumer key.",
    "Check apiUser, or create a key under WooCommerce, Settings, Advanced, REST API.",
  );
  if (method === "oauth") {
    // Only the message sets an unknown key apart, in the shop's language. So it is compared with a made-up key's.
    const madeUp = await probe(api, { apiUser: "ck_probe" });
    return madeUp?.message === refusal.answer.message ? unknownKey : refusal;
  }
  if (refusal.answer.code === WRONG_CREDENTIALS) return refusal;

  // Only a known key is told that its secret is wrong. The real secret stays out of the shop's access log.
  const viaQuery = method === "basic" ? await probe(api, { authentication: "query", apiKey: "cs_probe" }) : undefined;
  if (viaQuery?.code === WRONG_CREDENTIALS) {
    return new ActionNeededError(
      "The key is known, but the shop's server drops the Authorization header.",
      'Set authentication to "query" or "oauth", or have the hoster pass the header on.',
    );
  }
  if (await probe(api, { authentication: "oauth" })) return unknownKey;
  return new ActionNeededError(
    "The key is right, but WordPress does not see the request as HTTPS and ignores it.",
    'Set authentication to "oauth", or mend the proxy in front of the shop.',
  );
}

/** The refusal of a read with these credentials, or nothing if it succeeds. */
async function probe(api: WooApi, changes: Partial<Credentials>): Promise<RefusedError["answer"] | undefined> {
  const changed = new WooApi({ ...api.credentials, ...changes }, api.context);
  try {
    await changed.ping();
    return undefined;
  } catch (error) {
    if (error instanceof RefusedError) return error.answer;
    throw error;
  }
}
