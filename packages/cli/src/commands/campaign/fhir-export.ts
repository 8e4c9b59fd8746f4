/** `campaign export --what fhir`. */
import { rmSync, statSync } from "node:fs";
import { format, parse } from "node:path";
import { createInterface } from "node:readline";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import type { FhirOptions } from "@empanel/campaigns";
import type { Command } from "commander";
import { type ClientOptions, callApi } from "../../api-client.ts";
import { note, printResult } from "../../output.ts";
import { isWorkbook, prepareFile, writeOutput } from "../../output-files.ts";
import { UsageError } from "../../usage.ts";

export interface FhirExportOptions extends ClientOptions, FhirOptions {
  out?: string;
  cohort?: string;
  provider?: string;
}

export function withFhirOptions(command: Command): Command {
  return command
    .option("--patient-system <uri>", "for fhir: the identifier system of the patients' ids that are not from FHIR")
    .option("--provider-system <uri>", "for fhir: the same for the providers' ids")
    .option("--departing-id <id>", "for fhir: the resource id of the provider to take off those patients' records")
    .option("--start-lists", "for fhir: those patients' records have no generalPractitioner yet");
}

/** Several Bundles get numbered files. `out` is then removed, so that an earlier export is not taken for this one. */
async function writeBundles(out: string, bundles: string[]): Promise<string[]> {
  const isDevice = statSync(out, { throwIfNoEntry: false })?.isFile() === false;
  if (bundles.length === 1 || isDevice) {
    await writeOutput(out, bundles);
    return [out];
  }
  const { dir, name, ext } = parse(out);
  const files = bundles.map((_, at) => format({ dir, name: `${name}-${at + 1}-of-${bundles.length}`, ext }));
  for (const [at, file] of files.entries()) await writeOutput(file, [bundles[at]]);
  rmSync(out, { force: true });
  return files;
}

export async function exportFhir(id: string, options: FhirExportOptions): Promise<void> {
  const { out, cohort, provider: providerId, patientSystem, providerSystem, departingId, startLists } = options;
  if (out && isWorkbook(out)) throw new UsageError("A FHIR Bundle is JSON, and no workbook. Name a .json file.");
  if (out) prepareFile(out);
  const query = { cohort, providerId, patientSystem, providerSystem, departingId, startLists };
  const { body } = await callApi(options, { path: [id, "assignments"], query, accept: "application/fhir+ndjson" });
  if (patientSystem && !departingId && !startLists)
    note("Patients who are not from a FHIR roster keep the departing provider too, unless you give --departing-id.");
  const input = Readable.from(body ?? [], { objectMode: false });
  if (!out) return pipeline(input, process.stdout, { end: false });
  const bundles: string[] = [];
  for await (const line of createInterface({ input })) bundles.push(`${line}\n`);
  const files = await writeBundles(out, bundles);
  printResult(options, { file: files.length === 1 ? out : undefined, files }, () => [
    ...files.map((file) => `Wrote ${file}`),
    "Entries can fail one by one, so read the status of each in the server's answer.",
  ]);
}
