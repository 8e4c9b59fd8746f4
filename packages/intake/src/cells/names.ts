import { headerKey } from "../headers.ts";

const TITLE = /^(dr|dra|doctor|prof|mr|mrs|ms|miss)$/;
const SUFFIX =
  /^(jr|sr|ii|iii|iv|md|mbbs|mbchb|phd|mph|mba|msn|bsn|dnp|rn|lpn|[acf]?np(c|bc)?|(c?p|ag|agpc|g|wh|pmh|cr|ar|cf)np(c|bc|pc)?|aprn|apn|r?pac|cnm|faa[fn]?p|facp|facog|lcsw|licsw|lmft|dpm|dds|dmd|dpt|pharmd|psyd|crna)$/;
/** These are credentials, and also names. */
const SUFFIX_OR_NAME = /^(do|pa|ms|ma|od|dc|pt|rd)$/;
const REMARK = /[([{<][^)\]}>]*[)\]}>]/g;

export interface PersonName {
  /** As written, without titles and credentials. */
  given: string[];
  family: string[];
  credentials: string[];
  /** Whether a comma shows which words are the family name. */
  isCertain: boolean;
}

/** Reads `Dr. Ada M. Quill, FNP-C`, `QUILL MD, ADA` and HL7's `Quill^Ada^M`. */
export function parseName(text: string): PersonName {
  const credentials: string[] = [];
  const isShouted = text === text.toUpperCase();
  const parts = text
    .replace(REMARK, " ")
    .replace("^", ",")
    .split(",")
    .map((part, at) => {
      const words = part.split(/[\s^_]+|(?<=\p{L}{2}\.|^\p{L}\.(?=\p{L}{2}))/u).filter((word) => /\p{L}/u.test(word));
      while (words.length > 1 && TITLE.test(headerKey(words[0]))) words.shift();
      for (let last = words.at(-1); last; last = words.at(-1)) {
        const key = headerKey(last);
        const isSpare = words.length > (at > 0 ? 0 : isShouted && !text.includes(",") ? 2 : 1);
        const isSuffix = SUFFIX.test(key) || (SUFFIX_OR_NAME.test(key) && last === last.toUpperCase() && isSpare);
        if (!isSuffix) break;
        credentials.unshift(...words.splice(-1));
      }
      return words;
    })
    .filter((words) => words.length > 0);
  const [first = [], ...rest] = parts;
  if (rest.length > 0) return { given: rest.flat(), family: first, credentials, isCertain: true };
  return { given: first.slice(0, -1), family: first.slice(-1), credentials, isCertain: false };
}

/** The same for one name in either order, with or without titles and middle initials. */
export function nameKey(text: string): string {
  const { given, family } = parseName(text);
  const words = [...given.filter((word, at) => at === 0 || headerKey(word).length > 1), ...family];
  return words.map(headerKey).sort().join(" ");
}

/** The `Jr` or `III` that tells a father from his son. */
export const generationOf = (name: string): string =>
  /[ ,](jr|sr|ii|iii|iv)\b\.?(?=,|$)/i.exec(name)?.[1].toLowerCase() ?? "";

/** `QUILL` as `Quill`. What has lower-case letters stays as it was typed. */
export function unshout(text: string): string {
  if (text !== text.toUpperCase()) return text;
  return text.toLowerCase().replace(/(?<!\p{L})\p{L}|(?<=\bmc)\p{L}/gu, (initial) => initial.toUpperCase());
}

/** `QUILL MD, ADA` as `Ada Quill, MD`. What follows a title or two words may be a credential or a post, so that stays. */
export function givenNameFirst(text: string): string {
  const { given, family, credentials, isCertain } = parseName(text);
  const [before] = text.split(",");
  const isInitials = text !== text.toUpperCase() && given[0] === given[0]?.toUpperCase();
  if (!isCertain || family.length > 1 || isInitials || !before.startsWith(family[0])) return text;
  return [unshout([...given, ...family].join(" ")), ...credentials].join(", ");
}
