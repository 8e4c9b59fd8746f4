import { assembleInstance } from "./assemble.ts";
import { idList, plainId } from "./cells/ids.ts";
import { withContent } from "./files/content.ts";
import { tableOf } from "./files/table.ts";
import { checkPairs } from "./given-quality.ts";
import { PROVIDER_ID, recognizer } from "./headers.ts";
import { readChecked, refuse } from "./problems.ts";
import { readQuality } from "./quality-file.ts";
import type { Clinic, ClinicInput } from "./types.ts";

export function readClinic(input: ClinicInput): Promise<Clinic> {
  return readChecked(input, async (reading) => {
    if (!input.quality) refuse({ file: "input" }, "give --quality FILE");
    const capacities = new Map<string, number>();
    const [source] = [input.providers ?? []].flat();
    const headers = recognizer({ spellings: { id: PROVIDER_ID, capacity: "capacity" } });
    const kind = { name: /provider/i, knownHeaders: headers.knownHeaders };
    if (source) {
      await withContent(source, kind, reading, async (content) => {
        const table = await tableOf(content, kind, reading);
        const { id = [0], capacity = [1] } = headers.columnsOf(table, reading);
        for await (const rows of table.batches) {
          for (const { cells } of rows) capacities.set(plainId(cells[id[0]]), Number(cells[capacity[0]]));
        }
      });
    }
    const people = {
      patients: idList(),
      providers: idList([...capacities.keys()]),
      leftOut: idList(),
      providersFile: source && "the providers",
    };
    const pairs = await readQuality(input.quality, people, reading);
    const patientIds = people.patients.ids;
    const providerIds = people.providers.ids;
    const { excluded, ...allowed } = checkPairs(pairs, patientIds, providerIds, reading);
    const providers = providerIds.map((id) => ({ capacity: capacities.get(id) ?? input.capacity ?? 1 }));
    const instance = assembleInstance(
      allowed,
      patientIds.map(() => ({})),
      providers,
    );
    return {
      instance,
      patientIds,
      providerIds,
      providerNames: providerIds.map(() => ""),
      excluded,
      leftOut: [],
      patientColumns: {},
      notes: reading.notes,
    };
  });
}
