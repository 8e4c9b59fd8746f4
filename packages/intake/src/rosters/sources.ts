import { readdir, stat } from "node:fs/promises";
import { basename, join } from "node:path";
import { collectResources, type Export, partialSearches } from "../fhir/bundles.ts";
import { type FhirRoster, isResource } from "../fhir/resources.ts";
import { nameOf, type Source, unreadable } from "../files/bytes.ts";
import { withContent } from "../files/content.ts";
import type { TableKind } from "../files/rows.ts";
import { peek } from "../files/streams.ts";
import { type Table, tableOf } from "../files/table.ts";
import { listed, type Reading, refuse } from "../problems.ts";

const JSON_FILE = /\.(json|jsonl|ndjson)(\.gz)?$/i;
const TABLE_FILE = /\.(csv|tsv|txt|xlsx|json|jsonl|ndjson)(\.gz)?$/i;

/** Hands each table of a roster to `read`. The resources of all FHIR files make one table, which comes last. */
export async function readTables(
  sources: Source[],
  kind: TableKind,
  fhir: FhirRoster,
  reading: Reading,
  read: (table: Table) => Promise<void>,
): Promise<void> {
  const fhirSources: string[] = [];
  const seen: Export = { pages: [], versions: new Map() };

  /** Tells whether the source was FHIR. */
  const open = (source: Source, onlyFhir: boolean): Promise<boolean> =>
    withContent(source, kind, reading, async (content) => {
      if (content.format === "json") {
        const { head, all } = await peek(content.records, (batches) => batches.length > 0);
        content.records = all;
        if (head[0]?.some(({ value }) => isResource(value))) {
          await collectResources(content.file, all, fhir, seen, reading);
          return true;
        }
      }
      if (!onlyFhir) await read(await tableOf(content, kind, reading));
      return false;
    });

  for (const source of sources) {
    const files = typeof source === "string" ? await filesOfFolder(source) : undefined;
    const name = nameOf(source);
    let isFhir = false;
    if (!files) isFhir = await open(source, false);
    else {
      for (const file of files.filter((one) => JSON_FILE.test(one))) isFhir = (await open(file, true)) || isFhir;
      if (!isFhir) await open(onlyTable(name, files, kind), false);
    }
    if (isFhir) fhirSources.push(name);
  }
  reading.warnings.push(...partialSearches(seen));
  if (fhirSources.length > 0) await read(fhir.table(listed(fhirSources, 4)));
}

async function filesOfFolder(path: string): Promise<string[] | undefined> {
  try {
    if (!(await stat(path)).isDirectory()) return undefined;
    return (await readdir(path))
      .filter((name) => !/^[.~]/.test(name))
      .sort()
      .map((name) => join(path, name));
  } catch (error) {
    throw unreadable(path, error);
  }
}

function onlyTable(folder: string, files: string[], kind: TableKind): string {
  const named = files.filter((file) => TABLE_FILE.test(file) && kind.name.test(basename(file)));
  if (named.length === 1) return named[0];
  const found =
    named.length > 0
      ? `any of ${listed(
          named.map((file) => basename(file)),
          6,
        )} could be meant`
      : "no file named for this roster";
  refuse({ file: folder }, `the folder has no FHIR resources, and ${found}; name one file`);
}
