import { tzOffset } from "@date-fns/tz";
import { DAY, HOUR, MINUTE, SECOND } from "../../../commerce/time.js";
import type { Environment } from "./call.js";

export const MONTHS: readonly string[] =
  "January February March April May June July August September October November December".split(" ");

const DAY_FORMS: readonly RegExp[] = [
  /^(?<year>\d{4})[-/](?<month>\d\d?)[-/](?<day>\d\d?)/,
  /^(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)/,
  /^(?<day>\d\d?)[.-](?<month>\d\d?)[.-](?<year>\d{4}|\d\d)/,
  /^(?<month>\d\d?)\/(?<day>\d\d?)\/(?<year>\d{4}|\d\d)/,
  /^(?:[a-z]{3}, )?(?<day>\d\d?)[ .-]+(?<month>[a-z]{3,9})[ .-]+(?<year>\d{4})/,
  /^(?<month>[a-z]{3,9}) (?<day>\d\d?),? (?<year>\d{4})/,
];
const TIME = /^[t, ]*(\d\d?(?=:)|\d\d):?(\d\d)(?::?(\d\d)(?:\.\d+)?)? ?([ap]m)? ?(z|utc|gmt|[+-]\d\d:?\d\d)?/;
const SHIFT = / *([+-]? ?\d{1,6}) *(year|month|week|day|hour|minute|min|second|sec)s?/g;
const DURATIONS: Readonly<Record<string, number>> = {
  hour: HOUR,
  minute: MINUTE,
  min: MINUTE,
  second: SECOND,
  sec: SECOND,
};

/** In milliseconds. Asking Intl is slow, and clocks change on a quarter of an hour. */
export function zoneOffset(instant: number, { zoneOffsets, clock, budget }: Environment): number {
  const quarter = Math.floor(instant / (15 * MINUTE));
  let offset = zoneOffsets.get(quarter);
  if (offset === undefined) {
    budget.spend(60);
    offset = Math.round(tzOffset(clock.timeZone, new Date(instant)) * MINUTE);
    zoneOffsets.set(quarter, offset);
  }
  return offset;
}

/** The common forms of PHP's `strtotime`, as milliseconds since 1970. */
export function readDate(written: string, now: number, environment: Environment): number | undefined {
  if (written.length > 100) return undefined;
  const text = written.trim().toLowerCase();
  const start = readDay(text, now + zoneOffset(now, environment));
  if (!start || text === "") return undefined;
  const { wallClock } = start;
  const [time = "", hours, minutes, seconds = "0", meridiem, zone] = TIME.exec(start.rest) ?? [];
  if (time) {
    if (Number(hours) > 24 || Number(minutes) > 59 || Number(seconds) > 60) return undefined;
    const hour = meridiem ? (Number(hours) % 12) + (meridiem === "pm" ? 12 : 0) : Number(hours);
    wallClock.setUTCHours(hour, Number(minutes), Number(seconds), 0);
  }

  let elapsed = 0;
  const unread = start.rest.slice(time.length).replace(SHIFT, (_, digits: string, unit: string) => {
    const count = Number(digits.replace(" ", ""));
    if (unit === "year" || unit === "month")
      wallClock.setUTCMonth(wallClock.getUTCMonth() + count * (unit === "year" ? 12 : 1));
    else if (unit === "week" || unit === "day")
      wallClock.setUTCDate(wallClock.getUTCDate() + count * (unit === "week" ? 7 : 1));
    else elapsed += count * (DURATIONS[unit] ?? 0);
    return "";
  });
  if (unread !== "" || Number.isNaN(wallClock.getTime())) return undefined;
  return toInstant(wallClock.getTime(), zone, environment) + elapsed;
}

/** A wall clock is a Date whose UTC fields show the local time. */
function readDay(text: string, today: number): { wallClock: Date; rest: string } | undefined {
  for (const form of DAY_FORMS) {
    const match = form.exec(text);
    if (!match) continue;
    const { year = "", month = "", day = "" } = match.groups ?? {};
    const monthIndex = /\d/.test(month)
      ? Number(month) - 1
      : MONTHS.findIndex((name) => name.toLowerCase().startsWith(month));
    if (monthIndex < 0 || monthIndex > 11 || Number(day) > 31) return undefined;
    const century = year.length > 2 ? 0 : Number(year) < 70 ? 2000 : 1900;
    return {
      wallClock: new Date(Date.UTC(century + Number(year), monthIndex, Number(day))),
      rest: text.slice(match[0].length),
    };
  }
  const word = /^(?:now|today|tomorrow|yesterday)/.exec(text)?.[0] ?? "";
  const days = ["yesterday", "today", "tomorrow"].indexOf(word);
  return {
    wallClock: new Date(days < 0 ? today : (Math.floor(today / DAY) + days - 1) * DAY),
    rest: text.slice(word.length),
  };
}

function toInstant(wallClock: number, zone: string | undefined, environment: Environment): number {
  if (zone) {
    const [, sign, hours = 0, minutes = 0] = /([+-])(\d\d):?(\d\d)/.exec(zone) ?? [];
    return wallClock - (sign === "-" ? -1 : 1) * (Number(hours) * HOUR + Number(minutes) * MINUTE);
  }
  const guess = zoneOffset(wallClock, environment);
  const second = zoneOffset(wallClock - guess, environment);
  if (second === guess) return wallClock - guess;
  // A time that the clocks skip moves forward.
  return wallClock - (zoneOffset(wallClock - second, environment) === second ? second : Math.min(guess, second));
}
