import { isDeepStrictEqual } from "node:util";
import { POLICIES, planSettingsSchema } from "@empanel/domain";
import { type Past, readPast } from "@empanel/intake";
import type { Policy } from "@empanel/matching";
import type { Command } from "commander";
import { MATCHING_WORKER } from "../built-files.ts";
import {
  checkInputGiven,
  clinicInputOf,
  groupByOption,
  type InputOptions,
  inputFilesOf,
  warnOfInput,
  withInput,
} from "../options/input.ts";
import { type ModelOptions, modelLines, settingsOf, withModel } from "../options/model.ts";
import { drawn, note, printResult, showProgress, whole, withOutput } from "../output.ts";
import { prepareFile, writeOutput } from "../output-files.ts";
import { checked, commaList, numeric, UsageError } from "../usage.ts";

const GROUPS_SHOWN = 12;

interface CompareOptions extends InputOptions, ModelOptions {
  policies?: Policy[];
  menuSizes?: number[];
  menus?: string;
  learned?: string;
  groupBy?: string[];
  report?: string;
  json?: boolean;
}

function listOf<Item>(parse: (text: string) => Item): (text: string) => Item[] {
  return (text) => commaList(text).map((item) => parse(item));
}

export function addCompare(program: Command): void {
  const command = program.command("compare").description("forecast the policies side by side");
  const { policy, menuSize } = planSettingsSchema.shape;
  withModel(withInput(command));
  withOutput(
    command,
    "empanel compare --patients patients.csv --providers providers.csv --group-by language --report compare.html",
  )
    .option("--policies <list>", `some of ${POLICIES.join(",")}; top is always run`, listOf(checked(policy)))
    .option("--menu-sizes <list>", "other menu sizes to try (default: 1,2,3,5,10)", listOf(numeric(menuSize)))
    .option("--menus <file>", "score these menus too")
    .option("--learned <file>", "judge by this file of replay --learn, and add the menus that were planned without it")
    .addOption(groupByOption("break the results down"))
    .option("--report <file>", "write a page of HTML")
    .action(comparePolicies);
}

async function comparePolicies(options: CompareOptions): Promise<void> {
  const asked = settingsOf(options);
  const { report, quality, scoring, learned, menus, policies, menuSizes } = options;
  if (report) prepareFile(report, [...inputFilesOf(options), learned, menus]);
  if (learned && quality) throw new UsageError("--learned scores rosters anew, so it does not go with --quality.");
  checkInputGiven(options);
  async function read(scoring?: string): Promise<Past> {
    showProgress("Reading the input");
    const past = await readPast({ ...clinicInputOf({ ...options, scoring }), keepColumns: options.groupBy, menus });
    await warnOfInput(past.clinic, past.warnings, { ...options, ...asked });
    return past;
  }
  const { clinic, notes, menus: offered } = await read(learned ?? scoring);
  notes.forEach(note);
  const settings = settingsOf(options, clinic);
  const before = learned ? (await read(scoring)).clinic : undefined;
  const unlearned = before && { clinic: before, temperature: before.reading?.scoring.temperature ?? 0 };
  if (before && !isDeepStrictEqual([before.patientIds, before.providerIds], [clinic.patientIds, clinic.providerIds]))
    throw new UsageError(
      `${learned} reads other patients or providers from the rosters. Give the scoring file that it was learned with as --scoring.`,
    );
  const given = offered?.map((menu = []) => menu);
  const { compare, policyTable, burdenTable, menuSizeTable, groupTable } = await import("@empanel/analysis");
  const host = { workerFile: MATCHING_WORKER, onProgress: showProgress };
  const comparison = await compare(clinic, settings, { policies, menuSizes, given, unlearned }, host);
  comparison.notes.slice(clinic.notes.length).forEach(note);
  if (report) {
    const { compareReport } = await import("@empanel/analysis/reports");
    await writeOutput(report, [compareReport(comparison)]);
  }

  printResult(options, comparison, () => [
    `${whole(comparison.patients)} patients, ${whole(comparison.providers)} providers, ${whole(comparison.places)} places. ` +
      `Response rate ${settings.responseRate}, menus of up to ${settings.menuSize}.`,
    ...modelLines(settings),
    `Means over ${whole(comparison.scenarios)} common scenarios, with 95% intervals.`,
    ...[policyTable, burdenTable, menuSizeTable].map((tableOf) => drawn(tableOf(comparison))),
    ...comparison.breakdowns.flatMap((breakdown) => [
      breakdown.groups.length > GROUPS_SHOWN
        ? `The ${GROUPS_SHOWN} of ${whole(breakdown.groups.length)} groups that are served worst; --json has all:`
        : "The groups, from the one that is served worst:",
      drawn(groupTable(breakdown, GROUPS_SHOWN)),
    ]),
    ...(report ? [`Wrote ${report}`] : []),
  ]);
}
