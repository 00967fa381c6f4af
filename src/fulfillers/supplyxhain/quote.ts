import { hash } from "node:crypto";
import { decimal, sum, taxFactor, toCents } from "../../commerce/money.js";
import { ActionNeededError } from "../../shops/errors.js";
import type { Basket, Quote } from "../supplier.js";
import { type BaseDocument, type QuotedLine, quoteAnswerSchema } from "./answers.js";
import { listPrices } from "./catalog.js";
import { differencesOf, linesFor, netOf } from "./differences.js";
import { textIn } from "./language.js";
import { partiesOf, type Wanted, wantedOf } from "./requests.js";
import type { VendorApi } from "./vendor-api.js";

/** A vendor's answer to a basket, before it is judged. */
export interface Quoted {
  parties: object;
  wanted: Wanted[];
  lines: QuotedLine[];
  currency: string | null;
  pdfUrl: string | null;
}

export async function askForQuote(
  api: VendorApi,
  base: BaseDocument,
  basket: Basket,
  withPdf = false,
): Promise<Quoted> {
  const { settings } = api;
  const [parties, wanted] = [partiesOf(settings, basket), wantedOf(settings, basket)];
  const items = wanted.map(({ name, product, quantity }) => ({ name, product, quantity: quantity.toNumber() }));
  const response = await api.post(base.quote_url, { ...parties, items, downloadPDF: withPdf }, { readOnly: true });
  const answer = api.read(response, quoteAnswerSchema);
  const lines = answer.items
    .filter(({ quantity }) => !decimal(quantity).isZero())
    .map((line) => {
      const name = textIn(line.name, settings.language);
      const product = line.product ?? (line.isShipping ? null : productNamed(name, wanted));
      return { ...line, name: name || (product ?? ""), product };
    });
  return { parties, wanted, lines, currency: answer.currency ?? base.currency, pdfUrl: answer.pdf_url || answer.url };
}

/** A quote need not repeat the product. The name that was sent then tells it, unless two have that name. */
function productNamed(name: string, wanted: Wanted[]): string | null {
  const [one, other] = wanted.filter((candidate) => candidate.name === name);
  return one && !other ? one.product : null;
}

export async function judge(api: VendorApi, base: BaseDocument, quoted: Quoted): Promise<Quote> {
  const { parties, wanted, currency } = quoted;
  const unagreed = wanted.filter(({ agreedPrice }) => !agreedPrice).flatMap((one) => linesFor(one, quoted.lines));
  const differences = differencesOf(api.settings, wanted, {
    ...quoted,
    listPrices: await listPrices(api, base, unagreed),
  });
  const lines = quoted.lines.map(({ sku: _sku, ...line }) => line);
  const gross = quoted.lines.flatMap((line) => (line.taxRate ? netOf(line).times(taxFactor(line.taxRate)) : []));
  // An approval holds for these goods at these prices to this address, in whatever order the vendor lists them.
  const identity = [
    base.order_url,
    parties,
    currency,
    lines.map((line) => JSON.stringify(line)).sort(),
    differences.toSorted(),
  ];
  return {
    currency,
    lines,
    net: toCents(sum(quoted.lines.map(netOf))).toFixed(2),
    gross: gross.length === lines.length ? toCents(sum(gross)).toFixed(2) : null,
    differences,
    terms: hash("sha256", JSON.stringify(identity)).slice(0, 24),
  };
}

export async function quotePdf(api: VendorApi, { pdfUrl }: Quoted): Promise<Buffer> {
  if (!pdfUrl) throw new ActionNeededError("The vendor offers no PDF of its quote.", "Ask for the quote without one.");
  const response = await api.download(api.resolve(pdfUrl));
  if (response.status === 200 && response.bytes.subarray(0, 1024).includes("%PDF-")) return response.bytes;
  throw api.failure(response);
}
