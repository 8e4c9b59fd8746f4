import { DAY_MS } from "@empanel/domain";
import { type Place, type Reading, report } from "../problems.ts";
import { digitsAt, POWERS_OF_TEN } from "./numbers.ts";

export type DateOrder = "mdy" | "dmy";

/** A date as it was written, with its time of day if it has one. */
export interface Stamp {
  /** Under 100 where the century was left out. */
  year: number;
  month: number;
  day: number;
  timeMs?: number;
  offsetMinutes?: number;
  /** For a date such as 03/14/2025, the order that it shows. With `either`, `month` is the first number. */
  order?: DateOrder | "either";
}

const ISO = /^\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d:\d\d(?:\.\d{1,9})?(?:Z|[+-]\d\d:\d\d)?)?$/;
const TIME =
  /(?:^|[T\s,]+(?:at )?)(\d{1,2})(?::(\d\d)(?::(\d\d)([.,]\d+)?)?|(?=\s*[ap]\.?m))\s*(?:([ap])\.?m\b\.?)?\s*(.*)$/i;
const COMPACT = /^((?:18|19|20)\d\d)(\d\d)(\d\d)(?:T?(\d\d)(\d\d)(\d\d)?(Z|[+-]\d{4})?)?$/;
const MONTHS = "january february march april may june july august september october november december".split(" ");
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+/i;
/** In hours from UTC, with their meaning in the United States. */
const ZONES: Record<string, number> = {
  ...{ Z: 0, UT: 0, UTC: 0, GMT: 0, EST: -5, EDT: -4, CST: -6, CDT: -5, MST: -7, MDT: -6, PST: -8, PDT: -7 },
  ...{ AKST: -9, AKDT: -8, HST: -10, CET: 1, CEST: 2 },
};
/** The number that a spreadsheet gives to 1 January 1970. */
const SERIAL_OF_1970 = 25_569;

export function parseStamp(text: string): Stamp | undefined {
  if (ISO.test(text)) return parseIso(text);
  const compact = COMPACT.exec(text);
  if (compact) {
    const [, year, month, day, hour, minute, second, zone] = compact;
    const date = checked({ year: +year, month: +month, day: +day });
    return date && hour ? withTime(date, +hour, +minute, Number(second ?? 0), zone) : date;
  }
  if (/^\d{5}([.,]\d+)?$/.test(text)) return fromSerial(Number(text.replace(",", ".")));
  if (/^(1\d{9}(\.\d+)?|1\d{12})$/.test(text))
    return { ...fromEpoch(Number(text) * (Number(text) < 1e11 ? 1000 : 1)), offsetMinutes: 0 };

  const plain = text.normalize("NFKC").replace(WEEKDAY, "");
  const time = TIME.exec(plain);
  const date = parseDate(time ? plain.slice(0, time.index) : plain);
  if (!date || !time) return date;
  const [, hour, minute = 0, second = 0, fraction = "0", half, zone] = time;
  if (half && +hour > 12) return undefined;
  const hours = half ? (+hour % 12) + (/p/i.test(half) ? 12 : 0) : +hour;
  return withTime(date, hours, +minute, +second + Number(fraction.replace(",", ".")), zone);
}

/** A log may have millions of these, so the digits are read where they stand. */
function parseIso(text: string): Stamp | undefined {
  const date = checked({ year: digitsAt(text, 0, 4), month: digitsAt(text, 5, 7), day: digitsAt(text, 8, 10) });
  if (!date || text.length === 10) return date;
  const sign = text[text.length - 6];
  const zoneAt = text.length - (text[text.length - 1] === "Z" ? 1 : sign === "+" || sign === "-" ? 6 : 0);
  const fraction = zoneAt > 20 ? digitsAt(text, 20, zoneAt) / POWERS_OF_TEN[zoneAt - 20] : 0;
  return withTime(
    date,
    digitsAt(text, 11, 13),
    digitsAt(text, 14, 16),
    digitsAt(text, 17, 19) + fraction,
    text.slice(zoneAt),
  );
}

function parseDate(text: string): Stamp | undefined {
  const parts =
    text
      .toLowerCase()
      .replace(/(\d)(st|nd|rd|th)\b|\bof\b/g, "$1")
      .match(/\d+|[a-z]+/g) ?? [];
  if (parts.length !== 3) return undefined;
  const named = parts.findIndex((part) => /\D/.test(part));
  if (named >= 0) {
    const month = MONTHS.findIndex((name) => parts[named].length > 2 && name.startsWith(parts[named])) + 1;
    const [first, second] = parts.toSpliced(named, 1);
    const [year, day] = first.length === 4 ? [first, second] : [second, first];
    return year.length % 2 === 0 ? checked({ year: +year, month, day: +day }) : undefined;
  }
  const [first, second, third] = parts.map(Number);
  if (parts[0].length === 4) return checked({ year: first, month: second, day: third });
  if (parts[2].length % 2 !== 0) return undefined;
  if (first > 12) return checked({ year: third, month: second, day: first, order: "dmy" });
  const order = second > 12 ? "mdy" : first === second ? undefined : "either";
  return checked({ year: third, month: first, day: second, order });
}

