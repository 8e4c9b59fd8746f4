/** What the `campaign` commands share: a round's options, waiting for a plan, and printing a campaign. */

import type { CampaignView, CohortView } from "@empanel/campaigns";
import { counted, formats, type Metrics, withoutProvider } from "@empanel/domain";
import { parseMoment } from "@empanel/intake";
import { sleep } from "@empanel/transport";
import type { Command } from "commander";
import { askApi, type ClientOptions } from "../../api-client.ts";
import { printResult, showProgress, table, warn } from "../../output.ts";
import { forecastTables, metricsTable, withoutProviderLine } from "../../result-tables.ts";
import { howToPublish } from "./doubts.ts";

const POLL_MS = 250;
const [MONTHS_SHOWN, COHORTS_SHOWN] = [12, 12];
const BUSY = ["uploading", "planning"];

export interface RoundOptions {
  hold?: boolean;
  deadline?: string;
  wait: boolean;
}

export function withRound(command: Command, heading = "Round:"): Command {
  return command
    .optionsGroup(heading)
    .option("--hold", "keep the menus as a draft until they are published")
    .option("--deadline <time>", "when the round ends; with no zone, in this machine's")
    .option("--no-wait", "do not wait for the plan");
}

export function deadlineOf({ deadline }: { deadline?: string }): string | undefined {
  const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
  return deadline && new Date(parseMoment(deadline, { timeZone, name: "deadline" })).toISOString();
}

/** Waits for the campaign's plan, or else for that of `cohort`. */
export async function awaitPlan(options: ClientOptions, first: CampaignView, cohort?: string): Promise<CampaignView> {
  let campaign = first;
  while (BUSY.includes((campaign.cohorts?.find((one) => one.cohort === cohort) ?? campaign).stage)) {
    showProgress(campaign.progress?.step ?? "Planning", campaign.progress?.fraction);
    await sleep(POLL_MS);
    campaign = await askApi(options, { path: [campaign.id] });
  }
  return campaign;
}

function cohortBlocks({ id, cohorts }: CampaignView): string[] {
  if (!cohorts) return [];
  const rows = cohorts.map(({ cohort, stage, deadline = "", patients, responders, matched, assigned }) => [
    cohort,
    stage,
    deadline,
    patients,
    responders,
    matched,
    assigned,
  ]);
  return [
    table(["Cohort", "Stage", "Deadline", "Patients", "Responded", "Matched", "Assigned"], rows, 3),
    ...cohorts.slice(1).flatMap(({ cohort, stage, failure, forecast, doubts }) => {
      if (failure) return `The cohort ${cohort} failed. ${failure}`;
      if (stage !== "draft" && !doubts) return [];
      return [...(forecast ? forecastTables(forecast) : []), howToPublish(id, { cohort, doubts })];
    }),
  ];
}

function whoIsPlaced({ id, stage }: CampaignView): string {
  const next = stage === "closed" ? "" : ` The others are placed when you run: empanel campaign close ${id}`;
  return `The match rate counts only the patients who choose for themselves.${next}`;
}

/** A leave or a departure can end while its round goes on, and a leave goes on after its round. */
const courseOf = ({ stage, ending, providerId }: CohortView): string =>
  ending ?? (providerId !== undefined && stage !== "draft" ? "under way" : stage);

function ongoingBlocks({ id, stage, failure, doubts, ongoing, metrics, cohorts = [] }: CampaignView): string[] {
  const figures = (row: Partial<NonNullable<Metrics["months"]>[number]>): (string | number)[] => {
    const { patients = 0, matched = 0, assigned = 0, matchRate = 0, matchQuality = 0 } = row;
    return [patients, matched, assigned, formats.percent(matchRate), formats.decimal(matchQuality)];
  };
  const columns = ["Asked", "Chose", "Placed", "Match rate", "Match quality"];
  const choosing = cohorts.reduce(
    (sum, { date, ending, withoutProvider = 0 }) => sum + (date && !ending ? withoutProvider : 0),
    0,
  );
  const days = ongoing?.placeAfterDays;
  const silent =
    days === undefined ? `when you run: empanel campaign place-rest ${id}` : `after ${counted(days, "day")}`;
  const months = metrics.months?.slice(-MONTHS_SHOWN).map((row) => [row.month, ...figures(row)]) ?? [];
  const rows = cohorts
    .filter(({ endedAt }, at) => !endedAt || at >= cohorts.length - COHORTS_SHOWN)
    .map((one) => [one.cohort, one.occasion ?? "", courseOf(one), ...figures(one)]);
  return [
    `Ongoing campaign ${id}: ${stage}. Of ${counted(metrics.panels?.patients ?? 0, "patient")}, ${formats.whole(withoutProvider(metrics))} without a provider.`,
    ...(choosing > 0
      ? [
          `Of those, ${formats.whole(choosing)} are asked for a departure or a leave. Their doctor sees them until its date.`,
        ]
      : []),
    ...(failure ? [failure] : []),
    ...(stage === "draft" ? [howToPublish(id, { doubts })] : []),
    ...(stage === "open"
      ? [`A new patient who does not choose is placed ${silent}`.concat(days === undefined ? "" : ".")]
      : []),
    table(["Cohort", "Occasion", "Stage", ...columns], rows, 3),
    ...(months.length > 0 ? [table(["Month", ...columns], months)] : []),
    ...cohorts
      .slice(1)
      .flatMap(({ cohort, stage, doubts }) => (stage === "draft" ? howToPublish(id, { cohort, doubts }) : [])),
  ];
}

export function campaignBlocks(campaign: CampaignView & { released?: string[] }): string[] {
  if (campaign.ongoing) return ongoingBlocks(campaign);
  const { id, stage, round, deadline, failure, forecast, metrics, cohorts, doubts, released = [] } = campaign;
  // Only the first round's forecast, with no cohort since, is over the same patients as the metrics.
  const comparable = campaign.currentForecast ?? (round === 1 && !cohorts ? forecast : undefined);
  return [
    withoutProviderLine(metrics),
    `Campaign ${id}: ${stage}${round > 0 ? `, round ${round}` : ""}${deadline && stage === "open" ? `, until ${deadline}` : ""}.`,
    ...(failure ? [failure] : []),
    ...(released.length > 0 ? [`Released, and need to be told: ${released.join(", ")}`] : []),
    ...(stage === "draft" && forecast ? forecastTables(forecast) : []),
    ...(stage === "draft" || (doubts && round === 0) ? [howToPublish(id, { doubts })] : []),
    ...(round > 0 && stage !== "draft" ? [metricsTable(metrics, comparable)] : []),
    ...(round > 0 && campaign.settings?.placeEveryone ? [whoIsPlaced(campaign)] : []),
    ...cohortBlocks(campaign),
  ];
}

/** A failed plan is the command's failure, unless the command only asked for the status. */
export function printCampaign(options: ClientOptions, campaign: CampaignView, canFail = true): void {
  if (canFail && campaign.failure) process.exitCode = 1;
  const drafted = campaign.cohorts?.flatMap(({ stage, warnings }) => (stage === "draft" ? warnings : [])) ?? [];
  warn([...campaign.warnings, ...drafted]);
  printResult(options, campaign, () => campaignBlocks(campaign));
}
