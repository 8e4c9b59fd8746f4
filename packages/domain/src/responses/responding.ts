/**
 * A new response gets an outcome, or waits for its campaign to open. A repeat changes nothing, and a reused id is
 * rejected once. Each patient whom a response speaks for gets an event of their own, the sender first.
 */
import { z } from "zod";
import { addEntry, fileUnder, firstResponse } from "../campaign/journal.ts";
import { hasOpened } from "../campaign/life.ts";
import type { AnswerIn, Deciders, Evolvers } from "../campaign/rules.ts";
import {
  type Campaign,
  NOBODY,
  type Patient,
  patientWithId,
  positionOf,
  type ReadonlyCampaign,
  type ReadonlyPatient,
} from "../campaign/state.ts";
import { cohortOf } from "../cohorts/cohort.ts";
import { reliefOf } from "../ongoing/questions.ts";
import { isAllowed, qualityOf } from "../patients/pairs.ts";
import { placeOf } from "../places/availability.ts";
import { NO_GROUPS } from "../places/groups.ts";
import { noteDeclined, noteNeeds } from "../places/holds.ts";
import { takePlace } from "../places/seating.ts";
import { judge, mayAskFor, type Verdict } from "./judge.ts";
import {
  companionsOf,
  contentKey,
  type Decided,
  type Decision,
  decidedSchema,
  type PatientResponse,
  responseSchema,
  sameContent,
} from "./response.ts";

export const actions = [
  z.object({ type: z.literal("respond"), response: responseSchema }),
  z.object({ type: z.literal("set-switching"), allowed: z.boolean() }),
] as const;

export const events = {
  "response-held": responseSchema,
  "response-decided": decidedSchema,
  "switching-set": z.object({ allowed: z.boolean() }),
};
type Answer = AnswerIn<typeof events>;

/** Only a provider who can have been on the patient's menu is declined. */
function ruledOut(campaign: ReadonlyCampaign, patient: ReadonlyPatient, shown: string[], isJoint: boolean): string[] {
  return shown.filter((id) => {
    const provider = campaign.providerIndex.get(id) ?? NOBODY;
    return isJoint ? isAllowed(patient, provider) : mayAskFor(campaign, [patient], [provider]);
  });
}

function decided(campaign: ReadonlyCampaign, response: PatientResponse, verdict: Verdict, sentBy?: string): Answer {
  const { responseId, patientId, choices } = response;
  const { outcome, providerId, reason, held, shown = response.shown } = verdict;
  const patient = outcome === "rejected" ? undefined : patientWithId(campaign, patientId);
  const placed = providerId === undefined ? undefined : patient;
  const isJoint = sentBy !== undefined || companionsOf(response).length > 0;
  const data: Decided = {
    responseId,
    patientId,
    choices,
    shown,
    with: response.with,
    respondedAt: response.respondedAt ?? undefined,
    outcome,
    providerId,
    quality: placed && qualityOf(placed, positionOf(campaign.providerIndex, providerId ?? "")),
    reason,
    firstAnswer: patient && !patient.answered,
    held,
    from: placed && placeOf(campaign, placed),
    declined: patient && outcome === "declined" ? ruledOut(campaign, patient, shown ?? [], isJoint) : undefined,
    sentBy,
  };
  return { type: "response-decided", data };
}

/** Whether a response must wait, because no round has opened yet. */
const isEarly = (campaign: ReadonlyCampaign): boolean => !hasOpened(campaign) && campaign.life !== "closed";

const CONFLICT: Decision = { outcome: "rejected", reason: "conflicting-id" };

export const deciders: Deciders<typeof actions, Answer> = {
  respond: {
    decide(campaign, { response }, at): Answer {
      const first = firstResponse(campaign, response.responseId);
      if (!first && isEarly(campaign)) return { type: "response-held", data: response };
      if (!first) return decided(campaign, response, judge(campaign, response, at));
      const isKnown = sameContent(first, response) || campaign.conflicts.has(contentKey(response));
      return isKnown ? undefined : decided(campaign, response, CONFLICT);
    },
  },
  "set-switching": { needs: "changeable", decide: (_, { allowed }) => ({ type: "switching-set", data: { allowed } }) },
};

/** The recorded outcome of a response: "waiting" if it has none yet, and undefined if the ledger has not seen it. */
export function outcomeOf(campaign: ReadonlyCampaign, response: PatientResponse): Decision | "waiting" | undefined {
  const first = firstResponse(campaign, response.responseId);
  if (!first) return undefined;
  if (!sameContent(first, response)) return campaign.conflicts.has(contentKey(response)) ? { ...CONFLICT } : undefined;
  return first.outcome ? { outcome: first.outcome, providerId: first.providerId, reason: first.reason } : "waiting";
}

