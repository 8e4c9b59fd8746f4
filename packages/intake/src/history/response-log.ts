import { LIMITS } from "@empanel/domain";
import { findId, idFault, idList, plainId } from "../cells/ids.ts";
import { withContent } from "../files/content.ts";
import type { Row } from "../files/rows.ts";
import { peek } from "../files/streams.ts";
import { type Table, tableOf } from "../files/table.ts";
import { PATIENT_ID, PROVIDER_ID, recognizer, refuseHeader } from "../headers.ts";
import { count, type Reading, readChecked } from "../problems.ts";
import type { Clinic, LogRow, ReadOptions, ResponseLog, Source, TimeOptions } from "../types.ts";
import { choicesOf, rankedColumns } from "./choices.ts";
import { checkLogSize, isCloudEvent, responsesOfEvents } from "./exported-events.ts";
import { timeReader } from "./log-times.ts";

const HEADERS = recognizer({
  spellings: {
    patient: PATIENT_ID,
    provider: `choices choice chosenproviderid chosenprovider selectedproviderid selectedprovider providerchoice ${PROVIDER_ID} providerids providers chosen selected selection`,
    moment:
      "respondedat respondedon responded responsetimestamp responsedatetime timestamp datetime submittedat submitted receivedat received answeredat createdat when ts at",
    date: "responsedate dateresponded respondeddate date",
    time: "responsetime timeresponded respondedtime time",
    response: "responseid submissionid messageid eventid",
  },
  repeatable: ["provider"],
});
const KIND = { name: /respon|log/i, knownHeaders: HEADERS.knownHeaders };

type Ids = Pick<Clinic, "patientIds" | "providerIds">;

/**
 * Every row of a response log, in the file's order. A row that cannot be read is returned as such. Only a fault of the
 * whole file, such as a missing column or an ambiguous order of day and month, throws an `InputError`.
 */
export function readResponseLog(
  source: Source,
  clinic: Ids,
  options: ReadOptions & TimeOptions = {},
): Promise<ResponseLog> {
  return readChecked(options, async (reading) => {
    const rows = await withContent(source, KIND, reading, async (content) => {
      if (content.format === "json") {
        const { head, all } = await peek(content.records, (batches) => batches.length > 0);
        if (head.flat().length === 0) return [];
        if (head[0].some(({ value }) => isCloudEvent(value))) return responsesOfEvents(content.file, all);
        content.records = all;
      }
      return responsesOfTable(await tableOf(content, KIND, reading), clinic, options.timeZone, reading);
    });
    return { rows, notes: reading.notes };
  });
}

async function responsesOfTable(
  table: Table,
  clinic: Ids,
  timeZone: string | undefined,
  reading: Reading,
): Promise<LogRow[]> {
  const { file, header } = table;
  const columns = HEADERS.columnsOf(table, reading);
  if (!columns.patient || !columns.provider) {
    const missing = [...(columns.patient ? [] : ["patient_id"]), ...(columns.provider ? [] : ["provider_id"])];
    refuseHeader(table, missing, HEADERS.knownHeaders(header) > 0);
  }
  const [patientAt] = columns.patient;
  const [responseAt] = columns.response ?? [];
  const choiceColumns = rankedColumns(header, columns.provider);
  const timeColumns = columns.moment ?? [...(columns.date ?? []), ...(columns.time ?? [])];
  const used = [patientAt, responseAt, ...choiceColumns, ...timeColumns];
  const ignored = header.filter((name, column) => name !== "" && !used.includes(column));
  if (ignored.length > 0) reading.notes.push(`${file}: ignored ${ignored.join(", ")}.`);

  const patients = idList(clinic.patientIds);
  const providers = idList(clinic.providerIds);
  // Most rows name one provider, and those can share their list.
  const alone = new Map(clinic.providerIds.map((id) => [id, [id]]));
  const times = timeReader({ file, column: header[timeColumns[0]] }, timeZone, reading);
  // A last cell that is empty may have lost its delimiter, but a row that ends before that was cut short.
  const leastWidth = Math.max(patientAt + 1, Math.min(choiceColumns[0] + 1, header.length - 1));

  function responseOf({ number: row, cells, broken }: Row): LogRow {
    const text = cells[patientAt] ?? "";
    const known = findId(patients, text);
    const patientId = known === undefined ? plainId(text) : patients.ids[known];
    const fault = known === undefined ? idFault(patientId, "patient") : undefined;
    if (fault) return { row, unreadable: broken ?? fault };
    if (broken) return { row, patientId, unreadable: broken };
    if (cells.length < leastWidth)
      return {
        row,
        patientId,
        unreadable: `the row has ${count(cells.length, "cell")} but the header has ${header.length}`,
      };

    const choices =
      choiceColumns.length === 1
        ? (alone.get(cells[choiceColumns[0]]) ?? choicesOf(cells[choiceColumns[0]] ?? "", providers))
        : choiceColumns.flatMap((column) => choicesOf(cells[column] ?? "", providers));
    const responseId = responseAt === undefined ? undefined : plainId(cells[responseAt] ?? "") || undefined;
    const response = { row, patientId, choices, responseId, respondedAtMs: undefined };
    const time = timeColumns.length === 2 ? joinTime(cells, timeColumns) : cells[timeColumns[0] ?? -1];
    const unreadable = faultOf(choices, responseId) ?? (time ? times.read(response, time) : undefined);
    return unreadable ? { row, patientId, unreadable } : response;
  }

  const responses: LogRow[] = [];
  for await (const rows of table.batches) {
    for (const row of rows) responses.push(responseOf(row));
    checkLogSize(file, responses);
  }
  times.finish();
  return responses;
}

/** A workbook gives a time of day as a time on the day at which its calendar starts. */
function joinTime(cells: string[], [dateAt, timeAt]: number[]): string {
  return `${cells[dateAt] ?? ""} ${(cells[timeAt] ?? "").replace(/^1899-12-3\dT?/, "")}`.trim();
}

function faultOf(choices: string[], responseId = ""): string | undefined {
  if (choices.length > LIMITS.choices) return `it has more than the limit of ${count(LIMITS.choices, "choice")}`;
  if (responseId.length > LIMITS.idLength || choices.some((id) => id.length > LIMITS.idLength))
    return `an id is longer than the limit of ${LIMITS.idLength} characters`;
  return undefined;
}
