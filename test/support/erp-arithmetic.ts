// The ERP's own way from a cart to its total, in integers and apart from the gateway's code, to check that against.

/** Stores a decimal string with this many places, rounding half away from zero as the ERP's database does. */
export function scaled(text, places) {
  const [whole, fraction = ""] = String(text).replace("-", "").split(".");
  const exact = BigInt(whole + fraction.padEnd(places, "0"));
  const value = divide(exact, 10n ** BigInt(Math.max(fraction.length - places, 0)));
  return String(text).startsWith("-") ? -value : value;
}

function divide(value, divisor) {
  return value < 0n ? -divide(-value, divisor) : (value + divisor / 2n) / divisor;
}

export const cents = (text) => scaled(text, 2);

/** `lineRates` is the ERP's setting that lets a line have a rate of its own. Results are in cents. */
export function erpArithmetic(cart, { lineRates = true } = {}) {
  const vatId = cart.lieferadresse_name ? cart.lieferadresse_ustid : cart.ustid;
  const taxed = cart.ust_befreit === "0" || (cart.ust_befreit === "1" && !vatId);
  const classRates = { normal: cart.steuersatz_normal, ermaessigt: cart.steuersatz_ermaessigt, befreit: "0" };
  let [gross, tax] = [0n, 0n];
  for (const line of cart.articlelist) {
    const rate = taxed ? scaled(lineRates ? line.steuersatz : classRates[line.umsatzsteuer], 2) : 0n;
    const net = scaled(line.price_netto, 8) * scaled(line.quantity, 4);
    gross += net * (10_000n + rate);
    tax += net * rate;
  }
  return { total: divide(gross, 10n ** 14n), tax: divide(tax, 10n ** 14n) };
}
