import type { Replayed, Sent } from "@empanel/analysis";
import { assignmentRows, assignmentsCsv } from "@empanel/campaigns";
import { POLICIES } from "@empanel/domain";
import { parseMoment } from "@empanel/intake";
import { type Command, Option } from "commander";
import { z } from "zod";
import { MATCHING_WORKER } from "../built-files.ts";
import { hostPipeline, withHosting } from "../hosting.ts";
import { backendConfigOf, namesBackend } from "../options/backend.ts";
import { clinicInputOf, groupByOption, inputFilesOf, warnOfInput, withInput } from "../options/input.ts";
import { modelLines, settingsOf, withModel } from "../options/model.ts";
import { drawn, note, printResult, showProgress, warn, whole, withOutput, withWarnings } from "../output.ts";
import { prepareFile, resultFiles, writeOutput, writeResults } from "../output-files.ts";
import { metricsTable, withoutProviderLine } from "../result-tables.ts";
import { numeric, UsageError } from "../usage.ts";
import type { ReplayOptions } from "./replay-options.ts";

const GROUPS_SHOWN = 20;
const DIFFERENCES_SHOWN = 20;
const FILES = ["assignments.csv", "outcomes.csv", "summary.json"];

export function addReplay(program: Command): void {
  const command = program.command("replay").description("find what happened in a past campaign, from its log");
  const speed = z.number({ error: "must be a number above 0" }).positive({ error: "must be a number above 0" });
  withInput(command)
    .optionsGroup("History:")
    .requiredOption(
      "--responses <file>",
      "the response log, or a campaign's exported events, which need no other input",
    )
    .option("--menus <file>", "the menus that were offered (default: those that the log shows, or every allowed pair)")
    .option("--time-zone <name>", "of times that name none, such as America/New_York (default: UTC)")
    .option("--until <time>", "give the state at this moment")
    .addOption(
      new Option(
        "--what-if <policy>",
        "estimate the result with other menus, by the model; --place-everyone and --live-menus imply optimized",
      ).choices(POLICIES),
    )
    .option("--learn <file>", "fit the weights to the choices, and write them as a scoring file: YAML, or .json")
    .addOption(groupByOption("show who responds less,"));
  withHosting(withModel(command)).option(
    "--speed <factor>",
    "with --data or --kafka, send at this multiple of the log's own pace",
    numeric(speed),
  );
  withOutput(command, "empanel replay --quality quality.csv --menus menus.csv --responses responses.csv --out out")
    .option("--out <dir>", `write ${FILES.join(", ")}; a name that ends in .xlsx gets a workbook`)
    .option("--report <file>", "write a page of HTML")
    .action(runReplay);
}

/** Finds what is wrong with the command line before any file is read. Tells whether it names a pipeline. */
function checkUsage(options: ReplayOptions, command: Command): boolean {
  const { out, report, menus, responses } = options;
  settingsOf(options);
  const isLive = namesBackend(command) || options.external === true;
  if (isLive) backendConfigOf(command);
  else if (options.speed !== undefined)
    throw new UsageError("--speed paces a live pipeline. Add --data DIR, or --kafka and --redis.");
  const outputs = [
    ...(out ? resultFiles(out, FILES) : []),
    ...[report, options.learn].filter((file) => file !== undefined),
  ];
  for (const file of outputs) prepareFile(file, [...inputFilesOf(options), menus, responses]);
  return isLive;
}

/** Finds what only the files show to be wrong with a command line that names a pipeline. */
function checkLive({ history, exported }: Replayed, { until, speed, responses }: ReplayOptions): void {
  if (exported && until !== undefined)
    throw new UsageError("Exported events go into a pipeline whole. Leave out --until, or replay them in memory.");
  if (history && speed !== undefined && history.schedule.timed === 0 && history.schedule.order.length > 0)
    throw new UsageError(`--speed needs times, and ${responses} has no responded_at.`);
}

