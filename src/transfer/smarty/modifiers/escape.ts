import { decodeHTMLStrict, decodeXML } from "entities";
import { excerpt } from "../errors.js";
import { type Call, type Modifiers, modifier, textModifier } from "./call.js";

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
const SCRIPT_ESCAPES: Readonly<Record<string, string>> = { "\r": "\\r", "\n": "\\n", "${": "\\$\\{" };
const ENTITY = /&(?:#\d{1,8}|#x[\da-f]{1,6}|\w{1,32});/gi;
/** HTML 4's names for U+00A0 to U+00FF. */
const LATIN_1 = `nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn sup2 sup3 acute micro
  para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil
  Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave
  Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml
  igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute
  thorn yuml`;
const TYPOGRAPHY =
  "OElig oelig Scaron scaron Yuml ndash mdash lsquo rsquo sbquo ldquo rdquo bdquo bull hellip euro trade";
const NAMED: ReadonlyMap<string, string> = new Map(
  `${LATIN_1} ${TYPOGRAPHY}`.split(/\s+/).map((name) => [decodeHTMLStrict(`&${name};`), `&${name};`]),
);

export function escapeMarkup(call: Call, text: string, apostrophe = "&#039;", keepsEntities = false): string {
  return call.replace(text, keepsEntities ? /&#?\w{1,32};|[&<>"']/g : /[&<>"']/g, (found) => {
    return decodeHTMLStrict(found) === found
      ? found === "'"
        ? apostrophe
        : (ENTITIES[found[0] ?? ""] ?? "") + found.slice(1)
      : found;
  });
}

export function decodeEntities(call: Call, text: string): string {
  return call.replace(text, ENTITY, (entity) => decodeHTMLStrict(entity));
}

export function decodeSpecialCharacters(call: Call, text: string, knowsApos: boolean): string {
  return call.replace(text, ENTITY, (entity) => {
    const character = decodeXML(entity);
    return /^[&<>"']$/.test(character) && (knowsApos || entity !== "&apos;") ? character : entity;
  });
}

export function encodeUrl(call: Call, text: string): string {
  return call.replace(text, /[^\w.~-]/gu, (one) =>
    Buffer.from(one).toString("hex").toUpperCase().replace(/../g, "%$&"),
  );
}

export function decodeUrl(call: Call, text: string): string {
  return call.replace(text, /(?:%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll("%", ""), "hex").toString());
}

type Coders = ReadonlyMap<string, (call: Call, text: string) => string>;

const ESCAPERS: Coders = new Map([
  ["html", (call, text) => escapeMarkup(call, text, "&#039;", !call.flag(3, true))],
  [
    "htmlall",
    (call, text) =>
      call.replace(
        escapeMarkup(call, text, "&#039;", !call.flag(3, true)),
        /[\xa0-\u2122]/g,
        (one) => NAMED.get(one) ?? one,
      ),
  ],
  ["url", encodeUrl],
  ["urlpathinfo", (call, text) => encodeUrl(call, text).replaceAll("%2F", "/")],
  ["quotes", (call, text) => call.replace(text, /(?<!\\)'/g, () => "\\'")],
  [
    "javascript",
    (call, text) =>
      call.replace(text, /[\\'"\r\n`]|\$\{|(?<=<)(?:[/sS]|!--)/g, (one) => SCRIPT_ESCAPES[one] ?? `\\${one}`),
  ],
]);

const UNESCAPERS: Coders = new Map([
  ["html", (call, text) => decodeSpecialCharacters(call, text, false)],
  ["htmlall", decodeEntities],
  ["entity", decodeEntities],
  ["url", decodeUrl],
]);

/** Smarty leaves the text as it is when it does not know the type, so `escape:'xml'` would quietly escape nothing. */
function byType(name: string, coders: Coders, most: number): Modifiers {
  const unknown = (type: string): string =>
    `does not know "${excerpt(type)}". Use one of ${[...coders.keys()].join(", ")}`;
  return {
    [name]: {
      ...modifier(1, most, (call) =>
        (coders.get(call.text(1, "html")) ?? call.fail(unknown(call.text(1))))(call, call.text(0)),
      ),
      check: ([, type]) => (typeof type === "string" && !coders.has(type) ? `${name} ${unknown(type)}.` : undefined),
    },
  };
}

export const ESCAPE_MODIFIERS: Modifiers = {
  ...byType("escape", ESCAPERS, 4),
  ...byType("unescape", UNESCAPERS, 3),
  htmlspecialchars: textModifier((text, call) => escapeMarkup(call, text)),
  html_entity_decode: textModifier((text, call) => decodeEntities(call, text)),
  rawurlencode: textModifier((text, call) => encodeUrl(call, text)),
  urlencode: textModifier((text, call) => encodeUrl(call, text).replaceAll("%20", "+").replaceAll("~", "%7E")),
};
