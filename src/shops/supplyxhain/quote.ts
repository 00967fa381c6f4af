import { randomBytes } from "node:crypto";
import { countryName } from "../../commerce/countries.js";
import { decimal } from "../../commerce/money.js";
import { DAY } from "../../commerce/time.js";
import { billedParty, isNamed } from "./parties.js";
import { lookUp, nameOf, type PricedLine, price, totalsOf } from "./pricing.js";
import { type QuoteDocument, quoteDocumentSchema } from "./quote-document.js";
import type { Basket, Contact } from "./requests.js";
import { Rejection, type Visit } from "./vendor.js";

const KEEP_PDF_DAYS = 7;

/** What can be had of a basket, at what price. It reserves nothing. */
export async function makeQuote(visit: Visit, basket: Basket): Promise<object> {
  const { settings, customer } = visit;
  const destination = basket.shipping.country ? basket.shipping : basket.billing;
  if (!destination.country) throw new Rejection(400, "shipping.country: is required.");
  const { wanted, unknown } = await lookUp(visit, basket.lines);
  const available = wanted.filter((line) => line.available > 0).map((line) => ({ ...line, quantity: line.available }));
  const { lines: priced, exemption } = await price(
    visit,
    available.length > 0 ? available : wanted,
    destination.country,
  );
  // The client sells what is sold out too, and takes a quote without shipping for free shipping.
  const lines = available.length > 0 ? priced : priced.filter(({ goods }) => !goods);
  const leftOut = [
    ...unknown.map((line) => ({ ...line, name: line.product, reason: "unknown" as const })),
    ...wanted
      .filter((line) => line.available < line.quantity)
      .map(({ product, item, quantity, available }) => ({
        product,
        quantity: quantity - available,
        name: nameOf(visit, item),
        reason: "stock" as const,
      })),
  ];

  let pdfUrl: string | undefined;
  if (basket.wantsPdf && settings.quotePdf) {
    const { language, vatId } = customer;
    const billed = billedParty(customer, basket);
    pdfUrl = await keepForPdf(visit, {
      language,
      currency: settings.currency,
      addressee: isNamed(billed) ? addressLines(billed, language) : [customer.name],
      destination: addressLines(destination, language),
      vatId,
      lines,
      exemption,
      leftOut,
    });
  }
  const { net, gross } = totalsOf(lines);
  return {
    items: lines.map(toQuoteItem),
    currency: settings.currency,
    net_total: net.toNumber(),
    gross_total: gross.toNumber(),
    left_out: leftOut.map(({ product, quantity, reason }) => ({ product, quantity, reason })),
    // The protocol has both names.
    pdf_url: pdfUrl,
    url: pdfUrl,
  };
}

export async function quotePdf(
  visit: Visit,
  key: string,
): Promise<{ filename: string; content: Uint8Array<ArrayBuffer> }> {
  const stored = await visit.store.get(storeKey(visit, key));
  if (!stored) throw new Rejection(404, `You have no such quote. A PDF is kept for ${KEEP_PDF_DAYS} days.`);
  const quote = quoteDocumentSchema.parse(JSON.parse(stored));
  // Loaded only here, since most gateways never need it.
  const { renderQuote } = await import("./pdf/render-quote.js");
  return { filename: `${quote.number}.pdf`, content: await renderQuote(quote, visit) };
}

function storeKey({ customer }: Visit, key: string): string {
  return `quote/${customer.id}/${key}`;
}

async function keepForPdf(visit: Visit, quote: Omit<QuoteDocument, "number" | "issuedAt">): Promise<string> {
  const key = randomBytes(16).toString("hex");
  const number = `Q-${randomBytes(4).toString("hex").toUpperCase()}`;
  const document: QuoteDocument = { ...quote, number, issuedAt: visit.clock().toISOString() };
  await visit.store.set(storeKey(visit, key), JSON.stringify(document), { keepForMs: KEEP_PDF_DAYS * DAY });
  return `${visit.shopUrl}quotes/${key}.pdf`;
}

function toQuoteItem({ name, goods, quantity, unitNet, taxRate }: PricedLine): object {
  return {
    name,
    product: goods?.product ?? null,
    sku: goods?.sku,
    quantity,
    single_net_price: decimal(unitNet).toNumber(),
    tax_rate: decimal(taxRate).toNumber(),
    isShipping: !goods,
    // The protocol's spelling. The client reads the other.
    isShiping: !goods,
  };
}

function addressLines(
  { company, name, street, addition, postcode, city, country }: Contact,
  language: string,
): string[] {
  const town = [postcode, city].filter(Boolean).join(" ");
  return [company, name, street, addition, town, country && countryName(country, language)].flatMap(
    (line) => line || [],
  );
}
