/** Which columns of a response log hold what. A form tool heads them with its questions, so their values count too. */
import { parseStamp } from "../cells/dates.ts";
import { findId, type IdList } from "../cells/ids.ts";
import { isBlank, parseFlag } from "../cells/words.ts";
import type { TableKind } from "../files/rows.ts";
import type { Table } from "../files/table.ts";
import { headerKey, PATIENT_ID, PROVIDER_ID, recognizer, refuseHeader } from "../headers.ts";
import type { Reading } from "../problems.ts";
import { mostly } from "../rosters/layout.ts";
import { type ChoiceReader, rankedColumns, rankIn, rankOrTick } from "./choices.ts";
import { type GridColumn, gridOf } from "./log-grid.ts";
import { type LogSettings, roleOf, settingFor, type WordColumn } from "./log-kinds.ts";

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

const ASKS_ID =
  /\b(mrn|(patient|member|chart|record|account)\b.*\b(id|number|no|code))\b|^external ?(data )?ref|#$(?<!^#)/i;
const ASKS_CHOICE = /provider|doctor|physician|clinician|pcp|choice|choose|prefer|select|pick|option|m[eé]dic[oa]/i;
const NO_CHOICE =
  /current|previous|former|\bold\b|departing|leaving|gender|language|why|reason|comment|contact|^(first|last|full|your|patient)? ?name$/i;
const MARKS_CHOICE =
  /^(is|was)?(chosen|chose|choice|selected|selection|picked|clicked|taken|checked|booked)(flag|yn)?$/;
const RANKS_CHOICE = /^(patient|choice|preference)?(rank|ranking|preference|pref)(order)?$/;
const NAMES_TIME = /time|date|submit|complet|created|instant|( (at|on|ts|dt|dttm)|edat)$/i;
const NAMES_UPDATE = /updat|modif/i;
/** A form tool numbers its own rows, and those numbers can be patients' by chance. */
const OWN_NUMBER =
  /^(|id|number|(respondent|collector|entry|record|response|submission)id|progress|status|duration.*)$/;

export interface LogColumns {
  /** The header with the questions, where a tool has them in a second row. */
  names: string[];
  /** The last row that is still part of the header. */
  lastHeaderRow: number;
  patient: number;
  response?: number;
  /** Columns of providers, best first. */
  choices: number[];
  /** Or else a column for each provider, which holds their rank or a tick. */
  grid: GridColumn[];
  times: number[];
  /** When the row's status was last set. */
  updated?: number;
  timeZone?: string;
  finished?: number;
  /** Where Qualtrics says that a row is a preview, a test or spam. */
  trial?: number;
  /** Those that say what a row is, and what became of it. */
  words: WordColumn[];
  /** The providers who were shown, the one whom the other system gave, and the one whom a change is to. */
  shown?: number;
  given?: number;
  changedTo?: number;
  /** Where there is a row for each option: the column with its mark or rank, and one that tells the menus apart. */
  pick?: { at: number; isRank: boolean; occasion?: number };
  /** Those that are not read, though they may be such a mark or rank, the likeliest first. */
  unreadMarks: number[];
}

export function logColumns(
  table: Table,
  patients: IdList,
  providers: ChoiceReader,
  settings: LogSettings,
  reading: Reading,
): LogColumns {
  const { names, extraRows, timeZone } = fullHeader(table);
  const { header } = table;
  const rows = table.firstRows.slice(extraRows, 200);
  const samples = header.map((_, at) => rows.map(({ cells }) => cells[at] ?? "").filter((cell) => !isBlank(cell)));
  const spoken = names.map((name) => name.replaceAll("_", " "));
  const setAs = (...roles: string[]): number[] =>
    [...header.keys()].filter((at) => roles.includes(String(settingFor(settings, header[at]))));
  const [trial, settled] = [
    isQualtricsHeader(header) ? header.indexOf("Status") : -1,
    setAs("ignore", "chosen", "rank"),
  ];
  const found = HEADERS.columnsOf(
    { ...table, header: header.map((name, at) => (settled.includes(at) ? "" : name)) },
    reading,
  );
  const taken = new Set([...Object.values(found).flat(), trial, ...settled]);
  const spare = (fits: (at: number) => unknown): number[] =>
    [...header.keys()].filter((at) => !taken.has(at) && fits(at));

  const holdsPatients = (at: number): boolean => mostly(samples[at], (text) => findId(patients, text) !== undefined);
  const asksId = (at: number): boolean => ASKS_ID.test(spoken[at]);
  const [patient] = [
    ...(found.patient ?? []).filter((at) => headerKey(header[at]) !== "patient" || holdsPatients(at)),
    ...spare((at) => asksId(at) && holdsPatients(at)),
    ...spare((at) => !OWN_NUMBER.test(headerKey(header[at])) && !ASKS_CHOICE.test(names[at]) && holdsPatients(at)),
    ...(found.patient ?? []),
    ...spare(
      (at) =>
        asksId(at) &&
        !OWN_NUMBER.test(headerKey(header[at])) &&
        samples[at].length > 0 &&
        mostly(samples[at], (text) => /^\S*\d\S*$/.test(text)),
    ),
  ];
  taken.add(patient);

  const words = spare(() => true).flatMap((at) => {
    const role = roleOf(header[at], samples[at], settings);
    return role ? { at, role } : [];
  });
  for (const { at } of words) taken.add(at);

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
    ...[...(found.provider ?? []), ...spare(() => true)].filter(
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
  const grid = gridOf(
    names,
    samples,
    listing,
    spare(() => true),
    providers,
  );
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
    new Set(rows.map(({ cells }) => cells[at] ?? "")).size > 1 &&
    samples[at].every((text) => rankOrTick(text) !== undefined);
  const repeats = (at: number): boolean => new Set(samples[at]).size < samples[at].length;
  const [occasion] = [...(found.occasion ?? []), ...(found.response ?? []).filter(repeats)];
  if (patient === undefined || choices.length + grid.length === 0) {
    const missing = [
      ...(patient === undefined ? ["patient_id"] : []),
      ...(choices.length + grid.length > 0 ? [] : ["provider_id"]),
    ];
    refuseHeader(table, missing, HEADERS.knownHeaders(header) > 0);
  }

  const stamped = spare(
    (at) =>
      (NAMES_TIME.test(spoken[at]) || mostly(samples[at], (text) => /\d:\d\d/.test(text))) &&
      !/birth|dob|appointment|visit|expir|due|deadline/i.test(names[at]) &&
      mostly(samples[at], parseStamp),
  );
  const split = [...(found.date ?? []), ...(found.time ?? [])];
  const hasOwnTime = split.length === 2 && mostly(samples[split[0]], (text) => /\d:\d\d/.test(text));
  const ending =
    stamped.find((at) => !/start|began|open/i.test(names[at]) && !NAMES_UPDATE.test(names[at])) ?? stamped[0];
  const times =
    found.moment ?? (split.length > 0 ? split.slice(0, hasOwnTime ? 1 : 2) : ending === undefined ? [] : [ending]);
  return {
    names,
    lastHeaderRow: table.firstRows[extraRows - 1]?.number ?? 0,
    patient,
    response: found.response?.[0],
    choices,
    grid,
    times,
    updated: words.length > 0 ? stamped.find((at) => NAMES_UPDATE.test(names[at]) && !times.includes(at)) : undefined,
    timeZone: timeZone ?? (/\b(utc|gmt)\W*$/i.test(spoken[times[0]] ?? "") ? "UTC" : undefined),
    finished: found.finished?.[0],
    trial: trial < 0 ? undefined : trial,
    words,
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
