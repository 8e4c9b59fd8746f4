/** Puts each row of a log to the ledger as what it is. */
import {
  type Action,
  type CampaignEvent,
  type Group,
  LIMITS,
  mayGain,
  NOBODY,
  type PatientResponse,
  patientWithId,
  providerIdOf,
  providerWithId,
  type ReadonlyCampaign,
  type ReadonlyPatient,
} from "@empanel/domain";
import type { ReadRow, RowFacts } from "@empanel/intake";
import { REPEAT, type Rejection, type RowResult } from "./state.ts";

export interface Ledger {
  campaign: ReadonlyCampaign;
  /** Gives the command's own event. A repeat or a refusal has none. */
  send(action: Action): CampaignEvent | undefined;
}

type FullRow = ReadRow & { facts: RowFacts };
type Step = (ledger: Ledger, row: FullRow, patient: ReadonlyPatient) => RowResult;

const RESULTS: Partial<Record<RowResult["outcome"], Record<string, RowResult>>> = {};

/** Rows that end alike share one object. */
function ended(outcome: RowResult["outcome"], reason?: RowResult["reason"]): RowResult {
  RESULTS[outcome] ??= {};
  RESULTS[outcome][reason ?? ""] ??= { outcome, reason };
  return RESULTS[outcome][reason ?? ""];
}

const rejected = (reason: Rejection): RowResult => ended("rejected", reason);

/**
 * A row without an id is known by its number. A history may file a request's whole life under one id, so there a choice
 * is known by its id and its time, and anything else by its number.
 */
export function responseOf({
  row,
  responseId,
  respondedAtMs = 0,
  patientId,
  choices,
  facts,
}: ReadRow): PatientResponse {
  if (!facts) return { responseId: responseId ?? `(row ${row})`, patientId, choices };
  const isNo = facts.kind === "decline";
  return {
    responseId:
      facts.kind === "choice" && responseId
        ? `${respondedAtMs} ${responseId}`.slice(0, LIMITS.idLength)
        : `(row ${row})`,
    patientId,
    choices: isNo ? [] : choices,
    shown: facts.shown ?? (isNo && choices.length > 0 ? choices : undefined),
  };
}

function respond({ send }: Ledger, row: ReadRow): RowResult {
  const event = send({ type: "respond", response: responseOf(row) });
  if (event?.type !== "response-decided") return REPEAT;
  const { outcome, providerId, reason, from } = event.data;
  return providerId === undefined ? ended(outcome, reason) : { outcome: from ? "changed" : outcome, providerId };
}

/** A second choice is a change of provider where the row says so, or where the other system carried it out. */
const choose: Step = (ledger, row, patient) => {
  const { campaign, send } = ledger;
  const { kind, logged, given = row.choices[0] } = row.facts;
  if (kind === "change" && row.choices.length === 0) return rejected("no-provider");
  if (patient.match === NOBODY) return respond(ledger, row);
  const allowed = kind === "change" || (kind === "choice" && logged !== undefined);
  const isOwn = given === providerIdOf(campaign, patient);
  if (allowed && isOwn && patient.status === "matched") return ended("unchanged", "already-so");
  if (campaign.allowSwitching !== allowed) send({ type: "set-switching", allowed });
  return respond(ledger, row);
};

function move({ send }: Ledger, patientId: string, to: string | null, by: Group["by"]): CampaignEvent | undefined {
  // Staff have done it already, whatever the rules say. Only a provider's places can stand against it.
  return send({ type: "move", groups: [{ moves: [{ patientId, to }], by, override: to !== null || undefined }] });
}

const cancel: Step = (ledger, { patientId, choices }, patient) => {
  const providerId = providerIdOf(ledger.campaign, patient);
  if (providerId === null || (choices.length > 0 && !choices.includes(providerId))) return rejected("no-such-match");
  move(ledger, patientId, null, "patient");
  return { outcome: "cancelled", providerId };
};

const place: Step = (ledger, { patientId, choices: [providerId] }, patient) => {
  if (providerId === undefined) return rejected("no-provider");
  const provider = providerWithId(ledger.campaign, providerId);
  if (!provider) return rejected("unknown-provider");
  if (providerIdOf(ledger.campaign, patient) === providerId) return ended("unchanged", "already-so");
  if (move(ledger, patientId, providerId, "clinic")) return { outcome: "placed", providerId };
  if (patient.status === "withdrawn") return rejected("withdrawn");
  return mayGain(provider) ? ended("unavailable") : rejected("takes-nobody");
};

const STEPS: Record<Exclude<RowFacts["kind"], "view" | "offer">, Step> = {
  choice: choose,
  change: choose,
  decline: respond,
  cancellation: cancel,
  placing: place,
  withdrawal: ({ send }, { patientId }) =>
    send({ type: "withdraw-patient", patientId }) ? ended("withdrawn") : ended("unchanged", "already-so"),
  reinstatement: ({ send }, { patientId }) =>
    send({ type: "reinstate-patient", patientId }) ? ended("reinstated") : ended("unchanged", "already-so"),
};

/** The row may be the cancellation itself, or a request whose status was rewritten when it was taken back. */
function undo(ledger: Ledger, row: FullRow, patient: ReadonlyPatient, step: Step): RowResult {
  if (row.choices.length > 0 && patient.status === "no-response") step(ledger, row, patient);
  const result = cancel(ledger, row, patient);
  return result.outcome === "cancelled" ? result : ended("failed", "taken-back");
}

export function decideRow(ledger: Ledger, row: ReadRow): RowResult {
  if (!row.facts) {
    if (ledger.campaign.allowSwitching) ledger.send({ type: "set-switching", allowed: false });
    return respond(ledger, row);
  }
  const { kind, logged } = row.facts;
  if (kind === "view" || kind === "offer") return ended(kind === "view" ? "viewed" : "offered");
  if (logged === "failed") return ended("failed");
  const patient = patientWithId(ledger.campaign, row.patientId);
  // Under a status, "declined" with no provider is the patient's word and not the system's.
  const isNo = kind === "choice" && row.choices.length === 0;
  if (logged === "refused" && !isNo) return ended("failed", "refused");
  if (!patient)
    return STEPS[kind] === choose || kind === "decline" ? respond(ledger, row) : rejected("unknown-patient");
  return logged === "undone"
    ? undo(ledger, row as FullRow, patient, STEPS[kind])
    : STEPS[kind](ledger, row as FullRow, patient);
}
