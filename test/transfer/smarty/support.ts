import { parseXml } from "../../../src/transfer/formats/xml.js";
import { compileTemplate, fromXml, TemplateError } from "../../../src/transfer/smarty/template.js";
import { renderWithSmarty } from "../../support/smarty.js";

export const clock = { now: new Date("2026-03-04T10:20:30Z"), timeZone: "Europe/Berlin" };

const variables = {
  name: 'Müller & Söhne <GmbH> "Süd" it\'s',
  lines: "one\r\ntwo\nthree\r\tfour\u0007\n",
  words: "the quick brown fox x1y isn't 'here' well-known ÄRGER über",
  price: "19.995",
  zero: "0",
  blank: "",
  count: 3,
  half: 0.5,
  none: null,
  list: ["a", "b", "c"],
  nothing: [],
  order: {
    number: "AB-1",
    date: "2026-07-05",
    "Order No": "77",
    notes: [{ number: "LS-9" }],
    items: [
      { sku: "A/1", quantity: "2.0000", price: "9.90", article: { weight: "0.25" } },
      { sku: "B-22", quantity: "1.5000", price: "100", article: { weight: "1.2" } },
    ],
  },
  rows: [
    { order: "1", sku: "x", day: "24.12.2026" },
    { order: "1", sku: "y&z", day: "24.12.2026" },
    { order: "2", sku: "x", day: "2.1.2027" },
  ],
  original: '<?xml version="1.0"?><a><b>old</b></a>',
};

const xml = `<shop id="7" blank="" xmlns:x="urn:x">
  <item sku="A" main="0"><name>Tea &amp; cake</name><price>0.50</price><stock>0</stock><bin/></item>
  <item sku="B"><name><![CDATA[<b>Jam</b>]]></name><price>12</price><stock>5</stock><bin>R1</bin></item>
  <void/><space> </space><flag on="1"/><zero>0</zero><x:hidden>1</x:hidden><order-id>9</order-id><day>2026-02-03</day>
</shop>`;

export function render(source, data = { ...variables, xml: fromXml(parseXml(xml)) }) {
  return compileTemplate(source).render(data, clock);
}

export function errorOf(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof TemplateError) return error;
    throw error;
  }
  throw new Error("There was no error.");
}

/** The templates for which we and PHP disagree. With `mayFail`, it is agreement when both refuse. */
export function disagreements(templates, { mayFail = false } = {}) {
  const expected = renderWithSmarty(templates, { variables, xml, timeZone: clock.timeZone });
  return templates.flatMap((template, index) => {
    const php = expected[index];
    try {
      const ours = render(template);
      return ours === php.output ? [] : [{ template, ours, php: php.output ?? php.error }];
    } catch (error) {
      return mayFail && php.error ? [] : [{ template, ours: error.message, php: php.output ?? php.error }];
    }
  });
}
