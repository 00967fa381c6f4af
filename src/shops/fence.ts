import { type HttpClient, isRead } from "../http/client.js";
import { BusyError } from "./errors.js";

/** A client that starts no write while `isFenced`. Two gateways that deliver the same batch could mail a buyer twice. */
export function fenced(http: HttpClient, isFenced: () => boolean): HttpClient {
  return {
    send: (build) =>
      http.send(() => {
        const request = build();
        if (!isRead(request) && isFenced()) throw new BusyError("The gateway lost its database for a moment.");
        return request;
      }),
  };
}
