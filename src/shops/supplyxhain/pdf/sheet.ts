import { createRequire } from "node:module";
import { buffer } from "node:stream/consumers";
import PdfDocument from "pdfkit";

// In points, on A4.
export const LEFT = 57;
export const WIDTH = 481;
const TOP = 57;
const FOOT = 86;

export const GREY = "#5f6368";

export interface Style {
  size?: number;
  bold?: boolean;
  color?: string;
  align?: "left" | "right";
}

export interface Cell extends Style {
  text: string;
  x: number;
  width: number;
}

/** A PDF that is written in rows from the top down, with page breaks between rows. */
export class Sheet {
  readonly #pdf: PDFKit.PDFDocument;
  /** Where the next row starts. */
  y = TOP;
  /** Writes what each further page starts with. */
  onNewPage: (() => void) | undefined;

  constructor(info: PDFKit.DocumentInfo, lang: string) {
    // No margin, so that only `row` breaks a page.
    this.#pdf = new PdfDocument({ size: "A4", margin: 0, bufferPages: true, info, lang, displayTitle: true });
    // The standard fonts end at Western European letters.
    const { resolve } = createRequire(import.meta.url);
    this.#pdf.registerFont("regular", resolve("dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf"));
    this.#pdf.registerFont("bold", resolve("dejavu-fonts-ttf/ttf/DejaVuSansCondensed-Bold.ttf"));
  }

  /** Writes cells side by side, and moves below the tallest. */
  row(cells: Cell[], gapBelow = 0): void {
    const height = Math.max(...cells.map((cell) => this.#styled(cell).heightOfString(cell.text, layoutOf(cell))));
    this.keepTogether(height);
    for (const cell of cells) this.#write(cell, this.y);
    this.y += height + gapBelow;
  }

  paragraph(text: string, style: Style = {}, gapBelow = 0): void {
    this.row([{ text, x: LEFT, width: WIDTH, ...style }], gapBelow);
  }

  rule(from = LEFT, color = "#d5d8dc"): void {
    this.#pdf
      .moveTo(from, this.y)
      .lineTo(LEFT + WIDTH, this.y)
      .lineWidth(0.5)
      .stroke(color);
    this.y += 6;
  }

  /** Starts a page unless this much fits on the present one. */
  keepTogether(height: number): void {
    if (this.y + height <= this.#pdf.page.height - FOOT) return;
    this.#pdf.addPage();
    this.y = TOP;
    this.onNewPage?.();
  }

  async finish(footer: (page: number, pages: number) => Cell[]): Promise<Uint8Array<ArrayBuffer>> {
    const { count } = this.#pdf.bufferedPageRange();
    for (let index = 0; index < count; index++) {
      this.#pdf.switchToPage(index);
      for (const cell of footer(index + 1, count)) this.#write(cell, this.#pdf.page.height - FOOT + 16, FOOT - 30);
    }
    this.#pdf.end();
    return new Uint8Array(await buffer(this.#pdf));
  }

  #styled({ size = 9.5, bold, color = "#1b1d21" }: Style): PDFKit.PDFDocument {
    return this.#pdf
      .font(bold ? "bold" : "regular")
      .fontSize(size)
      .fillColor(color);
  }

  #write(cell: Cell, y: number, height?: number): void {
    this.#styled(cell).text(cell.text, cell.x, y, { ...layoutOf(cell), height, ellipsis: true });
  }
}

function layoutOf({ width, align }: Cell): PDFKit.Mixins.TextOptions {
  return { width, align, lineGap: 2 };
}
