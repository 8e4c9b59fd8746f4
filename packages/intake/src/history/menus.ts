import type { Warning } from "@empanel/domain";
import { describeUnknown, idList } from "../cells/ids.ts";
import { isWithin, numberReader } from "../cells/numbers.ts";
import type { Source } from "../files/bytes.ts";
import { withContent } from "../files/content.ts";
import { type Table, tableOf } from "../files/table.ts";
import { PATIENT_ID, PROVIDER_ID, recognizer, refuseHeader } from "../headers.ts";
import { quote, type Reading, type ReadOptions, readChecked, refuse, report } from "../problems.ts";
import { RANGES } from "../ranges.ts";
import type { Pairs } from "../types.ts";
import { choiceReader, type Ids, rankedColumns } from "./choices.ts";
import { patientReader } from "./log-patients.ts";

const HEADERS = recognizer({
  spellings: {
    patient: `${PATIENT_ID} id`,
    provider: `${PROVIDER_ID} providerids providers menu offer offers offered offeredprovider option`,
    rank: "rank position order menurank menuposition slot",
  },
  repeatable: ["provider"],
});
const KIND = { name: /menu|offer/i, knownHeaders: HEADERS.knownHeaders };

/** The menus that are not empty: by rank where the file has one, and otherwise in the file's order. */
export function readMenus(
  source: Source,
  clinic: Ids,
  options: ReadOptions = {},
): Promise<{ menus: Pairs; warnings: Warning[] }> {
  return readChecked(options, (reading) =>
    withContent(source, KIND, reading, async (content) => ({
      menus: await menusOf(await tableOf(content, KIND, reading), clinic, reading),
      warnings: reading.warnings,
    })),
  );
}

async function menusOf(table: Table, clinic: Ids, reading: Reading): Promise<Pairs> {
  const { file, header } = table;
  const {
    patient: [patientAt] = [],
    provider: providerColumns,
    rank: [rankAt] = [],
  } = HEADERS.columnsOf(table, reading);
  if (patientAt === undefined || !providerColumns) {
    const missing = [...(patientAt === undefined ? ["patient_id"] : []), ...(providerColumns ? [] : ["provider_id"])];
    refuseHeader(table, missing, HEADERS.knownHeaders(header) > 0);
  }
  if (table.firstRows.length === 0) refuse({ file }, "it has no rows of menus");
  const columns = rankedColumns(header, providerColumns);
  const patients = idList(clinic.patientIds);
  const providers = idList(clinic.providerIds);
  const choices = choiceReader(clinic);
  const patientIds = patientReader(file, patients);
  const numbers = numberReader(table, [], reading);
  const menus: string[][] = clinic.patientIds.map(() => []);
  const ranks: number[][] = clinic.patientIds.map(() => []);

  for await (const rows of table.batches) {
    for (const { number: row, cells, broken } of rows) {
      const complain = (column: number | undefined, message: string): undefined =>
        report(reading, { file, row, column: header[column ?? -1] }, message);
      const id = patientIds.read(cells[patientAt] ?? "", row);
      const patient = typeof id === "string" ? patients.indexOf.get(id) : undefined;
      if (broken) complain(undefined, broken);
      else if (patient === undefined)
        complain(patientAt, typeof id === "string" ? describeUnknown(patients, id, "patient", "the input") : id.fault);
      if (broken || patient === undefined) continue;

      const rankText = cells[rankAt ?? -1] ?? "";
      const rank = rankText === "" ? RANGES.rank.high : numbers.read(rankText, row, header[rankAt], true);
      if (!isWithin(rank, RANGES.rank)) complain(rankAt, `${quote(rankText)} is not ${RANGES.rank.words}`);
      for (const column of columns) {
        for (const choice of choices.read(cells[column] ?? "")) {
          if (!providers.indexOf.has(choice))
            complain(column, describeUnknown(providers, choice, "provider", "the input"));
          else if (menus[patient].includes(choice))
            complain(
              column,
              `provider ${quote(choice)} is on the menu of patient ${quote(patients.ids[patient])} twice`,
            );
          else insertByRank(menus[patient], ranks[patient], choice, rank);
        }
      }
    }
  }
  reading.warnings.push(...patientIds.warnings());
  return new Map(menus.flatMap((menu, patient) => (menu.length > 0 ? [[patients.ids[patient], menu]] : [])));
}

function insertByRank(menu: string[], ranks: number[], provider: string, rank: number): void {
  const at = ranks.findLastIndex((other) => other <= rank) + 1;
  menu.splice(at, 0, provider);
  ranks.splice(at, 0, rank);
}
