/** Publishes a draft, once no doubt about its files is left. */
import { FIRST_COHORT, type ReadonlyCampaign } from "@empanel/domain";
import { DoubtedError, weighDoubts } from "../doubts.ts";
import { standingWarnings } from "../warnings.ts";
import { act } from "./act.ts";
import type { Client } from "./client.ts";

export interface PublishOptions {
  cohort?: string;
  accept?: string[];
  key?: string;
}

export async function publishDraft(
  client: Client,
  campaign: ReadonlyCampaign,
  { cohort: name, accept = [], key }: PublishOptions,
): Promise<void> {
  const cohort = name === FIRST_COHORT ? undefined : name;
  const { doubts = [], definition } = (cohort === undefined ? campaign : campaign.cohorts.get(cohort)) ?? {};
  const warnings = definition?.warnings ?? [];
  const standing = await standingWarnings(client.store, warnings);
  // Closing the other campaign mends a doubt about it.
  const isMended = (doubt: string): boolean =>
    warnings.some(({ code }) => code === doubt) && !standing.some(({ code }) => code === doubt);
  const { codes, accepted } = weighDoubts(doubts, [...accept, ...doubts.filter(isMended)]);
  if (accepted.length > 0) await act(client, campaign.id, { type: "accept-doubts", cohort, codes: accepted });
  if (codes.length > 0) throw new DoubtedError(codes, standing, "The draft was not published");
  await act(client, campaign.id, cohort === undefined ? { type: "publish" } : { type: "publish-cohort", cohort }, key);
}
