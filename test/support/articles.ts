import { crc32, deflateSync } from "node:zlib";
import { fixture } from "./fixtures.js";

/** An article as OpenXE 1.12 sent it, with changes. */
export function erpArticle(fields = {}) {
  return { ...fixture("xentral/openxe-1.12-sendlist-simple").decoded[0], ean: "", ...fields };
}

/** A valid PNG of one grey pixel. */
export function png(shade) {
  const chunk = (type, data) => {
    const body = Buffer.concat([Buffer.from(type), data]);
    const [length, checksum] = [data.length, crc32(body)].map((value) =>
      Buffer.from(value.toString(16).padStart(8, "0"), "hex"),
    );
    return Buffer.concat([length, body, checksum]);
  };
  return Buffer.concat([
    Buffer.from("89504e470d0a1a0a", "hex"),
    chunk("IHDR", Buffer.from("00000001000000010800000000", "hex")),
    chunk("IDAT", deflateSync(Buffer.of(0, shade))),
    chunk("IEND", Buffer.alloc(0)),
  ]);
}

export function erpImage(shade, fields = {}) {
  return { datei: png(shade).toString("base64"), filename: `Bild ${shade}.PNG`, stichwort: "Shopbild", ...fields };
}

/** A matrix article. Each child is `[options, fields]`. */
export function erpMatrix(nummer, children, fields = {}) {
  const variants = children.map(([options, child], index) => ({
    artikel: 100 + index,
    nummer: [nummer, ...Object.values(options)].join("-"),
    preis: "20.00000000",
    steuersatz: 18.999999999999993,
    umsatzsteuer: "normal",
    ...child,
  }));
  const gruppen = new Map();
  for (const [name, value] of children.flatMap(([options]) => Object.entries(options))) {
    gruppen.set(name, (gruppen.get(name) ?? new Map()).set(value, true));
  }
  const artikel = new Map(
    children.map(([options], index) => [
      100 + index,
      Object.entries(options).map(([name, values]) => ({ name, values })),
    ]),
  );
  return erpArticle({
    nummer,
    anzahl_lager: 0,
    artikel_varianten: variants,
    matrix_varianten: { gruppen, artikel },
    ...fields,
  });
}

/** A variant has its files as parallel lists. */
export function variantFiles(...images) {
  return Object.fromEntries(Object.keys(images[0]).map((key) => [key, images.map((image) => image[key])]));
}
