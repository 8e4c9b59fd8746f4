/** The options for the files that describe a clinic. */
import { clinicShortfalls, shortfallWarnings } from "@empanel/campaigns";
import { LIMITS, type Warning, wholeBetween } from "@empanel/domain";
import { type Clinic, type ClinicInput, type ReadOptions, readClinic } from "@empanel/intake";
import { type Command, Option } from "commander";
import { z } from "zod";
import { note, showProgress, warn } from "../output.ts";
import { checked, numeric, UsageError } from "../usage.ts";

export interface InputOptions extends ReadOptions {
  quality?: string;
  patients?: string;
  providers?: string;
  scoring?: string;
  capacity?: number;
  departing?: string[];
  asOf?: string;
  strict?: boolean;
}

export function withInput(command: Command): Command {
  return command
    .optionsGroup("Input:")
    .option("--quality <file>", "how well each pair fits: wide, or patient_id, provider_id, quality")
    .option("--patients <file>", "the patient roster: CSV, TSV, xlsx, JSON, JSON Lines or FHIR")
    .option("--providers <file>", "the provider roster, or provider_id, capacity")
    .option("--scoring <file>", "weights, rules and column names for the rosters")
    .option(
      "--departing <provider>",
      "the id, NPI or name of a provider who is leaving; repeat it for several",
      (name: string, others: string[] = []) => [...others, name],
    )
    .option(
      "--capacity <n>",
      "places for a provider whose capacity no file gives (default: 1)",
      numeric(wholeBetween(0, LIMITS.capacity)),
    )
    .addOption(new Option("--date-order <order>", "how to read 03/04/2025").choices(["mdy", "dmy"]))
    .addOption(new Option("--decimal <mark>", "how to read 1,250").choices(["point", "comma"]))
    .option(
      "--as-of <date>",
      "the day on which ages are counted (default: today)",
      checked(z.iso.date("must be YYYY-MM-DD")),
    )
    .option("--encoding <name>", "the files' encoding, where it cannot be told")
    .option("--strict", "stop with status 2 if there is a warning");
}

export function groupByOption(purpose: string): Option {
  return new Option("--group-by <column>", `${purpose} by a column of the patient roster; may be repeated`).argParser(
    (column: string, earlier: string[] = []) => [...earlier, column],
  );
}

/** The files that no output may replace. */
export function inputFilesOf({ quality, patients, providers, scoring }: InputOptions): (string | undefined)[] {
  return [quality, patients, providers, scoring];
}

export function checkInputGiven({ quality, patients, providers }: InputOptions): void {
  if (quality === undefined && (patients === undefined || providers === undefined)) {
    throw new UsageError("Give --quality FILE, or --patients FILE with --providers FILE.");
  }
}

/** Reads the files, and tells the user on standard error what was made of them. */
export async function readInput(...given: Parameters<typeof readAndWarn>): Promise<Clinic> {
  const clinic = await readAndWarn(...given);
  clinic.notes.forEach(note);
  return clinic;
}

export function clinicInputOf(options: InputOptions): ClinicInput {
  const { quality, patients, providers, scoring, capacity, departing, dateOrder, decimal, encoding, asOf } = options;
  const files = { quality, patients, providers, scoring, capacity, departing, dateOrder, decimal, encoding };
  return { ...files, today: asOf ?? new Date().toISOString().slice(0, 10) };
}

/** With `placeEveryone`, who cannot be placed is a warning too. */
export async function warnOfInput(
  clinic: Clinic,
  warnings: Warning[],
  options: InputOptions & { placeEveryone?: boolean },
): Promise<void> {
  const shortfalls = options.placeEveryone ? await clinicShortfalls(clinic) : [];
  warn([...warnings, ...shortfallWarnings(shortfalls)], options);
}

/** Shows the warnings, and leaves the notes to the caller. */
export async function readAndWarn(
  options: InputOptions & { placeEveryone?: boolean },
  more: Pick<ClinicInput, "keepColumns"> = {},
): Promise<Clinic> {
  checkInputGiven(options);
  showProgress("Reading the input");
  const clinic = await readClinic({ ...clinicInputOf(options), ...more });
  await warnOfInput(clinic, clinic.warnings, options);
  return clinic;
}
