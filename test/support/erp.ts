import { connect } from "node:net";
import { text } from "node:stream/consumers";
import { serialize, unserialize } from "php-serialize";

export const IMPORT_KEY = "0123456789abcdefghijklmnopqrstuv";
export const IMPORT_TOKEN = "recorded-token";
/** What a real ERP sent for the two above, from its web pages and from its shipment job on PHP 8. */
export const CORRECT_TOKEN = "dE/Kqe4iVBIabDiArhmwZduSNEMT8VRyhw/8w+pKTXk=";
export const FAULTY_TOKEN = "HkM7wdEZfm7bejT1Ov+oIKFJOM2bGXJsOX499QX8qyA=";

export const fromPhp = (base64) => unserialize(Buffer.from(base64, "base64"));
export const cartOf = (entry) => JSON.parse(Buffer.from(entry.warenkorbjson, "base64").toString());

/** Posts as the ERP does: HTTP/1.0 on a new connection, reading until the server closes it. */
export async function post(url, body, headers = {}) {
  const { hostname, port, pathname, search } = new URL(url);
  const fields = { "Content-Type": "application/x-www-form-urlencoded", "Content-Length": body.length, ...headers };
  const head = Object.entries(fields).map(([name, value]) => `${name}: ${value}\r\n`);
  const socket = connect(Number(port), hostname);
  socket.setTimeout(60_000, () => socket.destroy(new Error("No answer.")));
  socket.write(`POST ${pathname}${search} HTTP/1.0\r\n${head.join("")}\r\n${body}`);
  const [answerHead, answerBody] = (await text(socket)).split("\r\n\r\n");
  return { status: Number(answerHead.split(" ")[1]), head: answerHead, value: fromPhp(answerBody) };
}

export function form(serialized, token = CORRECT_TOKEN) {
  return new URLSearchParams({ token, data: Buffer.from(serialized).toString("base64") }).toString();
}

/** The ERP's side of one shop. `importUrl` is a function, because a restarted gateway has a new port. */
export function erpClient(importUrl) {
  const send = (action, body, headers) =>
    post(`${importUrl()}index.php?module=import&action=${action}&challenge=`, body, headers);
  const call = async (action, data = null, token = CORRECT_TOKEN) =>
    (await send(action, form(serialize(data), token))).value;
  const erp = {
    send,
    call,
    count: () => call("getauftraegeanzahl", ""),
    next: async () => (await call("getauftrag", { anzgleichzeitig: "1", holeallestati: 1 }))?.[0] ?? null,
    batch: async (size = 50) => (await call("getauftrag", { anzgleichzeitig: String(size) })) ?? [],
    acknowledge: (id) => call("deleteauftrag", { auftrag: id, internet: "" }),
    cancel: (id) => call("storniereauftrag", { auftrag: id, internet: id }),
    ship: (id, ...numbers) => call("updateauftrag", { auftrag: id, versandart: "DHL", trackinglist: numbers }),
    stock: (sku, quantity, more = {}) => call("sendlistlager", [{ nummer: sku, anzahl_lager: quantity, ...more }]),
    /** One run of the import job by status. Returns the carts that it got. */
    async run(beforeAcknowledging = async () => {}) {
      const carts = [];
      if ((await call("auth")) !== "success") return carts;
      for (let left = await erp.count(); left > 0; left--) {
        const entry = await erp.next();
        if (!entry) continue;
        carts.push(cartOf(entry));
        await beforeAcknowledging();
        await erp.acknowledge(entry.id);
      }
      return carts;
    },
    importedIds: async () => (await erp.run()).map((cart) => cart.auftrag),
  };
  return erp;
}
