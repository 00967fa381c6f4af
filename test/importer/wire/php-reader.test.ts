import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { decodePhp } from "../../../src/importer/wire/encoding.js";
import {
  MAX_DEPTH,
  MAX_VALUES,
  PhpEnum,
  PhpFormatError,
  PhpObject,
  readPhp,
} from "../../../src/importer/wire/php-reader.js";
import { fixture, fixtureNames } from "../../support/fixtures.js";
import { asRecorded, hasPhp, runPhp } from "../../support/php.js";

const SEED = 20_261_220;
const read = (text) => readPhp(Buffer.from(text));
const nested = (depth) => `${"a:1:{i:0;".repeat(depth)}N;${"}".repeat(depth)}`;

test.each(fixtureNames("xentral"))("reads %s as PHP's unserialize did", (name) => {
  const { body, decoded } = fixture(`xentral/${name}`);
  const value = asRecorded(decodePhp(new URLSearchParams(body).get("data")));
  // PHP knew the class, and filled in the default of a property that is not on the wire.
  expect(value?.__class ? { shipments: [], ...value } : value).toEqual(decoded);
});

describe.skipIf(!hasPhp)("against real PHP", () => {
  // A value is described as [type, content], which JSON carries to PHP without loss.
  const text = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.constantFrom('";', "}", 's:1:"x";', "__proto__", "constructor"),
  );
  const floatBits = (value) => Buffer.from(Float64Array.of(value).buffer).toString("hex");
  const textKey = text.filter((key) => !/^-?\d+$/.test(key));
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      fc.constant(["null"]),
      fc.tuple(fc.constant("plain"), fc.oneof(fc.boolean(), text)),
      fc.tuple(fc.constant("int"), fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n).map(String)),
      fc.tuple(fc.constant("float"), fc.double().map(floatBits)),
      fc.tuple(
        fc.constant("array"),
        fc.uniqueArray(fc.tuple(fc.oneof(fc.integer(), textKey), tie("value")), {
          selector: ([key]) => key,
          maxLength: 5,
        }),
      ),
      fc.tuple(fc.constant("object"), tie("value")),
    ),
  }));
  const PHP = `
    enum Status { case Done; }
    class Box { public function __construct(public $content) {} }
    function build($value) {
      return match ($value[0]) {
        'null' => null,
        'plain' => $value[1],
        'int' => (int) $value[1],
        'float' => unpack('e', hex2bin($value[1]))[1],
        'array' => array_combine(array_column($value[1], 0), array_map('build', array_column($value[1], 1))),
        'object' => new Box(build($value[1])),
      };
    }
    function each($value) { return base64_encode(serialize([Status::Done, build($value)])); }`;

  function expected([type, content]) {
    if (type === "int") return Number.isSafeInteger(Number(content)) ? Number(content) : BigInt(content);
    if (type === "float") return Buffer.from(content, "hex").readDoubleLE();
    if (type === "array") return content.map(([key, item]) => [key, expected(item)]);
    if (type === "object") return { className: "Box", properties: [["content", expected(content)]] };
    return content ?? null;
  }

  /** Maps as lists of pairs, so that their order counts. */
  function ordered(item) {
    if (item instanceof PhpObject) return { className: item.className, properties: ordered(item.properties) };
    return item instanceof Map ? [...item].map(([key, entry]) => [key, ordered(entry)]) : item;
  }

  test("reads whatever serialize writes", () => {
    const values = fc.sample(value, { seed: SEED, numRuns: 3000 });
    for (const [index, base64] of runPhp(PHP, values).entries()) {
      expect(ordered(decodePhp(base64))).toEqual([
        [0, new PhpEnum("Status", "Done")],
        [1, expected(values[index])],
      ]);
    }
  });

  test("refuses damaged data with its own error, and accepts none that unserialize refuses", () => {
    const damage = fc.tuple(fc.nat(), fc.constantFrom(...'0123456789:;{}"-.abdisNE', ""));
    const damages = fc.sample(damage, { seed: SEED, numRuns: 3000 });
    const damaged = runPhp(PHP, fc.sample(value, { seed: SEED, numRuns: 3000 })).map((base64, index) => {
      // The enum is left out: only PHP knows which ones exist.
      const bytes = Buffer.from(base64, "base64").toString("latin1").replace('E:11:"Status:Done"', "N");
      const at = damages[index][0] % bytes.length;
      return Buffer.from(bytes.slice(0, at) + damages[index][1] + bytes.slice(at + 1), "latin1").toString("base64");
    });
    const phpAccepts = runPhp(
      "function each($base64) { return is_array(@unserialize(base64_decode($base64), ['allowed_classes' => false])); }",
      damaged,
    );
    const accepted = damaged.map((base64) => {
      try {
        return decodePhp(base64) instanceof Map;
      } catch (error) {
        expect(error).toBeInstanceOf(PhpFormatError);
        return false;
      }
    });
    // PHP also refuses some class names, which mean nothing to us.
    const withoutObjects = (base64) => !Buffer.from(base64, "base64").includes("O:");
    expect(damaged.filter((base64, index) => withoutObjects(base64) && accepted[index] && !phpAccepts[index])).toEqual(
      [],
    );
    expect(new Set(accepted)).toEqual(new Set([true, false]));
  });
});

test.each([
  ["nothing", "", /cut short/],
  ["a string that is cut short", 's:10:"abc";', /cut short/],
  ["a length in characters instead of bytes", 's:1:"ü";', /malformed/],
  ["text after the value", "N;N;", /after its end/],
  ["a reference", "a:2:{i:0;a:0:{}i:1;R:2;}", /unsupported type/],
  ["an array as a key", "a:1:{a:0:{}N;}", /key/],
  ["deep nesting", nested(100_000), /nested deeper than 32/],
  ["a count beyond the limit, before reading any of it", `a:${MAX_VALUES + 1}:{`, /more than 1000000 values/],
  ["counts that add up beyond the limit", `a:${MAX_VALUES}:{i:0;a:1:{`, /more than 1000000 values/],
])("refuses %s", (_what, text, message) => {
  expect(() => read(text)).toThrow(message);
});

test("nesting up to the limit is read", () => {
  expect(read(nested(MAX_DEPTH))).toBeInstanceOf(Map);
  expect(() => read(nested(MAX_DEPTH + 1))).toThrow(PhpFormatError);
});
