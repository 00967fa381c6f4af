import { FileError } from "../../file-error.js";
import { parseXml } from "../../formats/xml.js";
import { excerpt, Problem } from "../errors.js";
import { fromXml, type XmlNodes } from "../values/xml-nodes.js";
import { type Call, type Modifiers, modifier, textModifier } from "./call.js";
import { decodeEntities, decodeSpecialCharacters, decodeUrl, encodeUrl, escapeMarkup } from "./escape.js";
import { replaceText } from "./strings.js";

function withoutControls(call: Call, text: string, kept = ""): string {
  return call.replace(text, /[^ -~\x80-\uffff]/g, (control) => (kept.includes(control) ? control : ""));
}

function quoteCsv(call: Call): string {
  const quote = call.flag(1) ? call.text(1) : '"';
  if (quote.length !== 1) call.fail("needs a single character to quote with");
  return quote + replaceText(call, call.text(0), quote, quote + quote) + quote;
}

function abort(message: string): never {
  const sentence = excerpt(message.trim(), 500) || "The template stopped with an error";
  throw new Problem(/[.!?…]$/.test(sentence) ? sentence : `${sentence}.`);
}

function readXml(text: string, call: Call): XmlNodes {
  call.budget.spend(200 + text.length);
  try {
    return fromXml(parseXml(text));
  } catch (error) {
    if (error instanceof FileError) throw new Problem(`getxml cannot read its text. ${error.message}`);
    throw error;
  }
}

/** What Xentral's transfer module adds to Smarty. `dump` is with the dumps, and `pregreplace` with the patterns. */
export const XENTRAL_MODIFIERS: Modifiers = {
  escapeXml: {
    ...textModifier((text, call) => escapeMarkup(call, withoutControls(call, text, "\t\n\r"), "&apos;")),
    isBlock: true,
  },
  // Xentral does not guard against "]]>", with which a buyer's text could end the section and add elements.
  cdata: {
    ...textModifier((text, call) => `<![CDATA[${replaceText(call, text, "]]>", "]]]]><![CDATA[>")}]]>`),
    isBlock: true,
  },
  error: { ...textModifier(abort), isBlock: true },
  quoteCsv: modifier(1, 2, quoteCsv),
  replaceLineBreaks: modifier(1, 2, (call) => call.replace(call.text(0), /\r\n?|\n/g, () => call.text(1, " "))),
  br2nl: textModifier((text, call) => call.replace(text, /<br(?: ?\/)?>/g, () => "\r\n")),
  encodeUrl: textModifier((text, call) => encodeUrl(call, withoutControls(call, text))),
  decodeUrl: textModifier((text, call) => decodeUrl(call, withoutControls(call, text))),
  decodeHtmlEntities: textModifier((text, call) => decodeEntities(call, text)),
  decodeHtmlSpecialChars: textModifier((text, call) => decodeSpecialCharacters(call, text, true)),
  getxml: textModifier(readXml),
};
