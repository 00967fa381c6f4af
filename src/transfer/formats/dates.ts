import { z } from "zod";
import { fromWallClock, isWallClock } from "../../commerce/time.js";

/** `xs:dateTime`, which is in UTC unless it has an offset. */
const STANDARD = /^(\d{4}-\d\d-\d\dT\d\d:\d\d)(:\d\d(?:\.\d+)?)?(Z|[+-]\d\d:\d\d)?$/;
const TYPED = /^(\d{1,4})([./-]) ?(\d{1,2})\2 ?(\d{1,4})(?:,? +(\d{1,2}):(\d\d)(?::(\d\d)(?:\.\d+)?)?(?: Uhr)?)?$/;

/** An instant, or why there is none. A day or a time that a person typed is in `timeZone`. */
export function readDate(text: string, timeZone: string): Date | "none" | "ambiguous" | "invalid" {
  if (/^(0000-00-00|00\.00\.0000)/.test(text)) return "none";
  const [, minute, seconds = ":00", offset = "Z"] =
    STANDARD.exec(text.replace(/ (\S+?) ?(Z|[+-]\d\d):?(\d\d)$/, "T$1$2:$3")) ?? [];
  if (minute) {
    const instant = z.iso.datetime({ offset: true }).safeParse(minute + seconds + offset).data;
    return instant && isPlausible(minute) ? new Date(instant) : "invalid";
  }

  const [, first = "", separator, second = "", third = "", ...time] = TYPED.exec(text) ?? [];
  const day = dayOf([first, second, third], separator);
  if (day === "ambiguous") return day;
  const wallClock = `${day.map(twoDigits).join("-")} ${[0, 1, 2].map((part) => twoDigits(time[part] ?? "")).join(":")}`;
  return isWallClock(wallClock) && isPlausible(wallClock) ? fromWallClock(wallClock, timeZone) : "invalid";
}

/** Year, month and day. Only with points is it certain that the day comes first. */
function dayOf(
  [first, second, third]: [string, string, string],
  separator: string | undefined,
): string[] | "ambiguous" {
  if (first.length === 4) return [first, second, third];
  if (separator === ".") return [third.length === 2 ? `20${third}` : third, second, first];
  if (separator && third.length !== 4) return "ambiguous";
  if (Number(second) > 12) return [third, first, second];
  return Number(first) > 12 || Number(first) === Number(second) ? [third, second, first] : "ambiguous";
}

function twoDigits(part: string): string {
  return part.padStart(2, "0");
}

function isPlausible(isoDate: string): boolean {
  return /^(19|2\d)/.test(isoDate);
}
