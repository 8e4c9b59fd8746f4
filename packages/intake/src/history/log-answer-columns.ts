/** Which columns of a log name providers, and which say whom of those the patient picked. */
import { parseFlag } from "../cells/words.ts";
import { headerKey } from "../headers.ts";
import { mostly } from "../rosters/layout.ts";
import { type ChoiceReader, rankedColumns, rankIn, rankOrTick } from "./choices.ts";
import { type GridColumn, gridOf } from "./log-grid.ts";
import type { LogHeader } from "./log-header.ts";

export const ASKS_CHOICE =
  /provider|doctor|physician|clinician|pcp|choice|choose|prefer|select|pick|option|m[eé]dic[oa]/i;
const NO_CHOICE =
  /current|previous|former|\bold\b|departing|leaving|gender|language|why|reason|comment|contact|^(first|last|full|your|patient)? ?name$/i;
const MARKS_CHOICE =
  /^(is|was)?(chosen|chose|choice|selected|selection|picked|clicked|taken|checked|booked)(flag|yn)?$/;
const RANKS_CHOICE = /^(patient|choice|preference)?(rank|ranking|preference|pref)(order)?$/;

export interface AnswerColumns {
  /** Columns of providers, best first. */
  choices: number[];
  /** Or else a column for each provider, which holds their rank or a tick. */
  grid: GridColumn[];
  /** The providers who were shown, the one whom the other system gave, and the one whom a change is to. */
  shown?: number;
  given?: number;
  changedTo?: number;
  /** Where there is a row for each option: the column with its mark or rank, and one that tells the menus apart. */
  pick?: { at: number; isRank: boolean; occasion?: number };
  /** Those that are not read, though they may be such a mark or rank, the likeliest first. */
  unreadMarks: number[];
}

export function answerColumns(head: LogHeader, providers: ChoiceReader): AnswerColumns {
  const { header, names, spoken, rows, samples, found, spare, setAs } = head;
  const holdsProviders = (at: number): boolean =>
    mostly(
      samples[at].filter((text) => providers.read(text).length > 0),
      (text) => providers.read(text).some(providers.isKnown),
    );
  // An odd cell is a fault of its row, and must not make the whole column go unread.
  const areFlags = (at: number): boolean =>
    mostly(
      samples[at],
      (text) => parseFlag(text) !== undefined || (!Number.isNaN(Number(text.normalize("NFKC"))) && !holdsProviders(at)),
    );
  const [mark] = [
    ...setAs("chosen"),
    ...[...(found.provider ?? []), ...spare()].filter(
      (at) =>
        MARKS_CHOICE.test(headerKey(header[at])) &&
        (areFlags(at) || (samples[at].length === 0 && found.provider?.some(holdsProviders))),
    ),
  ];
  const [rank] = [
    ...setAs("rank"),
    ...spare((at) => RANKS_CHOICE.test(headerKey(header[at])) && mostly(samples[at], rankIn)),
  ];
  const listing = (found.provider ?? []).filter((at) => at !== mark);
  const asked = spare((at) => {
    if (at === mark || at === rank) return false;
    if (NO_CHOICE.test(spoken[at]) && !/\b(new|next|instead|replace)\b/i.test(spoken[at])) return false;
    if (!ASKS_CHOICE.test(names[at])) return holdsProviders(at) && mostly(samples[at], (text) => /\p{L}/u.test(text));
    return holdsProviders(at) || (rankIn(names[at]) !== undefined && /choice|prefer|pick/i.test(names[at]));
  });
  const grid = gridOf(names, samples, listing, spare(), providers);
  // A column that would have another job holds the choice where no other does. So does a mark that stands alone.
  const [lone] = [
    found.changedTo,
    found.given,
    mark === undefined && rank === undefined ? [] : found.shown,
    found.provider,
  ].flatMap((some) => some ?? []);
  const listed = rankedColumns(names, [...listing, ...asked]);
  const choices = grid.length > 0 ? [] : listed.length > 0 || lone === undefined ? listed : [lone];
  const beside = (some: number[] = []): number | undefined => some.find((at) => !choices.includes(at) && !areFlags(at));
  const pickAt = choices.length === 1 ? [mark, rank].find((at) => at !== undefined && at !== choices[0]) : undefined;
  const mayBeMark = (at: number): boolean =>
    at !== choices[0] &&
    new Set(rows.map((cells) => cells[at] ?? "")).size > 1 &&
    samples[at].every((text) => rankOrTick(text) !== undefined);
  const repeats = (at: number): boolean => new Set(samples[at]).size < samples[at].length;
  const [occasion] = [...(found.occasion ?? []), ...(found.response ?? []).filter(repeats)];
  return {
    choices,
    grid,
    shown: beside(found.shown),
    given: beside(found.given),
    changedTo: beside(found.changedTo),
    pick: pickAt === undefined ? undefined : { at: pickAt, isRank: pickAt !== mark, occasion },
    unreadMarks:
      pickAt === undefined && choices.length === 1
        ? spare(mayBeMark).sort((a, b) => new Set(samples[a]).size - new Set(samples[b]).size)
        : [],
  };
}
