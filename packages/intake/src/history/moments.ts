import { tzOffset } from "@date-fns/tz";
import { DAY_MS } from "@empanel/domain";
import { contradicts, inOrder, parseStamp, type Stamp } from "../cells/dates.ts";
import { remembered } from "../maps.ts";
import { quote, refuse } from "../problems.ts";
import type { TimeOptions } from "../types.ts";

const MINUTE_MS = 60_000;

/**
 * A moment as people write it, in milliseconds since 1970. A time with no zone is in `timeZone`, or else in UTC, and a
 * date alone is the start of that day. `name` is what an `InputError` calls the text, such as `--until`.
 */
export function parseMoment(
  text: string,
  { dateOrder, timeZone, name = "time" }: TimeOptions & { name?: string } = {},
): number {
  const place = { file: name };
  const stamp = parseStamp(text.trim());
  if (!stamp) refuse(place, `${quote(text)} is not a date and time; write it like 2026-03-02T14:05:00Z`);
  if (contradicts(stamp, dateOrder)) refuse(place, `${quote(text)} does not fit --date-order ${dateOrder}`);
  if (stamp.order === "either" && !dateOrder) refuse(place, `${quote(text)} is ambiguous; write it as YYYY-MM-DD`);
  return clockOf(timeZone)(inOrder(stamp, dateOrder ?? "mdy"));
}

/** Turns stamps into milliseconds since 1970. A time that the clocks show twice is the first of the two. */
export function clockOf(timeZone: string | undefined): (stamp: Stamp) => number {
  const offsetAt = (ms: number): number => (timeZone ? tzOffset(timeZone, new Date(ms)) * MINUTE_MS : 0);
  if (timeZone !== undefined && !isZone(timeZone))
    refuse(
      { file: "--time-zone" },
      `${quote(timeZone)} is not a known time zone; name one like America/New_York or UTC`,
    );
  // Asking for an offset is slow, so it is asked around each day, and for each time only on a day when it changes.
  const around = new Map<number, [before: number, after: number]>();
  const monthStart = remembered((months: number) => Date.UTC(Math.floor(months / 12), months % 12));
  return ({ year, month, day, timeMs = 0, offsetMinutes }) => {
    const midnight = monthStart(12 * (year < 100 ? 2000 + year : year) + month - 1) + (day - 1) * DAY_MS;
    const wall = midnight + timeMs;
    if (offsetMinutes !== undefined || !timeZone) return wall - (offsetMinutes ?? 0) * MINUTE_MS;
    const offsets = around.get(midnight) ?? [offsetAt(midnight - DAY_MS), offsetAt(midnight + 2 * DAY_MS)];
    around.set(midnight, offsets);
    const [before, after] = offsets;
    const isAfter = before !== after && offsetAt(wall - before) !== before && offsetAt(wall - after) === after;
    return wall - (isAfter ? after : before);
  };
}

function isZone(timeZone: string): boolean {
  if (/^[+-][01]\d:[0-5]\d$/.test(timeZone)) return true;
  try {
    return Boolean(new Intl.DateTimeFormat("en", { timeZone }));
  } catch {
    return false;
  }
}
