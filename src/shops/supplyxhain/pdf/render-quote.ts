import { decimal } from "../../../commerce/money.js";
import { netOf, totalsOf } from "../pricing.js";
import type { QuoteDocument } from "../quote-document.js";
import type { Vendor } from "../vendor.js";
import { type Cell, GREY, LEFT, Sheet, type Style, WIDTH } from "./sheet.js";
import { type Wording, wordingFor } from "./wording.js";

const RIGHT_HALF = { x: LEFT + 281, width: 200, align: "right" } as const;
const LEFT_HALF = { x: LEFT, width: 265 } as const;

const COLUMNS: readonly Omit<Cell, "text">[] = [
  { x: LEFT, width: 26 },
  { x: LEFT + 28, width: 192 },
  { x: LEFT + 222, width: 50, align: "right" },
  { x: LEFT + 274, width: 76, align: "right" },
  { x: LEFT + 352, width: 42, align: "right" },
  { x: LEFT + 396, width: 85, align: "right" },
];

export function renderQuote(quote: QuoteDocument, vendor: Vendor): Promise<Uint8Array<ArrayBuffer>> {
  const { vendorName, quoteFooter = "" } = vendor.settings;
  const words = wordingFor(quote, vendor.merchant.timeZone);
  const info = { Title: `${words.title} ${quote.number}`, Author: vendorName, CreationDate: new Date(quote.issuedAt) };
  const sheet = new Sheet(info, words.locale);
  writeHead(sheet, words, quote, vendor);
  writeLines(sheet, words, quote);
  writeTotals(sheet, words, quote);
  writeRemarks(sheet, words, quote);
  return sheet.finish((page, pages) => [
    { text: quoteFooter, x: LEFT, width: WIDTH - 100, size: 7.5, color: GREY },
    {
      text: `${quote.number}\n${words.page(page, pages)}`,
      x: LEFT + WIDTH - 90,
      width: 90,
      size: 7.5,
      color: GREY,
      align: "right",
    },
  ]);
}

function writeHead(sheet: Sheet, words: Wording, quote: QuoteDocument, { settings }: Vendor): void {
  const vendorAddress = (settings.vendorAddress ?? "").split(/\s*[,\n]\s*/).join("\n");
  sheet.row(
    [
      { text: settings.vendorName, ...LEFT_HALF, size: 17, bold: true },
      { text: vendorAddress, ...RIGHT_HALF, size: 8.5, color: GREY },
    ],
    24,
  );
  // Where the window of an envelope is.
  sheet.y = Math.max(sheet.y, 160);
  const facts = [`${words.number}: ${quote.number}`, `${words.date}: ${words.day(quote.issuedAt)}`];
  if (quote.vatId) facts.push(`${words.vatId}: ${quote.vatId}`);
  sheet.row(
    [
      { text: quote.addressee.join("\n"), ...LEFT_HALF, size: 10.5 },
      { text: facts.join("\n"), ...RIGHT_HALF },
    ],
    40,
  );
  sheet.paragraph(words.title, { size: 15, bold: true }, 4);
  sheet.paragraph(`${words.destination}: ${quote.destination.join(", ")}`, { color: GREY }, 18);
}

function writeLines(sheet: Sheet, words: Wording, { lines }: QuoteDocument): void {
  const cells = (texts: string[], style: Style = {}): Cell[] =>
    COLUMNS.map((column, index) => ({ ...column, ...style, text: texts[index] ?? "" }));
  const writeHeading = (): void => {
    sheet.row(cells(words.columns, { bold: true, size: 8.5 }), 3);
    sheet.rule(LEFT, GREY);
  };
  writeHeading();
  sheet.onNewPage = writeHeading;
  for (const [index, line] of lines.entries()) {
    const { name, goods, quantity, unitNet, taxRate } = line;
    const amounts = [words.count(quantity), words.money(unitNet, 4), words.percent(taxRate), words.money(netOf(line))];
    sheet.row(cells([String(index + 1), goods ? `${name}\n${goods.sku}` : name, ...amounts]), 3);
    sheet.rule();
  }
  sheet.onNewPage = undefined;
}

function writeTotals(sheet: Sheet, words: Wording, { lines }: QuoteDocument): void {
  const { net, taxes, gross } = totalsOf(lines);
  const taxed = taxes.filter(({ rate }) => !decimal(rate).isZero());
  const from = LEFT + 222;
  const write = (label: string, amount: string, style: Style = {}): void => {
    const amountCell: Cell = { text: amount, x: LEFT + WIDTH - 105, width: 105, align: "right" };
    sheet.row(
      [
        { text: label, x: from, width: 152, ...style },
        { ...amountCell, ...style },
      ],
      3,
    );
  };
  sheet.keepTogether((taxed.length + 3) * 17);
  sheet.y += 4;
  write(words.net, words.money(net));
  for (const group of taxed)
    write(words.tax(words.percent(group.rate), words.money(group.net)), words.money(group.tax));
  sheet.rule(from, GREY);
  write(words.gross, words.money(gross), { bold: true, size: 10.5 });
  sheet.y += 22;
}

function writeRemarks(sheet: Sheet, words: Wording, { leftOut, exemption }: QuoteDocument): void {
  if (leftOut.length > 0) {
    sheet.keepTogether(32);
    sheet.paragraph(words.leftOut, { bold: true }, 2);
    for (const { name, quantity, reason } of leftOut)
      sheet.paragraph(`${words.count(quantity)} × ${name}: ${words[reason]}`);
    sheet.y += 12;
  }
  if (exemption) sheet.paragraph(words[exemption], {}, 4);
  sheet.paragraph(words.terms, { color: GREY });
}
