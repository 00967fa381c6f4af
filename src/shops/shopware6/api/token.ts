import { isRefusal, RefusedError, TryAgainError } from "../../errors.js";
import type { JsonApi } from "../../kit/json-api.js";
import { type Grant, grantSchema } from "../../kit/token-cache.js";
import type { Settings } from "../settings.js";

export function requestGrant(send: JsonApi, { apiUser, apiKey }: Settings): Promise<Grant> {
  const body = { grant_type: "client_credentials", client_id: apiUser, client_secret: apiKey };
  return send("oauth/token", grantSchema, { body, readOnly: true }).catch((error: unknown) => {
    throw explainRefusal(error);
  });
}

function explainRefusal(error: unknown): unknown {
  if (isRefusal(error, 404) || isRefusal(error, 405)) {
    return new RefusedError(
      error.answer,
      "Shopware's Admin API is not at this address.",
      "Enter the address of the administration, without /admin.",
    );
  }
  // An id that lacks the prefix of a key is answered with HTTP 500, which would pass for an outage.
  const malformed = error instanceof TryAgainError && error.message.includes("Access key is invalid");
  if (!(malformed || isRefusal(error, 400) || isRefusal(error, 401))) return error;
  // As a 401, it is never taken for the fault of the item at hand.
  return new RefusedError(
    { status: 401, code: "invalid_client", message: "", body: undefined },
    "The shop does not accept the access key ID or its secret.",
    "Check apiUser and apiKey, or create an integration under Settings, System, Integrations.",
  );
}
