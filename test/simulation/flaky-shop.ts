import { setTimeout as sleep } from "node:timers/promises";
import { htmlPage } from "../shops/woocommerce/fake/shop.js";

const FAULTS = {
  429: () => ({ ...htmlPage(429, "Slow down"), headers: { "retry-after": "1" } }),
  500: () => htmlPage(500, "Critical error"),
  "HTML page": () => htmlPage(200, "Are you human?"),
  "time-out": (_proceed, hangMs) => sleep(hangMs, null, { ref: false }),
  "lost answer": (proceed) => proceed().then(() => null),
};

/** Fails one write in three and one read in eight until `calm`, each kind of fault in turn. */
export function makeFlaky(shop, dice, { hangMs, count }) {
  const state = { calm: false };
  const turns = { GET: dice.roll(5), write: dice.roll(5) };
  shop.intercept = async ({ method }, proceed) => {
    shop.requests.length = 0;
    const kind = method === "GET" ? "GET" : "write";
    if (state.calm || dice.roll(kind === "GET" ? 8 : 3) > 0) return proceed();
    const [name, fault] = Object.entries(FAULTS)[turns[kind]++ % 5];
    count(name);
    return fault(proceed, hangMs());
  };
  return state;
}
