/** Publishes a draft, once no doubt about its files is left. */

import { type CohortStage, cohortNameSchema, FIRST_COHORT, type ReadonlyCampaign } from "@empanel/domain";
import { z } from "zod";
import { act } from "../client/act.ts";
import { awaitBriefly, type Client } from "../client/client.ts";
import { task } from "../client/task.ts";
import { acceptSchema, DoubtedError, weighDoubts } from "../creating/doubts.ts";
import { standingWarnings } from "../creating/warnings.ts";

async function settleDoubts(
  client: Client,
  campaign: ReadonlyCampaign,
  cohort: string,
  accept: string[],
): Promise<void> {
  const { doubts = [], definition } = campaign.cohorts.get(cohort) ?? {};
  const warnings = definition?.warnings ?? [];
  const standing = await standingWarnings(client.store, warnings);
  // Closing the other campaign mends a doubt about it.
  const isMended = (doubt: string): boolean =>
    warnings.some(({ code }) => code === doubt) && !standing.some(({ code }) => code === doubt);
  const { codes, accepted } = weighDoubts(doubts, [...accept, ...doubts.filter(isMended)]);
  if (accepted.length > 0) await act(client, campaign.id, { type: "accept-doubts", cohort, codes: accepted });
  if (codes.length > 0) throw new DoubtedError(codes, standing, "The draft was not published");
}

/** The cohorts that are being asked again. One that has yet to join is published only by its name. */
const askedAgain = ({ cohorts }: ReadonlyCampaign, at: CohortStage): string[] =>
  [...cohorts].filter(([, { stage, round }]) => round > 0 && stage === at).map(([name]) => name);

/** With no cohort named, it publishes what a new round with no cohort named has drafted. */
export const publishDraft = task({
  name: "publish",
  role: "coordinator",
  input: z.object({ cohort: cohortNameSchema.optional(), accept: acceptSchema }),
  async run(client: Client, campaign, { cohort: named, accept = [] }): Promise<void> {
    const publish = (cohort: string): Promise<unknown> =>
      act(client, campaign.id, { type: "publish-cohort", cohort }, client.key);
    await settleDoubts(client, campaign, named ?? FIRST_COHORT, accept);
    await publish(named ?? FIRST_COHORT);
    if (named !== undefined) return;
    const arePlanned = (now: ReadonlyCampaign): true | undefined =>
      askedAgain(now, "planning").length === 0 || undefined;
    await awaitBriefly(client, campaign.id, arePlanned, client.patienceMs);
    for (const cohort of askedAgain(campaign, "draft")) await publish(cohort);
  },
});
