import { firstResponse } from "../campaign/journal.ts";
import { type Campaign, NOBODY } from "../campaign/state.ts";
import { qualityOf } from "../patients/pairs.ts";
import { hasRoom } from "../places/availability.ts";
import type { CampaignEvent, EventData } from "../wire/events.ts";
import { contentKey, type Decision, type PatientResponse, sameContent } from "./response.ts";

type Verdict = Omit<EventData<"response-decided">, keyof PatientResponse>;

function rejected(reason: Decision["reason"]): Verdict {
  return { outcome: "rejected", reason };
}

function judge(campaign: Campaign, response: PatientResponse): Verdict {
  if (campaign.stage === "closed" || campaign.stage === "closing") return rejected("campaign-closed");
  const position = campaign.patientIndex.get(response.patientId);
  if (position === undefined) return rejected("unknown-patient");
  const patient = campaign.patients[position];
  if (patient.status === "withdrawn") return rejected("withdrawn");
  if (patient.match !== NOBODY) return rejected("already-matched");
  if (campaign.stage !== "open") return rejected("round-ended");

  let chosen = NOBODY;
  for (const choice of response.choices) {
    const provider = campaign.providerIndex.get(choice);
    if (provider === undefined || !patient.menu.includes(provider)) return rejected("not-on-menu");
    if (chosen === NOBODY && hasRoom(campaign, provider)) chosen = provider;
  }
  const firstAnswer = !patient.answered;
  if (chosen === NOBODY) return { outcome: response.choices.length === 0 ? "declined" : "unavailable", firstAnswer };
  const providerId = campaign.providers[chosen].id;
  return { outcome: "matched", providerId, quality: qualityOf(patient, chosen), firstAnswer };
}

function decided(response: PatientResponse, verdict: Verdict): CampaignEvent {
  const { responseId, patientId, choices, shown } = response;
  const { outcome, providerId, quality, reason, firstAnswer } = verdict;
  const respondedAt = response.respondedAt ?? undefined;
  return {
    type: "response-decided",
    data: { responseId, patientId, choices, shown, respondedAt, outcome, providerId, quality, reason, firstAnswer },
  };
}

/** Whether a response must wait, because no round has opened yet. */
export function isEarly(campaign: Campaign): boolean {
  return campaign.round === 0 && campaign.stage !== "closed";
}

/** The outcome of a response that has waited. */
export function decideWaiting(campaign: Campaign, response: PatientResponse): CampaignEvent {
  return decided(response, judge(campaign, response));
}

/** A new response gets an outcome or waits. A repeat changes nothing. A reused id is rejected, once. */
export function decideResponse(campaign: Campaign, response: PatientResponse): CampaignEvent | undefined {
  const first = firstResponse(campaign, response.responseId);
  if (!first) {
    return isEarly(campaign) ? { type: "response-held", data: response } : decided(response, judge(campaign, response));
  }
  if (sameContent(first, response) || campaign.conflicts.has(contentKey(response))) return undefined;
  return decided(response, rejected("conflicting-id"));
}

/** The recorded outcome of a response: "waiting" if it has none yet, and undefined if the ledger has not seen it. */
export function outcomeOf(campaign: Campaign, response: PatientResponse): Decision | "waiting" | undefined {
  const first = firstResponse(campaign, response.responseId);
  if (!first) return undefined;
  if (!sameContent(first, response)) {
    return campaign.conflicts.has(contentKey(response)) ? rejected("conflicting-id") : undefined;
  }
  return first.outcome ? { outcome: first.outcome, providerId: first.providerId, reason: first.reason } : "waiting";
}
