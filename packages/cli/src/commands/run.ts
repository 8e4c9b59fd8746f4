import { text } from "node:stream/consumers";
import {
  assignmentRows,
  assignmentsCsv,
  awaitSummary,
  clinicMenuRows,
  closeCampaign,
  eventLines,
  menusCsv,
  openCampaign,
  uploadIdOf,
} from "@empanel/campaigns";
import {
  campaignIdSchema,
  firstCohort,
  type PatientResponse,
  type PlanSettings,
  positionOf,
  type ReadonlyCampaign,
  withoutProvider,
} from "@empanel/domain";
import { type Clinic, csvChunks } from "@empanel/intake";
import { modeledResponses, respondInWaves, syntheticOptions } from "@empanel/stress";
import type { Command } from "commander";
import { hostPipeline, type Pipeline, withHosting } from "../hosting.ts";
import { backendConfigOf } from "../options/backend.ts";
import { type InputOptions, inputFilesOf, readInput, withInput } from "../options/input.ts";
import { campaignSettingsOf, type ModelOptions, withMenuOptions, withResearchOptions } from "../options/model.ts";
import { note, printResult, withOutput, withWarnings } from "../output.ts";
import { prepareFile, resultFiles, writeResults } from "../output-files.ts";
import { metricsTable, withoutProviderLine } from "../result-tables.ts";
import { checked } from "../usage.ts";

const FILES = ["menus.csv", "responses.csv", "assignments.csv", "summary.json"];

interface RunOptions {
  campaign?: string;
  out?: string;
  json?: boolean;
}

export function addRun(program: Command): void {
  const command = program
    .command("run")
    .description("run a whole campaign through the pipeline, with synthetic patients");
  withHosting(withResearchOptions(withMenuOptions(withInput(command))));
  withOutput(
    command,
    "empanel run --patients patients.csv --providers providers.csv --response-rate 0.6 --seed 1 --out out",
  )
    .option(
      "--campaign <id>",
      "the campaign's id (default: made from the input and settings)",
      checked(campaignIdSchema),
    )
    .option("--out <dir>", `write ${FILES.join(", ")}; a name that ends in .xlsx gets a workbook`)
    .action(async (options: RunOptions & InputOptions & ModelOptions) => {
      const { out } = options;
      if (out) for (const file of resultFiles(out, FILES)) prepareFile(file, inputFilesOf(options));
      const clinic = await readInput({ ...options, ...campaignSettingsOf(options) });
      const settings = campaignSettingsOf(options, clinic);
      const config = backendConfigOf(command);
      note(
        `The campaign is recorded, as a synthetic one, in ${config.kind === "embedded" ? config.dataDir : "Kafka"}.`,
      );
      await hostPipeline(command, (pipeline) => runCampaign(pipeline, clinic, settings, options));
    });
}

/** What was published, and what else each patient asked for from a menu that was chosen when they looked. */
function offeredMenus(
  { patients, patientIndex, providerIndex }: ReadonlyCampaign,
  responses: PatientResponse[],
): number[][] {
  const menus = patients.map(({ menu }) => new Set(menu));
  for (const { patientId, with: others = [], choices } of responses)
    for (const member of [patientId, ...others])
      for (const choice of choices) menus[positionOf(patientIndex, member)].add(positionOf(providerIndex, choice));
  return menus.map((menu) => [...menu]);
}

export async function runCampaign(
  pipeline: Pipeline,
  clinic: Clinic,
  settings: PlanSettings,
  options: RunOptions,
): Promise<void> {
  const definition = syntheticOptions(settings);
  const id = options.campaign ?? `run-${uploadIdOf(clinic, definition).slice(0, 12)}`;
  const campaign = await openCampaign(pipeline, id, clinic, definition);
  const { forecast, notes = [] } = firstCohort(campaign).plan ?? {};
  notes.forEach(note);
  for await (const _ of respondInWaves(pipeline, id, clinic.instance, settings));
  if (campaign.life !== "closed")
    await closeCampaign.run(pipeline, campaign, { assignRemaining: settings.placeEveryone });
  const closed = await pipeline.watcher.latest(id);
  const { timeline: _, ...metrics } = (await awaitSummary(pipeline, closed)).metrics;
  const summary = {
    withoutProvider: withoutProvider(metrics),
    ...metrics,
    campaignId: id,
    policy: settings.policy,
    settings,
    forecast,
    notes: [...clinic.notes, ...notes],
  };

  const { out } = options;
  const written: string[] = [];
  if (out) {
    const responses = modeledResponses(closed);
    const menus = offeredMenus(closed, responses);
    const log = responses.flatMap(({ patientId, with: others = [], choices, responseId }) =>
      [patientId, ...others].map((member, at) => [
        member,
        choices.join("|"),
        at === 0 ? responseId : `${responseId}.${at}`,
      ]),
    );
    const isPlain = !settings.placeEveryone && !settings.liveMenus && !clinic.instance.households;
    const files = {
      "menus.csv": menusCsv(clinicMenuRows(clinic, menus)),
      "responses.csv": csvChunks(["patient_id", "provider_id", "response_id"], log),
      "assignments.csv": assignmentsCsv(assignmentRows(closed)),
      "summary.json": [`${JSON.stringify(withWarnings(summary), null, 2)}\n`],
      ...(!isPlain && { "events.jsonl": [await text(eventLines(pipeline.log, id))] }),
    };
    written.push(await writeResults(out, files));
  }
  printResult(options, summary, () => [
    withoutProviderLine(metrics),
    `Campaign ${id}: ${settings.liveMenus ? "live menus" : `the ${settings.policy} policy`}, with synthetic patients who respond at a rate of ${settings.responseRate}.`,
    metricsTable(metrics, forecast),
    ...written,
  ]);
}
