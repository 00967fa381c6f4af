import { mkdirSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { shopimporter } from "../cli/process.js";
import { bridgeTo, canRunBridge } from "./bridge.js";

const FILE = "shopimporter_gateway.php";
const source = readFileSync(new URL(`../../bridge/${FILE}`, import.meta.url), "utf8");
const scratch = () => mkdtempSync(join(process.env.TEST_SCRATCH, "bridge-"));

describe("installing the bridge", () => {
  it("writes the file and says where it goes, without a database", async () => {
    const root = scratch();
    const { code, stdout } = await shopimporter({ DATA_DIR: join(root, "data") }, "bridge", join(root, "out"));
    expect(code).toBe(0);
    expect(stdout).toMatch(/Copy it to www\/pages.*auswahl=shopimporter_gateway/s);
    expect(readFileSync(join(root, "out", FILE), "utf8")).toBe(source);
    expect(readdirSync(root)).toEqual(["out"]);
  });

  it.each([".", "www/pages"])("replaces an older bridge in an ERP, given its directory %s", async (directory) => {
    const root = scratch();
    mkdirSync(join(root, "www/pages"), { recursive: true });
    for (const name of ["onlineshops.php", FILE]) writeFileSync(join(root, "www/pages", name), "");
    const { stdout } = await shopimporter({}, "bridge", join(root, directory));
    expect(readFileSync(join(root, "www/pages", FILE), "utf8")).toBe(source);
    expect(stdout).not.toContain("Copy it");
  });

  it.skipIf(!canRunBridge)("masks the secrets in the form, and presets what the carts need", async () => {
    const form = await bridgeTo("").invoke("EinstellungenStruktur");
    expect(form).toMatchObject({
      felder: { gatewayUrl: { typ: "text" }, gatewayKey: { typ: "password" }, gatewayToken: { typ: "password" } },
      functions: ["getarticlelist", "updatezahlungsstatus"],
      defaultoncreate: { artikelimport: 1, positionsteuersaetzeerlauben: 1, versandartenmapping: 0 },
    });
    expect(form.defaultoncreate).not.toHaveProperty("demomodus");
  });
});
