import {
  type Campaign,
  type CampaignEvent,
  evolve,
  FIRST_COHORT,
  followUp,
  named,
  patientWithId,
  type ReadonlyCampaign,
  type ReadonlyPatient,
  stageOf,
} from "@empanel/domain";
import { RefusedError } from "../client/client.ts";

const published = new WeakMap<ReadonlyCampaign, { sequence: number; cohort: string; copy: Campaign }>();

/** A copy of the campaign in which the draft of a cohort has been published. The ledger's own rules make it. */
function asPublished(campaign: ReadonlyCampaign, cohort: string): ReadonlyCampaign {
  const known = published.get(campaign);
  if (known?.sequence === campaign.sequence && known.cohort === cohort) return known.copy;
  const copy = structuredClone(campaign) as Campaign;
  const round = named(copy.cohorts, cohort).round + 1;
  let event: CampaignEvent | undefined = { type: "round-opened", data: { cohort, round } };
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
  const [joined] = [...campaign.cohorts].find(([, { joining }]) => joining?.has(patientId ?? "")) ?? [];
  const whose = joined ?? patientWithId(campaign, patientId ?? "")?.cohort ?? cohort ?? FIRST_COHORT;
  const shown = stageOf(campaign, whose) === "draft" ? asPublished(campaign, whose) : campaign;
  const candidates = shown.patients.filter((patient) => cohort === undefined || patient.cohort === cohort);
  const patient =
    patientId === undefined
      ? (candidates.find(({ status, menu }) => status === "no-response" && menu.length > 0) ?? candidates[0])
      : patientWithId(shown, patientId);
  if (!patient) throw new RefusedError("not-found", "There is no such patient to preview.");
  return { campaign: shown, patient };
}
