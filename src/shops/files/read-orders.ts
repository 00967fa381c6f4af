import { hash } from "node:crypto";
import { decimal, sum, toCents } from "../../commerce/money.js";
import { type Order, orderSchema, type PaymentKind } from "../../commerce/order.js";
import { describeIssues } from "../../commerce/text.js";
import { toWallClock } from "../../commerce/time.js";
import { type Layout, numberOf, type StandardDocument } from "../../transfer/documents/layout.js";
import { type FileReading, readFile } from "../../transfer/documents/read-file.js";
import { FileError } from "../../transfer/file-error.js";
import type { Fields } from "../../transfer/formats/fields.js";
import { readAddresses } from "./addresses.js";
import { readLine } from "./order-lines.js";
import type { Terms } from "./partner.js";

const MAX_LINES = 2000;

const ORDERS: Layout = {
  element: "auftrag",
  numberFields: ["internet", "belegnr", "ihrebestellnummer"],
  lineFields: "nummer menge preis bruttopreis rabatt steuersatz umsatzsteuer bezeichnung beschreibung ean".split(" "),
  decimalFields: ["menge", "preis", "bruttopreis", "rabatt", "steuersatz", "gesamtsumme"],
};

const PAYMENT_KINDS: ReadonlyMap<string, PaymentKind> = new Map([
  ["vorkasse", "prepayment"],
  ["rechnung", "invoice"],
  ["nachnahme", "cash-on-delivery"],
  ["lastschrift", "direct-debit"],
  ["kreditkarte", "card"],
  ["paypal", "paypal"],
  ["amazon", "amazon-pay"],
]);

export interface FileOrder {
  order: Order;
  /** The same for the same order in another file. */
  digest: string;
}

export function readOrderFile(bytes: Buffer, terms: Terms): FileReading<FileOrder> {
  const { settings, clock, merchant } = terms;
  const firstLines = new Map<string, number>();
  const repeated = new Set<string>();
  const reading = readFile(bytes, {
    layout: ORDERS,
    settings,
    template: settings.templates.orders,
    now: clock(),
    timeZone: merchant.timeZone,
    read(document) {
      // Each may be a part of the order, so neither can stand for it.
      const written = numberOf(ORDERS, document.head);
      const first = firstLines.get(plainNumber(written));
      if (first !== undefined) {
        repeated.add(plainNumber(written));
        throw new FileError(
          `Order ${written} is in line ${first} too. Join its lines under one number.`,
          document.head.line,
        );
      }
      firstLines.set(plainNumber(written), document.head.line);
      const parsed = orderSchema.safeParse(toOrder(document, terms));
      if (!parsed.success)
        throw new FileError(`The order cannot be read: ${describeIssues(parsed.error)}.`, document.head.line);
      const { id, number, placedAt, ...content } = parsed.data;
      const day = document.head.date("datum") && toWallClock(new Date(placedAt), merchant.timeZone).slice(0, 10);
      return { order: parsed.data, digest: hash("sha256", JSON.stringify([content, day])) };
    },
  });
  return { ...reading, items: reading.items.filter(({ order }) => !repeated.has(plainNumber(order.number))) };
}

/** A spreadsheet turns 007 into 7. */
export function plainNumber(number: string): string {
  return number.toLowerCase().replace(/^0+(?=\d+$)/, "");
}

function toOrder({ head, lines: positions }: StandardDocument, { settings, merchant, clock }: Terms): Order {
  const number = numberOf(ORDERS, head);
  if (positions.length === 0) head.missing("auftrag_position");
  if (positions.length > MAX_LINES) throw new FileError(`The order has more than ${MAX_LINES} lines.`, head.line);
  const lines = positions.map((fields, index) => readLine(fields, index, head, settings));
  const gross = sum(lines.map((line) => line.gross));
  const stated = decimal(head.decimal("gesamtsumme") ?? 0);
  const { warnings, ...addresses } = readAddresses(head, merchant.homeCountry);
  const method = head.text("zahlungsweise") ?? settings.paymentMethod;
  const shippingMethod = head.text("versandart");
  const wantedAt = head.date("lieferdatum");
  const erpFields = Object.entries({
    ihrebestellnummer: head.text("ihrebestellnummer"),
    lieferdatum: wantedAt && toWallClock(wantedAt, merchant.timeZone).slice(0, 10),
  }).flatMap(([key, value]) => (value ? [[key, value]] : []));
  return {
    id: number,
    number,
    placedAt: (head.date("datum") ?? clock()).toISOString(),
    currency: currencyOf([head, ...positions], settings.currency),
    total: toCents(stated.isZero() ? gross : stated).toFixed(2),
    taxTotal: toCents(gross.minus(sum(lines.map((line) => line.net)))).toFixed(2),
    lines: lines.map(({ line }) => line),
    ...addresses,
    erpCustomerNumber: settings.erpCustomerNumber ?? head.identifier("kundennummer"),
    label: head.text("internebezeichnung"),
    email: head.text("email"),
    vatId: head.text("ustid"),
    buyerNote: head.text("freitext"),
    payment: {
      method,
      kind: PAYMENT_KINDS.get(method.toLowerCase()),
      paid: head.boolean("vorabbezahltmarkieren") ?? settings.paid,
      transactionId: head.identifier("transaktionsnummer"),
    },
    shipping: { method: shippingMethod, pickup: shippingMethod?.toLowerCase() === "selbstabholer" },
    channel: head.text("projekt"),
    erpFields: Object.fromEntries(erpFields),
    warnings: [
      ...warnings,
      ...lines.flatMap((line) => line.warnings),
      ...doubtsAbout(head, positions, !stated.isZero()),
    ],
  };
}

/** A field names it, or a euro sign beside an amount. */
function currencyOf(records: Fields[], fallback: string): string {
  const named = records.flatMap((fields) => {
    const code = fields
      .text("waehrung")
      ?.toUpperCase()
      .replace(/^(€|EURO)$/, "EUR");
    if (code && !/^[A-Z]{3}$/.test(code)) fields.refuse("waehrung", "Write a currency code such as EUR.");
    const showsEuros = ORDERS.decimalFields.some((name) => /€|EUR/.test(fields.peek(name) ?? ""));
    return [code ?? [], showsEuros ? "EUR" : []].flat();
  });
  if (new Set(named).size > 1) throw new FileError("The order is in several currencies.", records[0]?.line);
  return named[0] ?? fallback;
}

function doubtsAbout(head: Fields, positions: Fields[], hasTotal: boolean): string[] {
  const status = head.text("status") ?? "";
  const chargesIn = (fields: Fields): string[] =>
    fields
      .names()
      .filter((name) => /^(versandkosten|porto$|rabatt)/.test(name) && /[1-9]/.test(fields.peek(name) ?? ""));
  // In a line, rabatt is read, and porto is the ERP's mark of a shipping article.
  const ofLines = positions.flatMap(chargesIn).filter((name) => name !== "rabatt" && name !== "porto");
  return [
    ...(/^(storniert|abgeschlossen|versendet|cancell?ed)$/i.test(status)
      ? [`Its status in the file is "${status}".`]
      : []),
    // A total would show what is missing.
    ...(hasTotal ? [] : [...new Set([...chargesIn(head), ...ofLines])]).map(
      (name) => `The field ${name} is not read. Charges and discounts must be lines.`,
    ),
  ];
}
