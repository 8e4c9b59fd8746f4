import { findId, idList, plainId } from "../cells/ids.ts";
import { isBlank, parseFlag } from "../cells/words.ts";
import { remembered } from "../maps.ts";
import { providerLookup } from "../scoring/lookup.ts";
import type { Clinic } from "../types.ts";

/** As much of a clinic as it takes to read the files that name its people. */
export type Ids = Pick<Clinic, "patientIds" | "providerIds"> & Partial<Pick<Clinic, "providerNames">>;

const DECLINED =
  /^(i |i have |i['’]ve )?(declined?\b.*|no (choice|one|thanks|thank you|provider|doctor|(second|third|other) choice)\b.*|nobody|none\b.*|neither\b.*|not interested|opt(ed)? ?out|ningun[oa]\b.*|(do not|don['’]t) (want|need)\b.*|(found|have) (care|a doctor|a provider|another (doctor|provider))\b.*)$/i;
const ORDINALS = [
  "first|1st|top",
  "second|2nd|backup|back-up|alternat\\w+",
  "third|3rd",
  "fourth|4th",
  "fifth|5th",
].map((words) => new RegExp(`(?<![a-z])(${words})(?![a-z])`, "i"));

export interface ChoiceReader {
  /** The ids in a cell such as `D1|D2` or `Dr. Quill;Dr. Marsh`, best first. What names no one provider stays as it is. */
  read(cell: string): string[];
  /** The id of the one provider whom a text names. */
  find(text: string): string | undefined;
  isKnown(id: string): boolean;
}

export function choiceReader({ providerIds, providerNames }: Ids): ChoiceReader {
  const providers = idList(providerIds);
  const lookup = providerLookup(providerIds.map((id, at) => ({ id, name: providerNames?.[at] || undefined })));
  const find = (text: string): string | undefined => {
    const own = findId(providers, text);
    const found = own === undefined ? lookup(text) : [own];
    return found.length === 1 ? providerIds[found[0]] : undefined;
  };

  function itemsOf(text: string): string[] {
    // A provider's own id is never split, nor taken for a word.
    const own = findId(providers, text);
    if (own !== undefined) return [providerIds[own]];
    if (isBlank(text) || DECLINED.test(text)) return [];
    if (/[|;\n]/.test(text))
      return text.split(text.includes("|") ? "|" : /[;\n]/).flatMap((item) => itemsOf(item.trim()));
    // Check boxes are joined by commas, and so are the parts of `Quill, Ada`.
    const parts = text.split(/,(?![^(]*\))/).map((part) => part.trim());
    const listed =
      parts.length > 1 ? [...new Set(parts.flatMap((part) => (/[\s\d]/.test(part) && find(part)) || []))] : [];
    return listed.length > 1 ? listed : [find(text) ?? plainId(text)];
  }

  return { read: remembered(itemsOf), find, isKnown: (id) => providers.indexOf.has(id) };
}

/** The place in a ranking that a header or a cell gives, as `Second choice`, `choice_2` and `2` do. */
export function rankIn(text: string): number | undefined {
  const word = ORDINALS.findIndex((pattern) => pattern.test(text));
  if (word >= 0) return word + 1;
  const digits =
    /(?:^|(?:choice|option|preference|pick|rank|provider|doctor|menu|offer|id)s?[\s_#.-]*)(\d{1,2})(?:th|\.0)?\W*$/i.exec(
      text,
    )?.[1];
  return digits === undefined ? undefined : Number(digits);
}

/** A rank, or 0 where the provider was not picked. A tick counts as 1. */
export function rankOrTick(text: string): number | undefined {
  const flag = isBlank(text) ? false : /^selected$/i.test(text) || parseFlag(text);
  return flag === undefined ? rankIn(text) : Number(flag);
}

/** Columns that have a rank in their headers are a ranked list. Of other columns for a provider, the likeliest counts. */
export function rankedColumns(header: string[], columns: number[]): number[] {
  const rankOf = (column: number): number | undefined => rankIn(header[column]);
  const ranked = columns.filter((column) => rankOf(column) !== undefined);
  // Beside a `Backup choice`, a plain `Choice` is the first.
  const first = ranked.some((column) => (rankOf(column) ?? 0) <= 1)
    ? []
    : columns.filter((column) => !ranked.includes(column)).slice(0, 1);
  const once = ranked.filter((column) => ranked.find((other) => rankOf(other) === rankOf(column)) === column);
  return [...first, ...once.sort((a, b) => (rankOf(a) ?? 0) - (rankOf(b) ?? 0))];
}
