/** Publishes a draft, once no doubt about its files is left. */

import {
  type CohortStage,
  cohortNameSchema,
  FIRST_COHORT,
  type ReadonlyCampaign,
  type ReadonlyCohort,
  type Step,
} from "@empanel/domain";
import { z } from "zod";
import { act, allOrNone } from "../client/act.ts";
import { awaitCampaign, type Client } from "../client/client.ts";
import { task } from "../client/task.ts";
import { acceptSchema, DoubtedError, weighDoubts } from "../creating/doubts.ts";
import { standingWarnings } from "../creating/warnings.ts";
import { eveOf, usualDeadline } from "../ongoing/days.ts";
import { stepsBeforeAsking } from "../ongoing/rescoring.ts";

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

const alongWithFirst = ({ cohorts }: ReadonlyCampaign, at: CohortStage): string[] =>
  [...cohorts].filter(([, { stage, followsFirst }]) => followsFirst && stage === at).map(([name]) => name);

/** A draft that is published just before its date loses its usual deadline, so that its patients have a few days. */
function shortNotice(
  campaign: ReadonlyCampaign,
  { definition, deadline, occasion }: ReadonlyCohort,
  nowMs: number,
): Step[] {
  const { date } = occasion ?? {};
  const isTooSoon = date && deadline === eveOf(campaign, date) && !usualDeadline(campaign, date, nowMs);
  return isTooSoon ? [{ type: "set-cohort-deadline", cohort: definition.cohort, deadline: null }] : [];
}

/** With no cohort named, it publishes what a new round with no cohort named has drafted. */
export const publishDraft = task({
  name: "publish",
  role: "coordinator",
  input: z.object({ cohort: cohortNameSchema.optional(), accept: acceptSchema }),
  async run(client: Client, campaign, { cohort: named, accept = [] }): Promise<void> {
    await settleDoubts(client, campaign, named ?? FIRST_COHORT, accept);
    const arePlanned = (now: ReadonlyCampaign): true | undefined =>
      alongWithFirst(now, "planning").length === 0 || undefined;
    if (named === undefined) await awaitCampaign(client, campaign.id, arePlanned, "plan");
    const cohorts = named === undefined ? [FIRST_COHORT, ...alongWithFirst(campaign, "draft")] : [named];
    const steps = cohorts.map((cohort): Step => ({ type: "publish-cohort", cohort }));
    const found = campaign.cohorts.get(named ?? FIRST_COHORT);
    if (found?.occasion && found.stage === "draft") {
      const { provider, kind } = found.occasion;
      steps.unshift(
        ...(await stepsBeforeAsking(client, campaign, provider, kind)),
        ...shortNotice(campaign, found, client.now()),
      );
    }
    await allOrNone(client, campaign.id, steps, ["publish", named]);
  },
});