function applyOutcome(campaign: Campaign, patient: Patient, response: Decided): void {
  const { outcome, providerId, quality = 0, from, choices, declined = [] } = response;
  if (outcome === "rejected") return;
  const { status, answered, declinedRound } = patient;
  if (providerId !== undefined) takePlace(campaign, patient, { providerId, quality }, from);
  patient.answered = true;
  // One who said that they stay, and then asks for a provider who is full, still stays.
  if (declinedRound > 0 && reliefOf(campaign, patient)) return;
  patient.declinedRound = outcome === "declined" ? cohortOf(campaign, patient).round : 0;
  if (outcome === "declined" && reliefOf(campaign, patient))
    patient.beforeNo = { status, answered, declinedRound, added: [] };
  // One who could not switch keeps their place.
  if (patient.match !== NOBODY || outcome === "matched") return;
  patient.status = outcome;
  if (outcome === "declined") {
    const more = declined.map((id) => positionOf(campaign.providerIndex, id));
    const added = [...new Set(more)].filter((provider) => !patient.declined.includes(provider));
    patient.beforeNo = { status, answered, declinedRound, added };
    patient.declined = [...patient.declined, ...added];
    noteDeclined(campaign, patient);
    return;
  }
  // Asking for a provider takes back an earlier no.
  const standing = patient.declined.filter((provider) => !choices.includes(campaign.providers[provider].id));
  if (standing.length < patient.declined.length) {
    patient.declined = standing;
    noteNeeds(campaign, patient);
  }
}

/** Files a response under its id, and notes whom else it speaks for. */
function fileResponse(campaign: Campaign, response: Decided, entry: number): void {
  if (response.reason === "conflicting-id") {
    campaign.conflicts.add(contentKey(response));
    return;
  }
  fileUnder(campaign, response.responseId, entry);
  const { waiting } = campaign;
  if (waiting.responses.length > 0 && ++waiting.decided === waiting.responses.length)
    campaign.waiting = { responses: [], decided: 0 };
  const owed = companionsOf(response).map((patientId) => ({ patientId, to: response.providerId ?? null }));
  if (owed.length > 0) campaign.series = { ...NO_GROUPS, kind: "response", lead: response, owed };
}

export const evolvers: Evolvers<typeof events> = {
  "response-held"(campaign, response): void {
    const { responseId, patientId, choices: providerIds } = response;
    const entry = addEntry(campaign, undefined, {
      type: "response-held",
      providerIds,
      responseId,
      patientId,
      with: response.with,
    });
    fileUnder(campaign, responseId, entry);
    campaign.waiting.responses.push(response);
  },
  "response-decided"(campaign, response): void {
    const { responseId, choices: providerIds, outcome, providerId, reason, sentBy } = response;
    const position = campaign.patientIndex.get(response.patientId);
    const patient = position === undefined ? undefined : campaign.patients[position];
    const { series } = campaign;
    const entry = addEntry(campaign, patient, {
      type: "response-decided",
      providerIds,
      responseId,
      patientId: sentBy ?? response.patientId,
      with: (series?.kind === "response" ? series.lead : response).with,
      outcome,
      providerId,
      reason,
    });
    if (sentBy === undefined) fileResponse(campaign, response, entry);
    else if (series?.owed.shift() && series.owed.length === 0) campaign.series = undefined;
    if (patient) applyOutcome(campaign, patient, response);
  },
  "switching-set"(campaign, { allowed }): void {
    campaign.allowSwitching = allowed;
  },
};

/** Whoever a response speaks for has the outcome of its sender. */
export function decideCompanion(campaign: ReadonlyCampaign, lead: Decided, patientId: string): Answer {
  const { responseId, respondedAt, outcome, providerId, reason } = lead;
  const response = { responseId, patientId, choices: lead.choices, shown: lead.shown, respondedAt };
  return decided(campaign, response, { outcome, providerId, reason, held: lead.held || undefined }, lead.patientId);
}

/** A response that has waited is held to the deadline by the time when it came. */
export function decideNextWaiting(campaign: ReadonlyCampaign): Answer {
  const response = campaign.waiting.responses.at(campaign.waiting.decided);
  if (!response || isEarly(campaign)) return undefined;
  const cameAt = firstResponse(campaign, response.responseId)?.at ?? campaign.at;
  return decided(campaign, response, judge(campaign, response, cameAt));
}
