import { counted } from "@empanel/domain";
import { admit } from "../../cells/check-ids.ts";
import { idList } from "../../cells/ids.ts";
import { fhirProviders } from "../../fhir/providers.ts";
import { quote, type Reading, report } from "../../problems.ts";
import { describeValues, newTally, warningOf } from "../../warnings.ts";
import { cellReader } from "../cells.ts";
import { keepFields, knownOrNamed, type Layout } from "../layout.ts";
import { reportRows } from "../report-rows.ts";
import { readTables } from "../sources.ts";
import type { Survey } from "../survey.ts";
import { unreadOf } from "../unread.ts";
import { PROVIDER_HEADERS, providerLayout } from "./columns.ts";
import { BESIDE_QUALITY, type ProviderField } from "./fields.ts";
import { flagReader } from "./flag-columns.ts";
import { presenceReader } from "./presence.ts";
import { mergeProvider, type Provider, readProvider } from "./provider.ts";

export interface ProviderRoster {
  providers: Provider[];
  layouts: Layout<ProviderField>[];
}

/** A roster with one of these may have several rows for a provider. */
const ROW_FOR_EACH: ProviderField[] = [
  ...(["latitude", "zip", "address", "street", "office", "office_id"] as const),
  ...(["specialties", "insurance", "languages", "start_date", "end_date"] as const),
];

export async function readProviders(survey: Survey, reading: Reading): Promise<ProviderRoster> {
  const { input, scoring, earlier } = survey;
  const providers: Provider[] = [];
  const ids = idList();
  const unknown = newTally();
  const kind = {
    name: /provider|doctor|physician|clinician|practitioner|capacit/i,
    knownHeaders: knownOrNamed(PROVIDER_HEADERS, scoring.columns.providers, earlier?.columns.providers),
    spreadsLists: true,
  };
  await readTables([input.providers ?? []].flat(), kind, fhirProviders(input.today), reading, async (table) => {
    const layout = providerLayout(table, survey, reading);
    const [idAt = 0] = layout.columns.id ?? [];
    const mayRepeat = ROW_FOR_EACH.some((field) => layout.columns[field]);
    if (input.quality) keepFields(layout, BESIDE_QUALITY);
    const unread = unreadOf("providers", layout, survey);
    survey.unread.push(unread);
    const cells = cellReader<ProviderField>(table, layout, unread, reading);
    const flagsOf = flagReader(layout, reading);
    const presenceOf = presenceReader(cells, survey, unknown);
    const lines = reportRows(table, idAt, scoring.hidden_rows, reading);
    let extraRows = 0;
    for await (const rows of table.batches) {
      for (const row of rows) {
        if (!lines.isPerson(row) || !cells.isWhole(row)) continue;
        const provider = readProvider(row, layout, cells, { ...flagsOf(row), ...presenceOf(row) }, reading);
        const first = providers[ids.indexOf.get(provider.id) ?? -1];
        if (!first) {
          if (admit(ids, provider.id, "provider", cells.place(row, "id"), reading) !== undefined)
            providers.push(provider);
          continue;
        }
        extraRows++;
        const repeated = `the provider id ${quote(provider.id)} is repeated`;
        const isOneRecord = first.row === provider.row && first.file === provider.file;
        if (!mayRepeat && !isOneRecord)
          report(reading, cells.place(row, "id"), `${repeated}; it is first in row ${first.row}`);
        for (const field of mayRepeat || isOneRecord ? mergeProvider(first, provider) : []) {
          const rule = `the rows of one provider must agree on it, or leave it empty (the ids are from the column ${quote(table.header[idAt])})`;
          report(reading, cells.place(row, field), `${repeated} from row ${first.row} with another ${field}; ${rule}`);
        }
      }
    }
    lines.finish();
    cells.finish();
    if (extraRows > 0) {
      const effect = "were read as further offices: the nearest counts, and the capacity counts once";
      reading.notes.push(
        `${table.file}: ${counted(ids.ids.length, "provider")}. Rows that repeat an id (${extraRows}) ${effect}.`,
      );
    }
  });
  reading.warnings.push(
    ...warningOf(
      unknown,
      "unknown-provider-status",
      `A provider's status or date was not understood in ${counted(unknown.count, "cell")}, so it keeps nobody from being offered: ${describeValues(unknown)}.`,
      "Write statuses as active, closed or inactive, and dates as YYYY-MM-DD.",
    ),
  );
  return { providers, layouts: survey.layouts.providers };
}
