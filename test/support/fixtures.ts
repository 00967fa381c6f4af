import { readdirSync, readFileSync } from "node:fs";

export function fixture(path) {
  return JSON.parse(readFileSync(new URL(`../fixtures/${path}.json`, import.meta.url), "utf8"));
}

export function fixtureNames(folder) {
  return readdirSync(new URL(`../fixtures/${folder}`, import.meta.url)).map((file) => file.replace(/\.json$/, ""));
}
