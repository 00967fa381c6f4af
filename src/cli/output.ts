import type { NewShopView } from "../admin/api/shop-views.js";
import type { ConnectionCheck } from "../admin/connection-check.js";

/** What a command has to say, for `--json` and for people. */
export interface Report {
  json: unknown;
  lines: string[];
  failed?: boolean;
}

export function print({ json, lines, failed }: Report, asJson: boolean): void {
  // Buyers' text must not steer the terminal.
  console.log(asJson ? JSON.stringify(json, null, 2) : lines.map((line) => line.replace(/\p{Cc}/gu, " ")).join("\n"));
  if (failed) process.exitCode = 1;
}

type Cell = string | number | null | undefined;

export function table(rows: Cell[][], indent = ""): string[] {
  const cells = rows.map((row) => row.map((cell) => String(cell ?? "")));
  const width = (column: number): number => Math.max(...cells.map((row) => row[column]?.length ?? 0));
  const widths = (cells[0] ?? []).map((_cell, column) => width(column));
  return cells.map((row) =>
    (indent + row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join("  ")).trimEnd(),
  );
}

export function time(instant: string | null): string {
  return instant ? `${instant.slice(0, 19).replace("T", " ")}Z` : "never";
}

export function morePages(next: string | number | null): string[] {
  return next === null ? [] : [`There are more. Add --before ${next} for the next page.`];
}

export function erpSetup({ importUrl, importKey, importToken }: NewShopView): string[] {
  const fields = [
    ["URL", importUrl],
    ["ImportKey", importKey],
    ["ImportToken", importToken],
  ];
  const portWarning = [
    "Without the bridge, the ERP ignores the port in a URL and calls 443, or 80 for http. Put a proxy there",
    "and set PUBLIC_URL: see docs/xentral.md.",
  ];
  return [
    'In Xentral, add an online shop of the type "Extern" and enter:',
    "",
    ...table(fields, "  "),
    "",
    "OpenXE since September 2024 takes these in the bridge instead: run `shopimporter bridge`.",
    ...(new URL(importUrl).port ? ["", ...portWarning] : []),
  ];
}

export function fieldLines(values: object): string[] {
  return table(
    Object.entries(values).map(([name, value]) => [name, typeof value === "string" ? value : JSON.stringify(value)]),
    "  ",
  );
}

export function checkReport(check: ConnectionCheck): Report {
  const lines = check.ok
    ? ["The connection works.", ...check.warnings.map((text) => `Warning: ${text}`)]
    : [check.error];
  return { json: check, lines, failed: !check.ok };
}
