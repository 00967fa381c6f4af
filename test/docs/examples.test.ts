import { readFileSync } from "node:fs";
import { expect, test } from "vitest";

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");

test("the guide's code is the example's, and its driver has under 100 lines", () => {
  const blocks = [...read("docs/writing-a-driver.md").matchAll(/```ts\n(.*?)```/gs)].map(([, code]) => code);
  const files = ["driver.ts", "embedded.ts", "contract.test.ts", "wrapped.ts"];
  expect(blocks).toEqual(files.map((file) => read(`examples/corner-shop/${file}`)));
  expect(blocks[0].split("\n").length).toBeLessThan(100);
});
