/** True for 8, 12, 13 or 14 digits of which the last is the check digit. */
export function isGtin(text: string): boolean {
  if (!/^(\d{8}|\d{12,14})$/.test(text) || /^0+$/.test(text)) return false;
  const weighted = [...text].reverse().map((digit, index) => Number(digit) * (index % 2 ? 3 : 1));
  return weighted.reduce((total, value) => total + value) % 10 === 0;
}

/** What tells Octopia's products apart. Leading zeros do not change a GTIN. */
export function productKey(gtin: string, condition: string): string {
  return `${gtin.padStart(14, "0")} ${condition.toLowerCase()}`;
}
