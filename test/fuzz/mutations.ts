import { serialize } from "php-serialize";
import { PhpEnum, PhpObject } from "../../src/importer/wire/php-reader.js";

const TEXTS = [
  ...["", " ", "\0", "a\0b", "\ud800", "💥", "'; drop table orders; --", "<script>", "__proto__", "constructor"],
  ...["-1", "0", "1e400", "1e-400", "1e9999999", "NaN", "Infinity", "9".repeat(400), "0.000000000000000000001"],
  ...["1,5", "2147483648", "0000-00-00", "9999-99-99 99:99:99", "../../etc", "%", "%00", "&#0;", "&#xd800;"],
  ...["x".repeat(300), "x".repeat(70_000), "<a ".repeat(20_000), "&".repeat(20_000), " ".repeat(50_000)],
];
const SCALARS = [...TEXTS, null, true, false, 0, -1, 0.5, 2 ** 31, 2 ** 53, -1e300, 1e300];

export const oddText = (dice) => dice.pick(TEXTS);

function* slots(node) {
  const container = node instanceof PhpObject ? node.properties : node;
  if (container instanceof PhpEnum || typeof container !== "object" || container === null) return;
  const isMap = container instanceof Map;
  for (const [key, value] of isMap ? container : Object.entries(container)) {
    yield {
      value,
      set: (next) => (isMap ? container.set(key, next) : Object.assign(container, { [key]: next })),
      remove: () => (isMap ? container.delete(key) : delete container[key]),
    };
    yield* slots(value);
  }
}

/** Changes a PHP or JSON value in place, in a few of its spots. Larger values get more changes. */
export function mutate(value, dice) {
  const root = { value };
  const all = [...slots(root)];
  for (let left = 1 + dice.roll(1 + Math.ceil(all.length / 12)); left > 0; left--) {
    const slot = dice.pick(all);
    const kind = dice.roll(10);
    if (kind === 0) slot.remove();
    else slot.set(kind === 1 ? dice.pick([[], [[]], [oddText(dice)], { a: { b: 1 } }]) : dice.pick(SCALARS));
  }
  return root.value ?? null;
}

export function damage(bytes, dice) {
  const at = dice.roll(bytes.length);
  const rest = dice.pick([bytes.length, at + 1, at + 1 + dice.roll(20), dice.roll(bytes.length)]);
  const inserted = dice.pick(["", ...'9:;{}[]"-\\', "\0", "\xff", "999999999"]);
  return Buffer.concat([bytes.subarray(0, at), Buffer.from(inserted, "latin1"), bytes.subarray(rest)]);
}

/** PHP's `serialize` for what the gateway's reader returns. The library knows no enums. */
export function toPhp(value) {
  const sized = (text) => `${Buffer.byteLength(text)}:"${text}"`;
  const entries = (map) => `${map.size}:{${[...map].flat().map(toPhp).join("")}}`;
  if (value instanceof PhpEnum) return `E:${sized(`${value.className}:${value.caseName}`)};`;
  if (value instanceof PhpObject) return `O:${sized(value.className)}:${entries(value.properties)}`;
  return value instanceof Map ? `a:${entries(value)}` : serialize(value);
}
