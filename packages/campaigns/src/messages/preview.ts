import {
  type Campaign,
  type CampaignEvent,
  copyCampaign,
  evolve,
  FIRST_COHORT,
  followUp,
  HOUR_MS,
  hasSaidNo,
  isoTime,
  mayMove,
  named,
  patientWithId,
  type ReadonlyCampaign,
  type ReadonlyPatient,
  seeksProvider,
  stageOf,
} from "@empanel/domain";
import { RefusedError } from "../client/client.ts";

const published = new WeakMap<ReadonlyCampaign, { sequence: number; cohort: string; copy: Campaign }>();

/** A copy of the campaign in which the draft of a cohort has been published. The ledger's own rules make it. */
function asPublished(campaign: ReadonlyCampaign, cohort: string, at: string): ReadonlyCampaign {
  const known = published.get(campaign);
  const isRecent = known && Date.parse(at) - Date.parse(known.copy.at) < HOUR_MS;
  if (isRecent && known.sequence === campaign.sequence && known.cohort === cohort) return known.copy;
  const copy = copyCampaign(campaign);
  const round = named(copy.cohorts, cohort).round + 1;
  let event: CampaignEvent | undefined = { type: "round-opened", data: { cohort, round } };
  for (; event; event = followUp(copy))
    evolve(copy, { campaignId: copy.id, sequence: copy.sequence + 1, input: copy.input, at, event });
  published.set(campaign, { sequence: campaign.sequence, cohort, copy });
  return copy;
}

/**
 * The patient as they would be if their draft were published at `nowMs`, from which an ongoing campaign counts their days.
 * With no id, it is the first who is offered anyone.
 */
export function previewed(
  campaign: ReadonlyCampaign,
  patientId?: string,
  cohort?: string,
  nowMs = Date.parse(campaign.at),
): { campaign: ReadonlyCampaign; patient: ReadonlyPatient } {
  const [joined] = [...campaign.cohorts].find(([, { joining }]) => joining?.has(patientId ?? "")) ?? [];
  // The patients of a held occasion are not in its cohort yet.
  const held = campaign.cohorts.get(cohort ?? "")?.occasion && cohort;
  const whose = joined ?? held ?? patientWithId(campaign, patientId ?? "")?.cohort ?? cohort ?? FIRST_COHORT;
  const shown = stageOf(campaign, whose) === "draft" ? asPublished(campaign, whose, isoTime(nowMs)) : campaign;
  const candidates = shown.patients.filter((patient) => cohort === undefined || patient.cohort === cohort);
  const isOffered = (one: ReadonlyPatient): boolean =>
    campaign.ongoing
      ? seeksProvider(one) || (mayMove(shown, one) && !hasSaidNo(shown, one))
      : one.status === "no-response" && one.menu.length > 0;
  const patient =
    patientId === undefined ? (candidates.find(isOffered) ?? candidates[0]) : patientWithId(shown, patientId);
  if (!patient) throw new RefusedError("not-found", "There is no such patient to preview.");
  return { campaign: shown, patient };
}
