import { DAY, MINUTE, SECOND } from "../../../commerce/time.js";
import { excerpt } from "../errors.js";
import { isTrue, toText } from "../values/convert.js";
import { wholeNumber } from "../values/numbers.js";
import type { Value } from "../values/value.js";
import { type Call, type Modifiers, modifier } from "./call.js";
import { MONTHS, readDate, zoneOffset } from "./read-date.js";

const WEEKDAYS: readonly string[] = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");

/** The letters of `strftime`, written in those of `date`. */
const STRFTIME: Readonly<Record<string, string>> = Object.fromEntries(
  "a=D,A=l,b=M,h=M,B=F,d=d,D=m/d/y,F=Y-m-d,G=o,H=H,I=h,m=m,M=i,n=\n,p=A,P=a,r=h:i:s A,R=H:i,s=U,S=s,t=\t,T=H:i:s,u=N,V=W,w=w,x=m/d/y,X=H:i:s,y=y,Y=Y,z=O,%=%"
    .split(",")
    .map((pair) => pair.split("=")),
);
const SPACE_PADDED: Readonly<Record<string, string>> = { e: "j", k: "G", l: "g" };

interface Moment {
  instant: number;
  offset: number;
  /** Its UTC fields show the local time. */
  local: Date;
  timeZone: string;
}

const two = (value: number): string => String(value).padStart(2, "0");
const dayOfYear = (day: Date): number => Math.floor((day.getTime() - Date.UTC(day.getUTCFullYear(), 0)) / DAY);
/** An ISO week belongs to the year of its Thursday. */
const thursdayOf = (day: Date): Date => new Date(day.getTime() + (4 - (day.getUTCDay() || 7)) * DAY);

const DATE_LETTERS: Readonly<Record<string, (moment: Moment) => string | number | undefined>> = {
  d: ({ local }) => two(local.getUTCDate()),
  j: ({ local }) => local.getUTCDate(),
  D: ({ local }) => WEEKDAYS[local.getUTCDay()]?.slice(0, 3),
  l: ({ local }) => WEEKDAYS[local.getUTCDay()],
  N: ({ local }) => local.getUTCDay() || 7,
  w: ({ local }) => local.getUTCDay(),
  z: ({ local }) => dayOfYear(local),
  W: ({ local }) => two(Math.floor(dayOfYear(thursdayOf(local)) / 7) + 1),
  o: ({ local }) => thursdayOf(local).getUTCFullYear(),
  F: ({ local }) => MONTHS[local.getUTCMonth()],
  M: ({ local }) => MONTHS[local.getUTCMonth()]?.slice(0, 3),
  m: ({ local }) => two(local.getUTCMonth() + 1),
  n: ({ local }) => local.getUTCMonth() + 1,
  t: ({ local }) => new Date(Date.UTC(local.getUTCFullYear(), local.getUTCMonth() + 1, 0)).getUTCDate(),
  Y: ({ local }) => local.getUTCFullYear(),
  y: ({ local }) => two(local.getUTCFullYear() % 100),
  a: ({ local }) => (local.getUTCHours() < 12 ? "am" : "pm"),
  A: ({ local }) => (local.getUTCHours() < 12 ? "AM" : "PM"),
  g: ({ local }) => local.getUTCHours() % 12 || 12,
  G: ({ local }) => local.getUTCHours(),
  h: ({ local }) => two(local.getUTCHours() % 12 || 12),
  H: ({ local }) => two(local.getUTCHours()),
  i: ({ local }) => two(local.getUTCMinutes()),
  s: ({ local }) => two(local.getUTCSeconds()),
  v: () => "000",
  u: () => "000000",
  e: ({ timeZone }) => timeZone,
  P: ({ offset }) =>
    `${offset < 0 ? "-" : "+"}${two(Math.floor(Math.abs(offset) / (60 * MINUTE)))}:${two(Math.floor(Math.abs(offset) / MINUTE) % 60)}`,
  O: (moment) => String(DATE_LETTERS.P?.(moment)).replace(":", ""),
  Z: ({ offset }) => offset / SECOND,
  U: ({ instant }) => Math.floor(instant / SECOND),
};

function printDate(call: Call, format: string, moment: Moment): string {
  return call.replace(format, /\\.|[a-z]/gis, (letter) => {
    if (letter === "c") return printDate(call, "Y-m-d\\TH:i:sP", moment);
    if (letter === "r") return printDate(call, "D, d M Y H:i:s O", moment);
    if ("BILSTpxX".includes(letter))
      call.fail(`does not know the letter ${letter}. Write \\${letter} for the letter itself`);
    return String(DATE_LETTERS[letter]?.(moment) ?? letter.slice(-1));
  });
}

function printStrftime(call: Call, format: string, moment: Moment): string {
  return call.replace(format, /%-?./gs, (code) => {
    const letter = code.slice(-1);
    const letters = STRFTIME[letter] ?? SPACE_PADDED[letter];
    if (!letters && letter !== "j") return /[a-z]/i.test(letter) ? call.fail(`does not know ${code}`) : code;
    const text = letters
      ? String(DATE_LETTERS[letters]?.(moment) ?? printDate(call, letters, moment))
      : String(dayOfYear(moment.local) + 1).padStart(3, "0");
    if (code.length > 2) return text.replace(/^0+(?=\d)/, "");
    return SPACE_PADDED[letter] ? text.padStart(2) : text;
  });
}

function momentAt(call: Call, instant: number): Moment {
  if (!(Math.abs(instant) < 2.5e14)) call.fail("got a timestamp beyond the year 9000. It must count seconds");
  call.budget.spend(10);
  const offset = zoneOffset(instant, call.environment);
  return { instant, offset, local: new Date(instant + offset), timeZone: call.environment.clock.timeZone };
}

function now(call: Call): number {
  return Math.floor(call.environment.clock.now.getTime() / SECOND);
}

/** Smarty prints today's date for one that it cannot read. In an order that would go unnoticed. */
function instantOf(call: Call, value: Value): number {
  const text = toText(value);
  const seconds = /^\d{14}$/.test(text) ? undefined : wholeNumber(text);
  if (seconds !== undefined) return Math.trunc(Number(seconds)) * SECOND;
  const instant = readDate(text, now(call) * SECOND, call.environment);
  return (
    instant ?? call.fail(`cannot read "${excerpt(text)}" as a date. It reads 2026-12-31 and 31.12.2026, among others`)
  );
}

function formatDate(call: Call): Value {
  const isDate = (value: Value): boolean => isTrue(value) && !/^(?:0000-00-00(?: 00:00:00)?)?$/.test(toText(value));
  const date = [call.value(0), call.value(2)].find(isDate);
  if (date === undefined) return null;
  const format = call.value(1) === null ? "%b %e, %Y" : call.text(1);
  return (format.includes("%") ? printStrftime : printDate)(call, format, momentAt(call, instantOf(call, date)));
}

export const DATE_MODIFIERS: Modifiers = {
  date_format: modifier(1, 3, formatDate),
  date: modifier(1, 2, (call) => printDate(call, call.text(0), momentAt(call, call.integer(1, now(call)) * SECOND))),
  time: modifier(0, 0, (call) => BigInt(now(call))),
  strtotime: modifier(1, 2, (call) => {
    const base = momentAt(call, call.integer(1, now(call)) * SECOND);
    const instant = readDate(call.text(0), base.instant, call.environment);
    return instant !== undefined && BigInt(Math.floor(instant / SECOND));
  }),
};
