/**
 * A new response gets an outcome, or waits for its campaign to open. A repeat changes nothing, and a reused id is
 * rejected once. Each patient whom a response speaks for gets an event of their own, the sender first.
 */
import { z } from "zod";
import { idSchema, placeSchema, qualitySchema } from "../campaign/fields.ts";
import { addEntry, fileUnder, firstResponse } from "../campaign/journal.ts";
import type { Answer, Deciders, Evolvers } from "../campaign/rules.ts";
import { CHANGEABLE } from "../campaign/stage.ts";
import {
  type Campaign,
  NOBODY,
  type Patient,
  patientWithId,
  positionOf,
  type ReadonlyCampaign,
  type ReadonlyPatient,
} from "../campaign/state.ts";
import { isAllowed, qualityOf } from "../patients/pairs.ts";
import { placeOf, takePlace } from "../places/availability.ts";
import { noteDeclined, noteNeeds } from "../places/holds.ts";
import { declinedBy } from "../stored/fresh-menus.ts";
import type { EventData } from "../wire/events.ts";
import { judge, mayAskFor, type Verdict } from "./judge.ts";
import {
  companionsOf,
  contentKey,
  type Decision,
  decisionSchema,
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
  "response-decided": responseSchema.extend(decisionSchema.shape).extend({
    quality: qualitySchema.optional(),
    firstAnswer: z.boolean().optional().describe("The patient's first response that was not rejected"),
    held: z.boolean().optional().describe("A choice had room, but its places were held for others"),
    from: placeSchema.optional().describe("The place that a patient who switched gave up in the same step"),
    declined: z.array(idSchema).optional().describe("The providers whom a no rules out for this patient"),
    sentBy: idSchema
      .optional()
      .describe("Set where the patient is one of the others whom this patient's response spoke for"),
  }),
  "switching-set": z.object({ allowed: z.boolean() }),
};

type Decided = EventData<"response-decided">;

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
const isEarly = (campaign: ReadonlyCampaign): boolean => campaign.round === 0 && campaign.stage !== "closed";

const CONFLICT: Decision = { outcome: "rejected", reason: "conflicting-id" };

export const deciders: Deciders<"respond" | "set-switching"> = {
  respond: {
    decide(campaign, { response }, at): Answer {
      const first = firstResponse(campaign, response.responseId);
      if (!first && isEarly(campaign)) return { type: "response-held", data: response };
      if (!first) return decided(campaign, response, judge(campaign, response, at));
      const isKnown = sameContent(first, response) || campaign.conflicts.has(contentKey(response));
      return isKnown ? undefined : decided(campaign, response, CONFLICT);
    },
  },
  "set-switching": { stages: CHANGEABLE, decide: (_, { allowed }) => ({ type: "switching-set", data: { allowed } }) },
};

/** The recorded outcome of a response: "waiting" if it has none yet, and undefined if the ledger has not seen it. */
export function outcomeOf(campaign: ReadonlyCampaign, response: PatientResponse): Decision | "waiting" | undefined {
  const first = firstResponse(campaign, response.responseId);
  if (!first) return undefined;
  if (!sameContent(first, response)) return campaign.conflicts.has(contentKey(response)) ? { ...CONFLICT } : undefined;
  // The sender hears the outcome only when it is recorded for all whom they spoke for.
  if (campaign.joint?.lead.responseId === response.responseId) return undefined;
  return first.outcome ? { outcome: first.outcome, providerId: first.providerId, reason: first.reason } : "waiting";
}

function applyOutcome(campaign: Campaign, patient: Patient, response: Decided): void {
  const { outcome, providerId, quality = 0, from, choices, shown, declined } = response;
  if (outcome === "rejected") return;
  patient.answered = true;
  patient.declinedRound = outcome === "declined" ? campaign.round : 0;
  if (providerId !== undefined) takePlace(campaign, patient, { providerId, quality }, from);
  // One who could not switch keeps their place.
  if (patient.match !== NOBODY || outcome === "matched") return;
  patient.status = outcome;
  if (outcome === "declined") {
    const more = declined?.map((id) => positionOf(campaign.providerIndex, id)) ?? declinedBy(campaign, patient, shown);
    patient.declined = [...new Set([...patient.declined, ...more])];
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
  if (campaign.waiting.length > 0 && ++campaign.waitingDecided === campaign.waiting.length) {
    campaign.waiting = [];
    campaign.waitingDecided = 0;
  }
  const owed = companionsOf(response);
  if (owed.length > 0) campaign.joint = { lead: response, owed };
}

export const evolvers: Evolvers<keyof typeof events> = {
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
    campaign.waiting.push(response);
  },
  "response-decided"(campaign, response): void {
    const { responseId, choices: providerIds, outcome, providerId, reason, sentBy } = response;
    const position = campaign.patientIndex.get(response.patientId);
    const patient = position === undefined ? undefined : campaign.patients[position];
    const entry = addEntry(campaign, patient, {
      type: "response-decided",
      providerIds,
      responseId,
      patientId: sentBy ?? response.patientId,
      with: (campaign.joint?.lead ?? response).with,
      outcome,
      providerId,
      reason,
    });
    if (sentBy === undefined) fileResponse(campaign, response, entry);
    else campaign.joint?.owed.shift();
    if (patient) applyOutcome(campaign, patient, response);
    if (campaign.joint?.owed.length === 0) campaign.joint = undefined;
  },
  "switching-set"(campaign, { allowed }): void {
    campaign.allowSwitching = allowed;
  },
};

export function decideNextCompanion(campaign: ReadonlyCampaign): Answer {
  if (!campaign.joint) return undefined;
  const { lead, owed } = campaign.joint;
  const { responseId, respondedAt, outcome, providerId, reason } = lead;
  const response = { responseId, patientId: owed[0], choices: lead.choices, shown: lead.shown, respondedAt };
  return decided(campaign, response, { outcome, providerId, reason, held: lead.held || undefined }, lead.patientId);
}

/** A response that has waited is held to the deadline by the time when it came. */
export function decideNextWaiting(campaign: ReadonlyCampaign): Answer {
  if (campaign.waitingDecided === campaign.waiting.length || isEarly(campaign)) return undefined;
  const response = campaign.waiting[campaign.waitingDecided];
  const cameAt = firstResponse(campaign, response.responseId)?.at ?? campaign.at;
  return decided(campaign, response, judge(campaign, response, cameAt));
}
