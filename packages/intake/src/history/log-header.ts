/** A log's header. A form tool heads the columns with its questions, so their first values count too. */
import { isBlank } from "../cells/words.ts";
import type { TableKind } from "../files/rows.ts";
import type { Table } from "../files/table.ts";
import { PATIENT_ID, PROVIDER_ID, recognizer } from "../headers.ts";
import type { Reading } from "../problems.ts";
import { type LogSettings, settingFor } from "./log-kinds.ts";

const SAMPLED_ROWS = 200;

const HEADERS = recognizer({
  spellings: {
    patient: PATIENT_ID,
    provider: `choices choice chosenproviderid chosenprovider selectedproviderid selectedprovider providerchoice ${PROVIDER_ID} providerids providers chosen selected selection providername`,
    moment: [
      "respondedat respondedon responded responsetimestamp responsedatetime timestamp datetime submittedat submitted submittedon",
      "completiontime completedat recordeddate submitdate submissiontime receivedat received answeredat createdat when ts at enddate marcatemporal",
    ].join(" "),
    date: "responsedate dateresponded respondeddate date submissiondate datesubmitted entrydate datecreated",
    time: "responsetime timeresponded respondedtime time timesubmitted",
    response: "responseid submissionid messageid eventid",
    finished: "finished",
    shown:
      "shown offered menu optionsshown shownoptions providersshown shownproviders offeredproviders providersoffered options choiceset",
    given:
      "assignedproviderid assignedprovider assignedpcp matchedproviderid matchedprovider finalproviderid finalprovider",
    changedTo: "newproviderid newprovider newpcp newpcpid newdoctor toproviderid toprovider",
    occasion: "choicesetid setid choiceid sessionid session menuid",
  },
  repeatable: ["provider"],
});

/** Under its header, Qualtrics has a row of the questions and one of `{"ImportId": …}`. SurveyMonkey has one of the options. */
const isImportRow = (cells: string[]): boolean => cells[0]?.startsWith('{"ImportId"') ?? false;
const isMonkeyHeader = (cells: string[]): boolean => cells[0] === "Respondent ID" && cells.includes("Collector ID");
const isQualtricsHeader = (cells: string[]): boolean => cells.includes("ResponseId") && cells.includes("RecordedDate");

export const LOG_KIND: TableKind = {
  name: /respon|log/i,
  knownHeaders: HEADERS.knownHeaders,
  findHeader(rows) {
    const known = rows.map(HEADERS.knownHeaders);
    const own = rows.findIndex(isQualtricsHeader);
    return own >= 0 ? own : known.indexOf(Math.max(...known));
  },
};

function fullHeader({ header, firstRows }: Table): { names: string[]; extraRows: number; timeZone?: string } {
  const [second = [], third = []] = firstRows.slice(0, 2).map(({ cells }) => cells);
  if (isQualtricsHeader(header) && second.includes("Response ID")) {
    const timeZone = isImportRow(third) ? /"timeZone":"([\w/+-]+)"/.exec(third.join())?.[1] : undefined;
    return { names: header.map((name, at) => second[at] || name), extraRows: isImportRow(third) ? 2 : 1, timeZone };
  }
  if (!isMonkeyHeader(header) || second[0] !== "") return { names: header, extraRows: 0 };
  const optionAt = (at: number): string =>
    /^(open-ended )?response$/i.test(second[at] ?? "") ? "" : (second[at] ?? "");
  return { names: header.map((name, at) => [name, optionAt(at)].filter(Boolean).join(" - ")), extraRows: 1 };
}

/** What can be told of the columns before the rows are read. */
export interface LogHeader {
  header: string[];
  /** The header with the questions, where a tool has them in a second row. */
  names: string[];
  /** The same with spaces for underscores, so that their words stand apart. */
  spoken: string[];
  /** The last row that is still part of the header. */
  lastHeaderRow: number;
  timeZone?: string;
  /** Where Qualtrics says that a row is a preview, a test or spam. */
  trial?: number;
  /** The first rows, and per column their cells that are not blank. */
  rows: string[][];
  samples: string[][];
  /** The columns whose headers are known. */
  found: ReturnType<typeof HEADERS.columnsOf>;
  /** Those that have a job. */
  taken: Set<number>;
  spare(fits?: (at: number) => unknown): number[];
  /** Those that the user has given one of these jobs. */
  setAs(...jobs: string[]): number[];
}

export function logHeader(table: Table, settings: LogSettings, reading: Reading): LogHeader {
  const { names, extraRows, timeZone } = fullHeader(table);
  const { header, firstRows } = table;
  const rows = firstRows.slice(extraRows, SAMPLED_ROWS).map(({ cells }) => cells);
  const setAs = (...jobs: string[]): number[] =>
    [...header.keys()].filter((at) => jobs.includes(String(settingFor(settings, header[at]))));
  const settled = setAs("ignore", "chosen", "rank");
  const trial = isQualtricsHeader(header) && header.includes("Status") ? header.indexOf("Status") : undefined;
  const unsettled = header.map((name, at) => (settled.includes(at) ? "" : name));
  const found = HEADERS.columnsOf({ ...table, header: unsettled }, reading);
  const taken = new Set([...Object.values(found).flat(), trial ?? -1, ...settled]);
  return {
    header,
    names,
    spoken: names.map((name) => name.replaceAll("_", " ")),
    lastHeaderRow: firstRows[extraRows - 1]?.number ?? 0,
    timeZone,
    trial,
    rows,
    samples: header.map((_, at) => rows.map((cells) => cells[at] ?? "").filter((cell) => !isBlank(cell))),
    found,
    taken,
    spare: (fits = () => true) => [...header.keys()].filter((at) => !taken.has(at) && fits(at)),
    setAs,
  };
}