async function runReplay(options: ReplayOptions, command: Command): Promise<void> {
  const isLive = checkUsage(options, command);
  const analysis = await import("@empanel/analysis");
  const { deliverExport, deliverLog } = await import("./replay-pipeline.ts");
  const { learnWeights, responseByGroup } = await import("./replay-lessons.ts");
  const { learn, groupBy, responses, menus, timeZone, speed } = options;
  const recorder = learn === undefined ? undefined : analysis.choiceRecorder();
  const untilMs = options.until === undefined ? undefined : parseMoment(options.until, { ...options, name: "--until" });
  const input = { ...clinicInputOf(options), keepColumns: groupBy, responses, menus, timeZone, untilMs };
  const sent: Sent[] = [];
  showProgress("Replaying the log");
  const replayed = await analysis.replayFiles(input, { recorder, sent: isLive ? sent : undefined });
  if (isLive) checkLive(replayed, options);
  const { replay, summary, history, exported } = replayed;
  const asksWhatIf = options.whatIf || options.placeEveryone || options.liveMenus;
  if (asksWhatIf && replay.campaign.ongoing)
    throw new UsageError(
      "A what-if plays one round in which all patients are asked together, so it does not apply to an ongoing campaign. Leave out --what-if, --place-everyone and --live-menus.",
    );
  const clinic = history?.clinic;
  if (clinic) await warnOfInput(clinic, summary.warnings, options);
  else warn(summary.warnings, options);
  summary.notes.forEach(note);
  if (groupBy) summary.responseByGroup = await responseByGroup(replay, { ...options, groupBy }, clinic);
  if (learn && recorder)
    summary.learned = await learnWeights(replay, recorder, { ...options, learn }, clinic !== undefined);
  if (asksWhatIf) {
    const settings = settingsOf(
      {
        ...analysis.whatIfSettings(replay, summary, !history || Boolean(history.menus?.every(Boolean))),
        ...options,
        policy: options.whatIf,
      },
      clinic,
    );
    const host = { workerFile: MATCHING_WORKER, onProgress: showProgress };
    summary.whatIf = await analysis.whatIf(replay, clinic ?? analysis.clinicOf(replay.campaign), settings, host);
  }
  if (isLive)
    summary.campaignId = await hostPipeline(command, (pipeline) =>
      history ? deliverLog(pipeline, history, replay, sent, speed) : deliverExport(pipeline, exported, speed),
    );

  const { out, report } = options;
  const written = out
    ? await writeResults(out, {
        "assignments.csv": assignmentsCsv(assignmentRows(replay.campaign)),
        "outcomes.csv": analysis.outcomesCsv(replay),
        "summary.json": [`${JSON.stringify(withWarnings(summary), null, 2)}\n`],
      })
    : "Add --out DIR to save the assignments and each row's outcome.";
  if (report) {
    const { replayReport } = await import("@empanel/analysis/reports");
    await writeOutput(report, [replayReport(summary, replay.campaign.providers)]);
  }

  const { rows, until, campaignId, whatIf, learned } = summary;
  const advice = analysis.nextPlanOptions(summary);
  printResult(options, summary, () => [
    withoutProviderLine(summary),
    `Replayed ${whole(rows.total)} rows${until ? ` until ${until}` : ""}${campaignId ? `, as campaign ${campaignId}` : ""}.`,
    metricsTable(summary),
    ...(whatIf || replay.campaign.definition?.menusGiven ? modelLines(options) : []),
    ...(rows.total > rows.matched + rows.declined + rows.unavailable ? [drawn(analysis.rowTable(summary))] : []),
    ...(summary.differences.length > 0
      ? [
          analysis.differenceSentence(summary, DIFFERENCES_SHOWN),
          drawn(analysis.differenceTable(summary, DIFFERENCES_SHOWN)),
        ]
      : []),
    drawn(analysis.behaviorTable(summary)),
    ...[analysis.cutOffSentence(summary) ?? []].flat(),
    ...(summary.responseByGroup ?? []).map((rates) => drawn(analysis.groupRateTable(rates, GROUPS_SHOWN))),
    ...(learned ? [drawn(analysis.weightTable(learned)), analysis.tasteSentence(learned)] : []),
    ...(learned?.heldOut ? [drawn(analysis.validationTable(learned.heldOut))] : []),
    ...(learned
      ? [
          `Wrote ${learn}. ${analysis.bearsAdvice(summary) ? "Give it to the next plan as --scoring." : "Do not plan with it until the warnings are settled."}`,
        ]
      : []),
    ...(advice ? [`For the next plan: ${advice}`] : []),
    ...(whatIf ? [drawn(analysis.whatIfTable(summary, whatIf)), analysis.whatIfCaveat(whatIf)] : []),
    written,
    ...(report ? [`Wrote ${report}`] : []),
  ]);
}
