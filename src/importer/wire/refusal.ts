/** A call that is turned down. The ERP never looks at the status; it is for proxies and people. */
export class Refusal extends Error {
  override readonly name = "Refusal";

  constructor(
    readonly status: 400 | 401 | 404 | 409 | 413 | 429,
    message: string,
  ) {
    super(message);
  }
}
