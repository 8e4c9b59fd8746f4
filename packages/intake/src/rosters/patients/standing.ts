import { daysOf, parseStamp } from "../../cells/dates.ts";
import { chosenStandings, parseStanding, type Standing } from "../../cells/statuses.ts";
import { isBlank, parseFlag } from "../../cells/words.ts";
import type { Row } from "../../files/rows.ts";
import { remembered } from "../../maps.ts";
import { addTo } from "../../warnings.ts";
import type { CellReader } from "../cells.ts";
import type { Layout } from "../layout.ts";
import type { Survey } from "../survey.ts";
import type { PatientField } from "./fields.ts";

const IS_ALIVE: Record<string, boolean> = { active: true, deceased: false };
const HAS_LEFT: Record<string, boolean> = { active: false, inactive: true, deceased: true };

/** Offices mark a chart in its name, as `Lee, Ann (DECEASED)` and `ZZZTEST, DO NOT USE`. */
function standingInName(name: string): Standing | undefined {
  if (/\bdeceased\b|[(*[]\s*(expired|dead)\b/i.test(name)) return "deceased";
  return /\bzz+\W?test|\bdo not use\b|[(*[]\s*(inactive|duplicate|merged|transferred)\b/i.test(name)
    ? "inactive"
    : undefined;
}

/** Reads whether a row's patient is still a patient. `ended` is a period that is over, which another row may renew. */
export function standingReader(
  { file, header, columns }: Layout<PatientField>,
  cells: CellReader<PatientField>,
  { input, scoring, unknownStatuses }: Survey,
): (row: Row, name: string) => Standing | "ended" | undefined {
  const chosenOf = chosenStandings(scoring.statuses);
  const meaningOf = (text: string, column: string): Standing | "unknown" =>
    chosenOf(text) ?? parseStanding(text, column) ?? "unknown";
  const statuses = (columns.status ?? []).map((at) => ({
    at,
    read: remembered((text: string) => (isBlank(text) ? "blank" : meaningOf(text, header[at]))),
  }));
  const activeOf = remembered((text: string): Standing | "unknown" => {
    const flag = parseFlag(text);
    return flag === undefined ? meaningOf(text, "") : flag ? "active" : "inactive";
  });

  return (row, name) => {
    const meanings = cells.unread.meaningsOf(row);
    const said: string[] = statuses.map(({ at, read }) => read(row.cells[at] ?? ""));
    const active = cells.text(row, "active");
    if (active) said.push(activeOf(active));
    said.push(standingInName(name) ?? "blank");
    const deaths = cells.list(row, "deceased", (text) => [String(parseDeath(text))]);
    const isAlive = cells.understood(row, "alive", (text) => parseFlag(text) ?? IS_ALIVE[parseStanding(text) ?? ""]);
    if (isAlive.includes(false) || meanings.includes("died")) return "deceased";
    if (deaths.includes("true") || said.includes("deceased")) return "deceased";
    if (deaths.includes("undefined")) cells.value(row, "deceased", () => undefined, "a date, yes or no");
    const flags = cells.understood(row, "inactive", (text) => parseFlag(text) ?? HAS_LEFT[parseStanding(text) ?? ""]);
    if (said.includes("inactive") || flags.includes(true) || meanings.includes("left")) return "inactive";
    const ends = cells.understood(row, "end_date", (text) => daysOf(text, input.dateOrder));
    if (ends.some((days) => days !== "none" && days[1] < input.today)) return "ended";
    const unknown = said.indexOf("unknown");
    if (unknown >= 0) {
      const text = unknown < statuses.length ? row.cells[statuses[unknown].at] : active;
      addTo(unknownStatuses, { file: row.file ?? file, row: row.number }, text);
    }
    return said.includes("active") ? "active" : undefined;
  };
}

function parseDeath(text: string): boolean | undefined {
  if (/^(9999-|12\/31\/9999)/.test(text) || daysOf(text) === "none") return false;
  if (parseStamp(text) || /^(\d{4}(-\d\d)?|d)$/i.test(text)) return true;
  const standing = parseStanding(text);
  return parseFlag(text) ?? (standing === "deceased" ? true : standing === "active" ? false : undefined);
}
