/** What a campaign's own events say about its patients' wishes. */
import type { Learned } from "@empanel/analysis/learn";
import { readingOf } from "@empanel/campaigns";
import type { ReadonlyCampaign } from "@empanel/domain";
import { eventsOf, partitionOf } from "@empanel/pipeline";
import type { Gateway } from "../gateway.ts";
import { HttpError } from "../http/problems.ts";

const known = new WeakMap<ReadonlyCampaign, { sequence: number; learned: Learned }>();

export async function learnedFrom({ log, threads }: Gateway, campaign: ReadonlyCampaign): Promise<Learned> {
  const { id, sequence } = campaign;
  const reading = readingOf(campaign);
  if (!reading?.terms.length)
    throw new HttpError(409, "That campaign was not scored from rosters, so it has no weights to learn.");
  const before = known.get(campaign);
  if (before?.sequence === sequence) return before.learned;
  const { choicesIn } = await import("@empanel/analysis/learn");
  const to = await log.end("events", partitionOf(id, log.partitions));
  const learned = await threads.learn(await choicesIn(id, eventsOf(log, id, { from: 0, to })), reading);
  known.set(campaign, { sequence, learned });
  return learned;
}
