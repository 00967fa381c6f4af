import { type HttpClient, HttpError, type HttpRequest, type HttpResponse, isRead } from "../http/client.js";

export type Outage = "no answer" | 200 | 429 | 500;

/** Stands between a driver and its shop, so that no fake has to know how to fail. */
export class Network {
  outage: Outage | undefined;
  /** Each write is carried out, but its answer is lost the first time that it is sent. */
  losesAnswers = false;
  requests = 0;
  readonly #lost = new Set<string>();

  around(http: HttpClient): HttpClient {
    return {
      send: async (build) => {
        const request = build();
        this.requests++;
        if (this.outage === "no answer") throw noAnswer();
        if (this.outage) return errorPage(this.outage, request);
        const response = await http.send(build);
        const write = `${request.method} ${request.url.pathname} ${request.body}`;
        if (!this.losesAnswers || isRead(request) || this.#lost.has(write)) return response;
        this.#lost.add(write);
        throw noAnswer();
      },
    };
  }
}

function noAnswer(): HttpError {
  return new HttpError("the connection broke", "network");
}

/** It echoes the request, as a proxy's or a debugger's page may. */
function errorPage(status: number, { url, headers = {}, body }: HttpRequest): HttpResponse {
  const page = `<html>Maintenance: ${headers.authorization ?? ""} ${typeof body === "string" ? body.replaceAll('"', "") : ""} ${url.search}</html>`;
  return { status, headers: new Headers({ "content-type": "text/html" }), bytes: Buffer.from(page), body: page };
}
