/** What `replay` finds for the next campaign: the weights that patients go by, and who responds less. */
import { type ChoiceRecorder, learn, type Replay, type ReplaySummary, ratesByColumn, wavesOf } from "@empanel/analysis";
import { readingOf } from "@empanel/campaigns";
import { patientWithId, type ReadonlyPatient } from "@empanel/domain";
import { type Clinic, scoringText } from "@empanel/intake";
import { readAndWarn } from "../options/input.ts";
import { showProgress, warn } from "../output.ts";
import { writeOutput } from "../output-files.ts";
import { UsageError } from "../usage.ts";
import type { ReplayOptions } from "./replay-options.ts";

/** The columns that a campaign's events hold. */
const IN_EVENTS = new Map<string, (patient: ReadonlyPatient) => string | undefined>([
  ["insurance", ({ insurance }) => insurance],
  ["cohort", ({ cohort }) => cohort],
  ["priority", ({ priority = 1 }) => `${priority}`],
]);

/** `isFromLog` is false where events stood in for the input. */
export async function learnWeights(
  { campaign }: Replay,
  recorder: ChoiceRecorder,
  options: ReplayOptions & { learn: string },
  isFromLog: boolean,
): Promise<ReplaySummary["learned"]> {
  const reading = readingOf(campaign);
  if (!reading?.terms.length) {
    throw new UsageError(
      "--learn needs a campaign that was scored from rosters. Give --patients and --providers with the response log, and no --quality.",
    );
  }
  showProgress("Learning");
  const learned = learn(recorder.choices(), reading);
  warn(learned.warnings, options);
  const base = isFromLog && options.scoring ? { file: options.scoring } : { kept: reading.scoring };
  await writeOutput(options.learn, [
    await scoringText(base, learned.scoring, /\.json$/i.test(options.learn) ? "json" : "yaml"),
  ]);
  return learned;
}

export async function responseByGroup(
  replay: Replay,
  options: ReplayOptions & { groupBy: string[] },
  read?: Clinic,
): Promise<ReplaySummary["responseByGroup"]> {
  const clinic = read ?? (options.patients ? await readAndWarn(options, { keepColumns: options.groupBy }) : undefined);
  const rowOf = new Map(clinic?.patientIds.map((id, row) => [id, row]));
  return options.groupBy.map((column) => {
    const recorded = IN_EVENTS.get(column.toLowerCase());
    if (!clinic && !recorded)
      throw new UsageError(
        `Events hold only ${[...IN_EVENTS.keys()].join(", ")}. To group by ${column}, give the rosters too.`,
      );
    return ratesByColumn(wavesOf(replay), column, (id) => {
      const patient = patientWithId(replay.campaign, id);
      return (clinic ? clinic.patientColumns[column]?.[rowOf.get(id) ?? -1] : patient && recorded?.(patient)) ?? "";
    });
  });
}
