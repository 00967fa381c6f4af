export function liveSettings() {
  const { WOOCOMMERCE_URL: apiUrl, WOOCOMMERCE_KEY: apiUser, WOOCOMMERCE_SECRET: apiKey } = process.env;
  if (!apiUrl || !apiUser || !apiKey) throw new Error("Set WOOCOMMERCE_URL, WOOCOMMERCE_KEY and WOOCOMMERCE_SECRET.");
  return { apiUrl, apiUser, apiKey };
}
