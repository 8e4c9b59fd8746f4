/** What the `campaign` commands share: a round's options, waiting for a plan, and printing a campaign. */
import type { CampaignView } from "@empanel/gateway";
import { parseMoment } from "@empanel/intake";
import { sleep } from "@empanel/transport";
import type { Command } from "commander";
import { type ClientOptions, callApi } from "./api-client.ts";
import { printResult, showProgress } from "./output.ts";
import { forecastTables, metricsTable } from "./result-tables.ts";

export interface RoundOptions {
  hold?: boolean;
  deadline?: string;
  wait: boolean;
}

export function withRound(command: Command): Command {
  return command
    .optionsGroup("Round:")
    .option("--hold", "keep the menus as a draft until they are published")
    .option("--deadline <time>", "when the round ends; with no zone, in this machine's")
    .option("--no-wait", "do not wait for the plan");
}

export function deadlineOf({ deadline }: { deadline?: string }): string | undefined {
  const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
  return deadline && new Date(parseMoment(deadline, { timeZone, name: "deadline" })).toISOString();
}

export async function awaitPlan(options: ClientOptions, first: CampaignView): Promise<CampaignView> {
  let campaign = first;
  while (["uploading", "planning", "closing"].includes(campaign.stage)) {
    showProgress(campaign.progress?.step ?? "Planning", campaign.progress?.fraction);
    await sleep(250);
    campaign = (await (await callApi(options, { path: [campaign.id] })).json()) as CampaignView;
  }
  return campaign;
}

/** A failed plan is the command's failure, unless the command only asked for the status. */
export function printCampaign(
  options: ClientOptions,
  campaign: CampaignView & { released?: string[]; added?: string[] },
  canFail = true,
): void {
  const { id, stage, round, deadline, failure, forecast, metrics, released = [], added } = campaign;
  if (canFail && failure) process.exitCode = 1;
  printResult(options, campaign, () => [
    `Campaign ${id}: ${stage}${round > 0 ? `, round ${round}` : ""}${deadline && stage === "open" ? `, until ${deadline}` : ""}.`,
    ...(failure ? [failure] : []),
    ...(added ? [`Added: ${added.join(", ") || "nobody new"}`] : []),
    ...(released.length > 0 ? [`Released, and need to be told: ${released.join(", ")}`] : []),
    ...(stage === "draft" && forecast
      ? [...forecastTables(forecast), `Publish it with: empanel campaign publish ${id}`]
      : []),
    ...(round > 0 && stage !== "draft" ? [metricsTable(metrics, round === 1 ? forecast : undefined)] : []),
  ]);
}
