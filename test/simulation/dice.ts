import { hash } from "node:crypto";

/** The same rolls for the same seed. Each actor has dice of its own, so that its choices do not depend on timing. */
export function diceFor(seed, actor) {
  let count = 0;
  const roll = (sides) => hash("sha256", `${seed}/${actor}/${count++}`, "buffer").readUInt32BE() % sides;
  return { roll, pick: (choices) => choices[roll(choices.length)] };
}
