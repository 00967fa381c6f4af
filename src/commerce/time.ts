import { TZDate } from "@date-fns/tz";
import { z } from "zod";

export type Clock = () => Date;

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

export function shift(instant: Date, milliseconds: number): Date {
  return new Date(instant.getTime() + milliseconds);
}

export function isTimeZone(name: string): boolean {
  try {
    new Intl.DateTimeFormat("en", { timeZone: name });
    return true;
  } catch {
    return false;
  }
}

/** A day, or a day and a time without a zone. */
export function isWallClock(text: string): boolean {
  const [day = "", time = "00:00", ...rest] = text.split(/[T ]/);
  return z.iso.date().safeParse(day).success && z.iso.time().safeParse(time).success && rest.length === 0;
}

/** What a clock in that zone shows at that instant: `2026-12-01 00:30:20`. */
export function toWallClock(instant: Date, timeZone: string): string {
  return new TZDate(instant, timeZone).toISOString().slice(0, 19).replace("T", " ");
}

/** The instant of `2026-12-01 00:30:20`, or of the start of `2026-12-01`, in that zone. */
export function fromWallClock(wallClock: string, timeZone: string): Date {
  const [year = 0, month = 1, day = 1, hours = 0, minutes = 0, seconds = 0] = wallClock.split(/[- :T]/).map(Number);
  return new Date(new TZDate(year, month - 1, day, hours, minutes, seconds, timeZone).getTime());
}

/** The midnights of the last days in that zone, today's last. */
export function startOfDays(now: Date, days: number, timeZone: string): Date[] {
  const today = new TZDate(now, timeZone);
  return Array.from({ length: days }, (_, index) => {
    const day = today.getDate() - (days - 1 - index);
    return new Date(new TZDate(today.getFullYear(), today.getMonth(), day, timeZone).getTime());
  });
}
