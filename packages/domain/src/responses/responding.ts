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
} from "../campaign/state.ts";
import { currentMenu, isChosenOnLooking } from "../menus/current-menu.ts";
import { reviewMenu, reviewMenusOf } from "../menus/fresh-menus.ts";
import { isAllowed, qualityOf } from "../patients/pairs.ts";
import { placeOf, takePlace } from "../places/availability.ts";
import { noteDeclined, noteNeeds } from "../places/holds.ts";
import type { EventData } from "../wire/events.ts";
import { judge, type Verdict } from "./judge.ts";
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
    sentBy: idSchema
      .optional()
      .describe("Set where the patient is one of the others whom this patient's response spoke for"),
  }),
  "switching-set": z.object({ allowed: z.boolean() }),
};

type Decided = EventData<"response-decided">;

function decided(campaign: ReadonlyCampaign, response: PatientResponse, verdict: Verdict, sentBy?: string): Answer {
  const { responseId, patientId, choices } = response;
  const { outcome, providerId, reason, held, shown = response.shown } = verdict;
  const patient = outcome === "rejected" ? undefined : patientWithId(campaign, patientId);
  const placed = providerId === undefined ? undefined : patient;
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

function declinedBy(campaign: Campaign, patient: Patient, { shown }: Decided): number[] {
  if (!shown) return currentMenu(campaign, patient);
  const wasOffered = (provider: number): boolean =>
    isChosenOnLooking(campaign) || campaign.joint ? isAllowed(patient, provider) : patient.menu.includes(provider);
  return shown.map((id) => campaign.providerIndex.get(id) ?? NOBODY).filter(wasOffered);
}

/** Gives the providers whose room has changed. */
function applyOutcome(campaign: Campaign, patient: Patient, response: Decided): number[] {
  const { outcome, providerId, quality = 0, from, choices } = response;
  if (outcome === "rejected") return [];
  patient.answered = true;
  patient.declinedRound = outcome === "declined" ? campaign.round : 0;
  if (providerId !== undefined) return takePlace(campaign, patient, { providerId, quality }, from);
  // One who could not switch keeps their place.
  if (patient.match !== NOBODY) return [];
  patient.status = outcome;
  if (outcome === "declined") {
    patient.declined = [...new Set([...patient.declined, ...declinedBy(campaign, patient, response)])];
    noteDeclined(campaign, patient);
    return [];
  }
  // Asking for a provider takes back an earlier no.
  const standing = patient.declined.filter((provider) => !choices.includes(campaign.providers[provider].id));
  if (standing.length < patient.declined.length) {
    patient.declined = standing;
    noteNeeds(campaign, patient);
  }
  if (campaign.definition?.freshMenus) reviewMenu(campaign, patient);
  return [];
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
  if (owed.length > 0) campaign.joint = { lead: response, owed, touched: [] };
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
    const touched = patient ? applyOutcome(campaign, patient, response) : [];
    const { joint } = campaign;
    joint?.touched.push(...touched);
    // Menus are reviewed when all of them have their place.
    if (joint && joint.owed.length > 0) return;
    campaign.joint = undefined;
    reviewMenusOf(campaign, joint?.touched ?? touched);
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
