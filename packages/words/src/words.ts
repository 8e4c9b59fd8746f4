/** A catalog put to use for one clinic. */
import type { ClinicDetails } from "@empanel/domain";
import { BLANK, BUILT_IN, type Catalogs, type TextName } from "./catalogs.ts";

export const FALLBACK_LANGUAGE = "en";
/** Those who speak these read that. */
const WRITTEN_AS: Record<string, string> = { yue: "zh", cmn: "zh" };

export interface Words {
  language: string;
  direction: "ltr" | "rtl";
  isMachineTranslated: boolean;
  say(name: TextName, values?: Record<string, string | undefined>): string;
  /** Whether the clinic has a text of its own for this. */
  isReworded(name: TextName): boolean;
  /** A moment in the clinic's zone. */
  moment(iso: string): string;
  /** A day, given as YYYY-MM-DD. */
  day(date: string): string;
  miles(miles: number): string;
  list(items: string[]): string;
  languageName(language: string): string;
}

/** The languages that the clinic's patients may be addressed in. */
export function languagesOn(catalogs: Catalogs, { languages = [] }: ClinicDetails): string[] {
  const isOn = (code: string, isMachine: boolean): boolean =>
    !isMachine || code === FALLBACK_LANGUAGE || languages.includes(code);
  return [...catalogs].filter(([code, { machineTranslated }]) => isOn(code, machineTranslated)).map(([code]) => code);
}

/** The first of the wanted languages that is on. */
export function languageFor(on: string[], wanted: (string | undefined)[]): string {
  const codes = wanted.flatMap((tag) => {
    const code = tag?.toLowerCase().split(/[-_]/)[0] ?? "";
    return Object.hasOwn(WRITTEN_AS, code) ? [code, WRITTEN_AS[code]] : code;
  });
  return codes.find((code) => on.includes(code)) ?? FALLBACK_LANGUAGE;
}

type Formats = Pick<Words, "moment" | "day" | "miles" | "list" | "languageName">;

/** Making a formatter takes far longer than using it. */
const formatsByPlace = new Map<string, Formats>();

function lazily<Value>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= make());
}

function formatsFor(language: string, timeZone?: string): Formats {
  const locale = [`${language}-US-u-nu-latn`, FALLBACK_LANGUAGE];
  const date = { year: "numeric", month: "long", day: "numeric" } as const;
  const time = { weekday: "long", hour: "numeric", minute: "2-digit" } as const;
  const moments = lazily(() => {
    // Where the language has no short name for the zone, its long one says more than GMT-5.
    const short = new Intl.DateTimeFormat(locale, { timeZone, timeZoneName: "short" }).formatToParts(0);
    const isOffset = short.some(({ type, value }) => type === "timeZoneName" && /\d/.test(value));
    return new Intl.DateTimeFormat(locale, {
      ...date,
      ...time,
      timeZone,
      timeZoneName: isOffset ? "longGeneric" : "short",
    });
  });
  const days = lazily(() => new Intl.DateTimeFormat(locale, { ...date, timeZone: "UTC" }));
  const distances = lazily(
    () => new Intl.NumberFormat(locale, { style: "unit", unit: "mile", unitDisplay: "long", useGrouping: false }),
  );
  const lists = lazily(() => new Intl.ListFormat(locale));
  const names = lazily(() => new Intl.DisplayNames(locale, { type: "language" }));
  const distancesSaid = new Map<number, string>();
  return {
    moment: (iso) => moments().format(new Date(iso)),
    day: (day) => days().format(new Date(day)),
    miles(miles): string {
      const said = distancesSaid.get(miles) ?? distances().format(miles);
      distancesSaid.set(miles, said);
      return said;
    },
    list: (items) => lists().format(items),
    languageName: (code) => (/^[a-z]{2,3}$/.test(code) && names().of(code)) || code,
  };
}

/** Keeps a name or a phone number in its own direction within text that runs right to left. */
const isolated = (text: string): string => `\u2068${text}\u2069`;

export function wordsFor(language: string, clinic: ClinicDetails = {}, catalogs: Catalogs = BUILT_IN): Words {
  const { direction = "ltr", machineTranslated = false, texts } = catalogs.get(language) ?? {};
  const place = `${language} ${clinic.timeZone}`;
  const formats = formatsByPlace.get(place) ?? formatsFor(language, clinic.timeZone);
  formatsByPlace.set(place, formats);
  const templateOf = (name: TextName): string =>
    clinic.wording?.[language]?.[name] ?? texts?.[name] ?? catalogs.get(FALLBACK_LANGUAGE)?.texts[name] ?? "";
  const common: Record<string, string | undefined> = {
    clinic: clinic.name || templateOf("yourClinic"),
    phone: clinic.phone,
  };

  return {
    ...formats,
    language,
    direction,
    isMachineTranslated: machineTranslated,
    isReworded: (name) => templateOf(name) !== BUILT_IN.get(language)?.texts[name],
    say(name, values = {}): string {
      const text = templateOf(name).replace(BLANK, (_, blank) => {
        const value = values[blank] ?? common[blank] ?? "";
        return direction === "rtl" ? isolated(value) : value;
      });
      // "p.m." may end a sentence.
      return text.replace(/(?<!\.)\.\.(?!\.)/g, ".");
    },
  };
}
