/** Which columns of a response log hold what. */
import { parseStamp } from "../cells/dates.ts";
import { findId, type IdList } from "../cells/ids.ts";
import type { Table } from "../files/table.ts";
import { headerKey, refuseHeader } from "../headers.ts";
import type { Reading } from "../problems.ts";
import { mostly } from "../rosters/layout.ts";
import type { ChoiceReader } from "./choices.ts";
import { type AnswerColumns, ASKS_CHOICE, answerColumns } from "./log-answer-columns.ts";
import { LOG_KIND, type LogHeader, logHeader } from "./log-header.ts";
import { type LogSettings, roleOf, type WordColumn } from "./log-kinds.ts";

const ASKS_ID =
  /\b(mrn|(patient|member|chart|record|account)\b.*\b(id|number|no|code))\b|^external ?(data )?ref|#$(?<!^#)/i;
const NAMES_TIME = /time|date|submit|complet|created|instant|( (at|on|ts|dt|dttm)|edat)$/i;
const NAMES_UPDATE = /updat|modif/i;
/** A form tool numbers its own rows, and those numbers can be patients' by chance. */
const OWN_NUMBER =
  /^(|id|number|(respondent|collector|entry|record|response|submission)id|progress|status|duration.*)$/;

export interface LogColumns extends AnswerColumns, Pick<LogHeader, "names" | "lastHeaderRow" | "timeZone" | "trial"> {
  patient: number;
  response?: number;
  times: number[];
  /** When the row's status was last set. */
  updated?: number;
  finished?: number;
  /** Those that say what a row is, and what became of it. */
  words: WordColumn[];
}

function patientColumn(
  { header, names, spoken, samples, found, spare }: LogHeader,
  patients: IdList,
): number | undefined {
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
  return patient;
}

function timeColumns({
  names,
  spoken,
  samples,
  found,
  spare,
  timeZone,
}: LogHeader): Pick<LogColumns, "times" | "updated" | "timeZone"> {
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
    times,
    updated: stamped.find((at) => NAMES_UPDATE.test(names[at]) && !times.includes(at)),
    timeZone: timeZone ?? (/\b(utc|gmt)\W*$/i.test(spoken[times[0]] ?? "") ? "UTC" : undefined),
  };
}

export function logColumns(
  table: Table,
  patients: IdList,
  providers: ChoiceReader,
  settings: LogSettings,
  reading: Reading,
): LogColumns {
  const head = logHeader(table, settings, reading);
  const { header, names, lastHeaderRow, trial, samples, found, taken, spare } = head;
  const patient = patientColumn(head, patients);
  taken.add(patient ?? -1);
  const words = spare().flatMap((at) => {
    const role = roleOf(header[at], samples[at], settings);
    return role ? { at, role } : [];
  });
  for (const { at } of words) taken.add(at);
  const answers = answerColumns(head, providers);
  const hasAnswers = answers.choices.length + answers.grid.length > 0;
  if (patient === undefined || !hasAnswers) {
    const missing = [...(patient === undefined ? ["patient_id"] : []), ...(hasAnswers ? [] : ["provider_id"])];
    refuseHeader(table, missing, LOG_KIND.knownHeaders(header) > 0);
  }
  const { updated, ...times } = timeColumns(head);
  return {
    ...answers,
    ...times,
    updated: words.length > 0 ? updated : undefined,
    names,
    lastHeaderRow,
    trial,
    patient,
    response: found.response?.[0],
    finished: found.finished?.[0],
    words,
  };
}
