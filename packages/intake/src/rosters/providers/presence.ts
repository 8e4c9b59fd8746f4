import { DAY_MS } from "@empanel/domain";
import { parseAgeRange } from "../../cells/ages.ts";
import { daysOf } from "../../cells/dates.ts";
import { parseAcceptance, planOf } from "../../cells/plans.ts";
import { chosenStandings, parseAvailability } from "../../cells/statuses.ts";
import { conditionOf, parseFlag, parseOpen } from "../../cells/words.ts";
import type { Row } from "../../files/rows.ts";
import { addTo, type Tally } from "../../warnings.ts";
import type { CellReader } from "../cells.ts";
import type { Survey } from "../survey.ts";
import type { ProviderField } from "./fields.ts";

export interface Presence {
  isOpen: boolean;
  isLeaving: boolean;
  /** They have left, or have not yet begun. */
  isAbsent: boolean;
  /** The row stands for nobody. */
  isVacant?: boolean;
  /** For an ongoing campaign, one who has not yet begun is not absent, and has this first day. */
  startsOn?: string;
}

/** Whoever ends this soon is leaving. A later end is mostly that of a contract, which will be renewed. */
const LEAVING_WITHIN_MS = 90 * DAY_MS;
/** A panel that is kept all year should not take patients who would have to move within one. */
const ENDING_WITHIN_MS = 365 * DAY_MS;

/** What stands in a list of staff for somebody who is not there. */
const VACANT =
  /^(dr\.? )?(vacan(t|cy)|tb[adh]|to be (hired|determined|announced)|open position|new hire|unassigned|no pcp|test,? (provider|doctor)|zz\w*|(nurse|lab|rn),? .*(clinic|visits?|schedule|only))\b/i;
/** As in `Ned Old (RETIRED)`. */
const MARKED_GONE = /(?:[(*[]|\s-)\s*(retired|inactive|deceased|terminated|resigned|departed|left)\b|\bdo not use\b/i;

/** Whether a row's provider is there and takes patients. Statuses and dates that are not understood go to `unread`. */
export function presenceReader(
  cells: CellReader<ProviderField>,
  { input, scoring, dateOrder: usualOrder = "mdy" }: Survey,
  unread: Tally,
): (row: Row) => Presence {
  const { today, dateOrder, ongoing = false } = input;
  const { rules } = scoring;
  const chosenOf = chosenStandings(scoring.statuses);
  const soon = new Date(Date.parse(today) + (ongoing ? ENDING_WITHIN_MS : LEAVING_WITHIN_MS))
    .toISOString()
    .slice(0, 10);
  return (row) => {
    const understood = <Value>(field: ProviderField, parse: (text: string) => Value | undefined): Value[] =>
      cells.all(row, field).flatMap((text) => {
        const value = parse(text);
        if (value === undefined) addTo(unread, { file: cells.place(row, field).file, row: row.number }, text);
        return value === undefined ? [] : [value];
      });
    const days = (field: ProviderField): [string, string][] =>
      understood(field, (text) => (ongoing && daysOf(text, dateOrder ?? usualOrder)) || daysOf(text, dateOrder)).filter(
        (one) => one !== "none",
      );
    const statuses = understood("status", (text) => {
      const chosen = chosenOf(text);
      return chosen ? (chosen === "active" ? "open" : "absent") : parseAvailability(text);
    });
    const accepting = cells.value(
      row,
      "accepting",
      (text) => parseOpen(text) ?? (parseAgeRange(text) && true),
      "yes, no, open or closed",
    );
    const condition = conditionOf(cells.text(row, "accepting"));
    if (
      accepting &&
      condition &&
      !parseAgeRange(condition) &&
      !parseAcceptance(condition).refused.some((name) => planOf(name).payer || planOf(name).program)
    )
      addTo(unread, { file: cells.place(row, "accepting").file, row: row.number }, cells.text(row, "accepting"));
    const name = cells.text(row, "name") || cells.text(row, "last_name") || cells.raw(row, "id");
    const isVacant = VACANT.test(name) || MARKED_GONE.test(`${name} ${cells.text(row, "first_name")}`);
    const panel = accepting === false ? parseAvailability(cells.text(row, "accepting")) : undefined;
    const hasSaid = (what: string): boolean =>
      statuses.some((one) => one === what) || (panel === what && parseFlag(cells.text(row, "accepting")) === undefined);

    const returned = days("return_date")[0]?.[0] ?? "";
    const ends = days("end_date").flatMap(([, latest]) => (returned >= latest && returned <= today ? [] : latest));
    const starts = days("start_date").flatMap(([earliest]) => (earliest > today ? earliest : []));
    const isOutsidePeriod = ends.some((end) => end < today) || (starts.length > 0 && !ongoing);
    const goesByDates = rules.primary_care || ongoing;
    const isBarred = cells.unread.meaningsOf(row).includes("not-offered");
    const startsOn = ongoing ? starts.sort().at(-1) : undefined;
    // A hire is onboarding, or inactive, until their first day.
    const isGone = (hasSaid("absent") || understood("inactive", parseFlag).includes(true)) && !startsOn;
    return {
      isOpen:
        accepting !== false &&
        !cells.value(row, "closed", parseFlag, "yes or no") &&
        !isGone &&
        !hasSaid("closed") &&
        !hasSaid("leaving"),
      isLeaving:
        hasSaid("leaving") ||
        understood("leaving", parseFlag).includes(true) ||
        (goesByDates && ends.some((end) => end >= today && end <= soon)),
      isAbsent: isBarred || (goesByDates && (isOutsidePeriod || isVacant || (isGone && rules.open_panel))),
      isVacant: VACANT.test(name),
      startsOn,
    };
  };
}
