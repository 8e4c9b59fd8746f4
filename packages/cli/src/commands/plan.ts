import { clinicMenuRows, menusCsv, withoutMenu } from "@empanel/campaigns";
import { plan } from "@empanel/matching";
import type { Command } from "commander";
import { MATCHING_WORKER } from "../built-files.ts";
import { type InputOptions, inputFilesOf, readInput, withInput } from "../options/input.ts";
import { type ModelOptions, modelLines, policyOption, settingsOf, withModel } from "../options/model.ts";
import { note, printResult, showProgress, whole, withOutput } from "../output.ts";
import { prepareFile, writeTable } from "../output-files.ts";
import { forecastTables, reasonsTable } from "../result-tables.ts";

interface PlanOptions extends InputOptions, ModelOptions {
  out?: string;
  json?: boolean;
}

export function addPlan(program: Command): void {
  const command = program.command("plan").description("choose menus, and forecast how they will do");
  withModel(withInput(command)).addOption(policyOption("how menus are chosen").default("optimized"));
  withOutput(
    command,
    "empanel plan --patients patients.csv --providers providers.csv --response-rate 0.6 --out menus.csv",
  )
    .option("--out <file>", "write the menus as CSV, or as a workbook if the name ends in .xlsx")
    .action(planMenus);
}

async function planMenus(options: PlanOptions): Promise<void> {
  const { out } = options;
  if (out) prepareFile(out, inputFilesOf(options));
  const clinic = await readInput({ ...options, ...settingsOf(options) });
  const settings = settingsOf(options, clinic);
  const { instance } = clinic;
  const { menus, forecast, notes } = await plan(instance, settings, {
    workerFile: MATCHING_WORKER,
    onProgress: showProgress,
  });
  notes.forEach(note);
  if (out) await writeTable(out, menusCsv(clinicMenuRows(clinic, menus)));

  const result = {
    matchRate: forecast.matchRate.mean,
    matchQuality: forecast.matchQuality.mean,
    policy: settings.policy,
    patients: instance.patients,
    providers: instance.providers,
    places: instance.capacity.reduce((sum, places) => sum + places, 0),
    offers: menus.reduce((sum, menu) => sum + menu.length, 0),
    settings,
    forecast,
    withoutMenu: withoutMenu(clinic, menus),
    notes: [...clinic.notes, ...notes],
  };
  printResult(options, result, () => [
    `${whole(result.patients)} patients, ${whole(result.providers)} providers, ${whole(result.places)} places. ` +
      `The ${settings.policy} policy makes ${whole(result.offers)} offers, for a response rate of ${settings.responseRate}.`,
    ...modelLines(settings),
    ...forecastTables(forecast),
    ...reasonsTable("No menu, because", result.withoutMenu),
    out ? `Wrote ${out}` : "Add --out menus.csv to save the menus.",
  ]);
}
