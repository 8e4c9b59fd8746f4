import { findPair, type Menus } from "@empanel/matching";
import { describeUnknown, findId, idFault, idList, plainId } from "../cells/ids.ts";
import { isWithin, numberReader } from "../cells/numbers.ts";
import type { Source } from "../files/bytes.ts";
import { withContent } from "../files/content.ts";
import { type Table, tableOf } from "../files/table.ts";
import { PATIENT_ID, PROVIDER_ID, recognizer, refuseHeader } from "../headers.ts";
import { quote, type Reading, type ReadOptions, readChecked, refuse, report } from "../problems.ts";
import { RANGES } from "../ranges.ts";
import type { Clinic } from "../types.ts";
import { choiceReader, rankedColumns } from "./choices.ts";

const HEADERS = recognizer({
  spellings: {
    patient: `${PATIENT_ID} id`,
    provider: `${PROVIDER_ID} providerids providers menu offer offers offered offeredprovider option`,
    rank: "rank position order menurank menuposition slot",
  },
  repeatable: ["provider"],
});
const KIND = { name: /menu|offer/i, knownHeaders: HEADERS.knownHeaders };

/** The menu of each patient of the clinic: by rank where the file has one, and otherwise in the file's order. */
export function readMenus(source: Source, clinic: Clinic, options: ReadOptions = {}): Promise<Menus> {
  return readChecked(options, (reading) =>
    withContent(source, KIND, reading, async (content) =>
      menusOf(await tableOf(content, KIND, reading), clinic, reading),
    ),
  );
}

async function menusOf(table: Table, clinic: Clinic, reading: Reading): Promise<Menus> {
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
  const leftOut = idList(clinic.leftOut.map(({ patientId }) => patientId));
  const numbers = numberReader(table, [], reading);
  const menus: Menus = clinic.patientIds.map(() => []);
  const ranks: number[][] = clinic.patientIds.map(() => []);

  for await (const rows of table.batches) {
    for (const { number: row, cells, broken } of rows) {
      const complain = (column: number | undefined, message: string): undefined =>
        report(reading, { file, row, column: header[column ?? -1] }, message);
      const id = cells[patientAt] ?? "";
      const patient = findId(patients, id);
      if (broken) complain(undefined, broken);
      else if (patient === undefined && findId(leftOut, id) === undefined)
        complain(patientAt, idFault(id, "patient") ?? describeUnknown(patients, plainId(id), "patient", "the input"));
      if (broken || patient === undefined) continue;

      const rankText = cells[rankAt ?? -1] ?? "";
      const rank = rankText === "" ? RANGES.rank.high : numbers.read(rankText, row, header[rankAt], true);
      if (!isWithin(rank, RANGES.rank)) complain(rankAt, `${quote(rankText)} is not ${RANGES.rank.words}`);
      for (const column of columns) {
        for (const choice of choices.read(cells[column] ?? "")) {
          const provider = providers.indexOf.get(choice);
          if (provider === undefined) complain(column, describeUnknown(providers, choice, "provider", "the input"));
          else if (findPair(clinic.instance, patient, provider) < 0)
            complain(
              column,
              `the input has no quality for patient ${quote(id)} and provider ${quote(choice)}, so that pair cannot be offered`,
            );
          else if (menus[patient].includes(provider))
            complain(column, `provider ${quote(choice)} is on the menu of patient ${quote(id)} twice`);
          else insertByRank(menus[patient], ranks[patient], provider, rank);
        }
      }
    }
  }
  return menus;
}

function insertByRank(menu: number[], ranks: number[], provider: number, rank: number): void {
  const at = ranks.findLastIndex((other) => other <= rank) + 1;
  menu.splice(at, 0, provider);
  ranks.splice(at, 0, rank);
}
