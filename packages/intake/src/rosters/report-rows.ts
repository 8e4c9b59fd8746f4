/** The rows that a report or a query tool puts among the people: headings, subtotals, rules and footers. */

import { counted } from "@empanel/domain";
import type { Row } from "../files/rows.ts";
import type { Table } from "../files/table.ts";
import { listed, type Reading } from "../problems.ts";
import { addTo, newTally, warningOf } from "../warnings.ts";
import { SAMPLED_ROWS } from "./layout.ts";

const SUM =
  /^\W*((grand|sub|group|report|page)[ -]?)?(totals?|count|sum|average)(\s*$|\s*[:=(]|\s+\S)|\s(sub-?)?totals?:?$/i;
const TOTAL = /^((grand |sub-?)?totals?\b|number of |(patient |record )?count:?$)/i;
const FOOTER = new RegExp(
  [
    String.raw`^\W*\d[\d,]* +(rows?|records?|patients?|providers?|results?|members?)\b`,
    String.raw`^\W*(page \d|end of |confidential|disclaimer|copyright|applied filters|no filters|filtered by|this report)`,
    String.raw`^\W*(report|run|print(ed)?|generated|exported|created|prepared|completion|elapsed|executed) (on|at|by|for|from|date|time|name|run|generated|printed|\d)`,
    String.raw`^(number|no\.?|#) of `,
    "^(©|SQL>|n ?= ?\\d|[*†]+ *[a-z]{2})",
    // The time at which a report was run.
    String.raw`^\d{1,4}[/.-]\d\d?[/.-]\d{2,4},?[ T]\d\d?:\d\d`,
  ].join("|"),
  "i",
);
const RULE = /^[-=_+*|:\s]{3,}$/;
const LABELED = /^\p{L}[\p{L} ./#()-]*(:\s|:$| = )/u;
const PROVIDER_HEADING =
  /^(?:(?:primary|usual|current|departing|responsible) )?(?:care )?(?:provider|pcp|doctor|physician|clinician)(?: name)?\s*(?::|=| - )\s*(?!all\b)(.+)/i;
/** Most ids are like this, and their rows need no closer look. */
const PLAIN_ID = /^[\w.-]*\d[\w.-]*$/;
const MOST_FILLED_IN_A_SUM = 3;

export interface ReportRows {
  /** Whether the row is somebody's. */
  isPerson(row: Row): boolean;
  /** The provider whom the last heading named, as in `Provider: Ada Quill`. */
  heading(): string | undefined;
  finish(): void;
}

export function reportRows(
  table: Table,
  idAt: number,
  hiddenRows: "read" | "skip" | undefined,
  reading: Reading,
): ReportRows {
  const skipsHidden = hiddenRows === "skip";
  const { file, header, firstRows, titles = [] } = table;
  const [skipped, doubted, hidden] = [newTally(), newTally(), newTally()];
  const full = firstRows.slice(0, SAMPLED_ROWS).filter(({ cells }) => cells.filter(Boolean).length > 1);
  const idsHaveDigits =
    full.length > 0 && full.every(({ cells }) => cells[idAt] === header[idAt] || isPlainOrSum(cells[idAt] ?? ""));
  const titleLines = new Set(titles.map((cells) => cells.filter(Boolean).join()));
  const providerOf = (cells: string[]): string | undefined => PROVIDER_HEADING.exec(cells.join(" "))?.[1];
  let heading = titles.map((cells) => providerOf(cells.filter(Boolean))).findLast(Boolean);

  function tallyFor({ cells }: Row): typeof skipped | undefined {
    const id = cells[idAt] ?? "";
    // A count may stand in the column of the ids.
    const isCount = idAt > 0 && TOTAL.test(cells[0]) && cells.every((cell, at) => at === 0 || !/\p{L}/u.test(cell));
    if (PLAIN_ID.test(id)) return isCount ? skipped : undefined;
    const filled = cells.filter(Boolean);
    if (filled.length === 0) return undefined;
    if (filled.every((cell) => RULE.test(cell))) return skipped;
    // Each page of a report has the titles again.
    if (titleLines.has(filled.join())) {
      heading = providerOf(filled) ?? heading;
      return skipped;
    }
    const label = id || filled[0];
    const isSparse = filled.length <= MOST_FILLED_IN_A_SUM;
    const isSum = SUM.test(label) && (isSparse || filled.slice(1).every((cell) => !/\p{L}/u.test(cell)));
    if (isSum || FOOTER.test(label) || (isSparse && (LABELED.test(filled[0]) || SUM.test(filled[0])))) {
      if (!isSum) heading = providerOf(filled) ?? heading;
      return skipped;
    }
    const isAlone = filled.length === 1 && header.length > 1 && (id !== "" || cells[0] !== "");
    const isWords = /\p{L}/u.test(label) && (label.includes(" ") || !/\d/.test(label));
    return isAlone && idsHaveDigits && isWords ? doubted : undefined;
  }

  return {
    heading: () => heading,
    isPerson(row) {
      const tally = table.headerRow === undefined ? undefined : tallyFor(row);
      if (tally) addTo(tally, { file, row: row.number });
      else if (row.isHidden) addTo(hidden, { file, row: row.number });
      return !tally && !(row.isHidden && skipsHidden);
    },
    finish() {
      if (skipped.count > 0) {
        const rows = listed(skipped.rows.map(String)) + (skipped.count > skipped.rows.length ? " and more" : "");
        reading.notes.push(
          `${file}: skipped ${counted(skipped.count, "row")} of headings, totals or footers (${rows}).`,
        );
      }
      if (hidden.count > 0 && skipsHidden)
        reading.notes.push(`${file}: skipped ${counted(hidden.count, "hidden row")}.`);
      reading.warnings.push(
        ...warningOf(
          doubted,
          "skipped-rows",
          `Skipped ${counted(doubted.count, "row")} with no id and only some words, as a report's headings have.`,
          "If such a row is a person, give it a record number like the others.",
        ),
        ...warningOf(
          hiddenRows ? newTally() : hidden,
          "hidden-rows",
          `The sheet has ${counted(hidden.count, "row")} hidden by a filter or by hand. Hidden rows were read like all the others.`,
          "If only the visible rows are meant, copy them to a new workbook, or choose to skip hidden rows.",
        ),
      );
    },
  };
}

function isPlainOrSum(id: string): boolean {
  return /\d/.test(id) || id === "" || SUM.test(id) || FOOTER.test(id) || LABELED.test(id) || RULE.test(id);
}
