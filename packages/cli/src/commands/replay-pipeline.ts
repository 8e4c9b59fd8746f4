/** Takes a replay into a live pipeline. Only what the pipeline lacks is sent, so a second replay changes nothing. */
import {
  campaignIdOf,
  commandsOf,
  type Export,
  firstDifference,
  type History,
  isAnswered,
  menuActions,
  paced,
  pacedSeconds,
  REPLAY_CAMPAIGN,
  type Replay,
  type Sent,
  type Timed,
} from "@empanel/analysis";
import { awaitCampaign, awaitSummary, closeCampaign, openCampaign } from "@empanel/campaigns";
import { type Action, isoTime, toCloudEvent } from "@empanel/domain";
import { commandRecord, partitionOf, sendActions } from "@empanel/pipeline";
import type { Pipeline } from "../hosting.ts";
import { note, showProgress, whole } from "../output.ts";
import { UsageError } from "../usage.ts";

/** One stray date can make a paced replay last for years, so its length is told first. */
function announced<Item>(items: Timed<Item>[], speed?: number): AsyncIterable<Item[]> {
  if (speed) note(`At this speed the replay takes ${whole(Math.ceil(pacedSeconds(items, speed)))} s.`);
  return paced(items, speed);
}

/** Closes the campaign after the log's last row, and not before, so that a later replay can go on. */
export async function deliverLog(
  pipeline: Pipeline,
  history: History,
  replay: Replay,
  sent: Sent[],
  speed?: number,
): Promise<string> {
  const id = campaignIdOf(history);
  const opened = await openCampaign(pipeline, id, history.clinic, REPLAY_CAMPAIGN, menuActions(history));
  const unsent = commandsOf(history, sent).filter(({ item }) => !isAnswered(opened, item));
  const { log, now } = pipeline;
  let done = 0;
  // Responses go the way of the other commands, since a cancellation must come between the right two of them.
  for await (const commands of announced(unsent, speed)) {
    const records = commands.map(({ action, commandId }) => commandRecord(id, action, isoTime(now()), commandId));
    await log.append("commands", partitionOf(id, log.partitions), records);
    done += commands.length;
    showProgress("Sending the log", done / unsent.length);
  }
  let decided = 0;
  const live = await awaitCampaign(pipeline, id, (campaign) => {
    while (decided < unsent.length && isAnswered(campaign, unsent[decided].item)) decided++;
    if (unsent.length > 0) showProgress("Deciding the log", decided / unsent.length);
    return decided === unsent.length ? campaign : undefined;
  });
  const row = firstDifference(replay, sent, live);
  if (row !== undefined) {
    throw new Error(`The pipeline gave row ${row} another outcome, since campaign ${id} was changed from elsewhere.`);
  }
  const isAtEnd = replay.results.every((result) => result?.outcome !== "skipped");
  if (isAtEnd) await closeCampaign.run(pipeline, live, { assignRemaining: false });
  await awaitSummary(pipeline, await pipeline.watcher.latest(id));
  return id;
}

/** Imports the events as they stand, under the campaign's own id. */
export async function deliverExport(pipeline: Pipeline, { events }: Export, speed?: number): Promise<string> {
  const id = events[0].recorded.campaignId;
  const { sequence, restoring, at } = await pipeline.watcher.latest(id);
  const isSame = sequence === 0 || events[sequence - 1]?.recorded.at === at;
  if (!isSame || (sequence > 0 && sequence < events.length && !restoring)) {
    throw new UsageError(`The pipeline has a campaign ${id} in another state. Replay into one that does not.`);
  }
  const unsent = events.slice(sequence).map(({ recorded }) => {
    const item: Action = { type: "restore", event: toCloudEvent(recorded), last: recorded.sequence === events.length };
    return { item, atMs: Date.parse(recorded.at) };
  });
  for await (const actions of announced(unsent, speed)) await sendActions(pipeline, id, actions);
  const live = await awaitCampaign(pipeline, id, (campaign) =>
    campaign.sequence >= events.length ? campaign : undefined,
  );
  await awaitSummary(pipeline, live);
  return id;
}
