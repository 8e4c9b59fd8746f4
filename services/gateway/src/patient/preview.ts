/** A patient's page as staff see it beforehand. */
import {
  type Campaign,
  type CampaignEvent,
  cohortNameOf,
  evolve,
  followUp,
  patientWithId,
  type ReadonlyCampaign,
  type ReadonlyPatient,
} from "@empanel/domain";
import type { VNode } from "preact";
import type { Gateway } from "../gateway.ts";
import { HttpError } from "../problems.ts";
import { pageFor, querySchema, visitFor } from "./steps.tsx";

const published = new WeakMap<ReadonlyCampaign, { sequence: number; cohort?: string; copy: Campaign }>();

/** A copy of the campaign in which its draft, or that of the cohort, has been published. The ledger's own rules make it. */
function asPublished(campaign: ReadonlyCampaign, cohort?: string): ReadonlyCampaign {
  const known = published.get(campaign);
  if (known?.sequence === campaign.sequence && known.cohort === cohort) return known.copy;
  const copy = structuredClone(campaign) as Campaign;
  let event: CampaignEvent | undefined =
    cohort === undefined
      ? { type: "round-opened", data: { round: copy.round + 1 } }
      : { type: "cohort-opened", data: { cohort } };
  for (; event; event = followUp(copy))
    evolve(copy, { campaignId: copy.id, sequence: copy.sequence + 1, input: copy.input, at: copy.at, event });
  published.set(campaign, { sequence: campaign.sequence, cohort, copy });
  return copy;
}

/** The patient as they would be once their draft is published. With no id, it is the first who is offered anyone. */
export function previewed(
  campaign: ReadonlyCampaign,
  patientId?: string,
  cohort?: string,
): { campaign: ReadonlyCampaign; patient: ReadonlyPatient } {
  const [drafted] =
    [...campaign.cohorts].find(
      ([name, { stage, draft }]) =>
        stage === "draft" && (patientId === undefined ? name === cohort : draft?.patients.has(patientId)),
    ) ?? [];
  const shown = drafted !== undefined || campaign.stage === "draft" ? asPublished(campaign, drafted) : campaign;
  const candidates = shown.patients.filter((patient) => cohort === undefined || cohortNameOf(patient) === cohort);
  const patient =
    patientId === undefined
      ? (candidates.find(({ status, menu }) => status === "no-response" && menu.length > 0) ?? candidates[0])
      : patientWithId(shown, patientId);
  if (!patient) throw new HttpError(404, "There is no such patient to preview.", "not-found");
  return { campaign: shown, patient };
}

/**
 * Its links lead to the same address with another query, so pass the request's whole `query`. `keep` are the caller's
 * own parts of that query. Its forms cannot be sent.
 */
export async function previewPage(
  gateway: Gateway,
  subject: ReturnType<typeof previewed>,
  query: unknown,
  keep: Record<string, string>,
): Promise<VNode> {
  const asked = querySchema.parse(query);
  return pageFor(gateway, await visitFor(gateway, { ...subject, onPaper: [] }, asked), asked, [], keep);
}