function checked(stamp: Stamp): Stamp | undefined {
  const { year, month, day } = stamp;
  if (!(month >= 1 && month <= 12 && day >= 1 && year <= 9999)) return undefined;
  return day <= 28 || Date.UTC(year || 2000, month - 1, day) < Date.UTC(year || 2000, month, 1) ? stamp : undefined;
}

function withTime(date: Stamp, hours: number, minutes: number, seconds: number, zone?: string): Stamp | undefined {
  if (hours > 23 || minutes > 59 || seconds >= 61) return undefined;
  date.timeMs = Math.round((hours * 3600 + minutes * 60 + seconds) * 1000);
  if (!zone) return date;
  date.offsetMinutes = zone === "Z" ? 0 : offsetOf(zone.toUpperCase());
  return Number.isNaN(date.offsetMinutes) ? undefined : date;
}

function offsetOf(zone: string): number {
  const [, sign, hours, minutes = 0] =
    /^(?:UTC|GMT)? ?([+-])([01]?\d):?([0-5]\d)?(?: ?[([].*| [A-Z]+)?$/.exec(zone) ?? [];
  return sign ? (sign === "-" ? -1 : 1) * (+hours * 60 + +minutes) : ZONES[zone] * 60;
}

function fromSerial(days: number): Stamp {
  return fromEpoch(Math.round((days - SERIAL_OF_1970) * 86_400) * 1000);
}

function fromEpoch(ms: number): Stamp {
  const date = new Date(Math.round(ms));
  const timeMs = ((date.getTime() % DAY_MS) + DAY_MS) % DAY_MS;
  return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate(), timeMs };
}

export function inOrder(stamp: Stamp, order: DateOrder): Stamp {
  return stamp.order === "either" && order === "dmy" ? { ...stamp, month: stamp.day, day: stamp.month } : stamp;
}

export function contradicts({ order }: Stamp, given: DateOrder | undefined): boolean {
  return given !== undefined && order !== undefined && order !== "either" && order !== given;
}

/** The first place in a column at which each order was seen. */
export type OrderEvidence = Partial<Record<DateOrder | "either", Place>>;

/** The order of day and month in a column. It is a problem if a date needs one and nothing settles it. */
export function settleOrder({ mdy, dmy, either }: OrderEvidence, reading: Reading): DateOrder {
  const given = reading.options.dateOrder;
  if (given) return given;
  const option = "say which comes first with --date-order mdy|dmy";
  if (either && mdy && dmy) {
    const cause = `row ${mdy.row} has the month first and row ${dmy.row} the day first, so this date is ambiguous`;
    report(reading, either, `${cause}; correct the odd ones, or ${option}`);
  } else if (either && !mdy && !dmy) {
    report(reading, either, `the date is ambiguous: no date in the column tells day from month; ${option}`);
  }
  return dmy ? "dmy" : "mdy";
}

/** Systems write the first or the last day of their calendar where a date is not known. */
export function isNoDate(text: string, stamp: Stamp | undefined): boolean {
  if (!stamp) return /^[0/.: -]+$/.test(text);
  const { year, month, day } = stamp;
  const isTurnOfYear = (month === 1 && day === 1) || (month === 12 && day >= 30);
  return isTurnOfYear && (year > 99 ? year <= 1901 : /000\d/.test(text));
}

/** The earliest and the latest day that a date can mean, as YYYY-MM-DD. Nothing for a placeholder of "no date". */
export function daysOf(text: string, order?: DateOrder): [string, string] | "none" | undefined {
  const stamp = parseStamp(text);
  if (isNoDate(text, stamp) || /^12\W31\W99$/.test(text)) return "none";
  if (!stamp) return undefined;
  const year = stamp.year < 100 ? stamp.year + (stamp.year < 70 ? 2000 : 1900) : stamp.year;
  const [first, second] = [order ?? "mdy", order ?? "dmy"].map((one) => isoDay({ ...inOrder(stamp, one), year }));
  return first < second ? [first, second] : [second, first];
}

export function isoDay({ year, month, day }: Stamp): string {
  return `${String(year).padStart(4, "0")}-${String(month).padStart(2, "0")}-${String(day).padStart(2, "0")}`;
}
