const VARIABLES = {
  woocommerce: ["WOOCOMMERCE_URL", "WOOCOMMERCE_KEY", "WOOCOMMERCE_SECRET"],
  shopware5: ["SHOPWARE5_URL", "SHOPWARE5_USER", "SHOPWARE5_KEY"],
};

/** A driver's real shop as the environment names it, and whether tests may read it and write to it. */
export function liveShop(driver) {
  const [apiUrl, apiUser, apiKey] = VARIABLES[driver].map((name) => process.env[name]);
  const readable = Boolean(apiUrl && apiUser && apiKey);
  const writable = readable && process.env[writeSwitch(driver)] === "1";
  return { settings: { apiUrl, apiUser, apiKey }, readable, writable };
}

function writeSwitch(driver) {
  return `${driver.toUpperCase()}_WRITE`;
}

/** The global setup. It says what is skipped, and fails a run that would pass without asking any shop. */
export default function announceSkips() {
  const drivers = Object.keys(VARIABLES);
  for (const driver of drivers) {
    const { readable, writable } = liveShop(driver);
    if (!readable) console.log(`Skipping the live tests of ${driver}: they need ${VARIABLES[driver].join(", ")}.`);
    else if (!writable) console.log(`Skipping the live writes of ${driver}: they need ${writeSwitch(driver)}=1.`);
  }
  if (!drivers.some((driver) => liveShop(driver).readable)) {
    throw new Error("No live shop is configured. Set the variables of at least one.");
  }
}
