/** Each command gives at most one event. Whatever more it entails comes from `follow-up.ts`. */

import { LIMITS } from "./campaign/limits.ts";
import type { Stage } from "./campaign/stage.ts";
import { type Campaign, NOBODY, type Patient } from "./campaign/state.ts";
import { qualityOf } from "./patients/pairs.ts";
import { faultOfMenus, faultOfNewPatient, faultOfRosterPart } from "./patients/roster-checks.ts";
import { decideResponse } from "./responses/judge.ts";
import type { Action, ActionOf } from "./wire/commands.ts";
import type { CampaignEvent, Refusal } from "./wire/events.ts";

type Answer = CampaignEvent | undefined;
type StaffAction = Exclude<Action["type"], "respond" | "create" | "add-roster-part" | "restore" | PlanAction>;
type PlanAction = "add-menus" | "finish-plan" | "fail-plan";

const CHANGEABLE: Stage[] = ["planning", "draft", "open", "round-ended", "failed"];

/** The stages in which staff may do each thing. */
const ALLOWED: Record<StaffAction, Stage[]> = {
  publish: ["draft"],
  "set-deadline": ["planning", "draft", "open"],
  "end-round": ["open"],
  "start-round": ["draft", "open", "round-ended", "failed"],
  "set-capacity": CHANGEABLE,
  "remove-provider": CHANGEABLE,
  "add-patient": ["draft", "open", "round-ended", "failed"],
  "withdraw-patient": CHANGEABLE,
  "release-match": CHANGEABLE,
  close: ["uploading", ...CHANGEABLE],
};

export function allows(stage: Stage, action: StaffAction): boolean {
  return ALLOWED[action].includes(stage);
}

function refuse(code: Refusal["code"], message: string): CampaignEvent {
  return { type: "command-refused", data: { code, message } };
}

function refusePast(deadline: string | null | undefined, at: string): Answer {
  if (!deadline || Date.parse(deadline) > Date.parse(at)) return undefined;
  return refuse("invalid", `The deadline ${deadline} has passed. Set a later one.`);
}

function decidePlan(campaign: Campaign, action: ActionOf<PlanAction>): Answer {
  const { draft } = campaign;
  if (!draft || draft.finished || action.request !== campaign.planRequests) return undefined;
  if (action.type === "fail-plan") return { type: "plan-failed", data: { reason: action.reason } };
  if (action.type === "finish-plan") {
    const isWhole = action.planId === draft.planId && action.parts === draft.parts;
    return isWhole ? { type: "plan-finished", data: action.result } : undefined;
  }
  // A planner that starts again may bring another plan, whose first part replaces the unfinished one.
  if (action.part.index !== (action.part.planId === draft.planId ? draft.parts : 0)) return undefined;
  const fault = faultOfMenus(campaign, action.part.menus);
  return fault ? { type: "plan-failed", data: { reason: fault } } : { type: "menus-planned", data: action.part };
}

function decideCapacity(campaign: Campaign, action: ActionOf<"set-capacity" | "remove-provider">): Answer {
  const position = campaign.providerIndex.get(action.providerId);
  if (position === undefined) return refuse("not-found", `There is no provider ${action.providerId}.`);
  const hasLeft = action.type === "remove-provider";
  const data = { providerId: action.providerId, capacity: hasLeft ? 0 : action.capacity, hasLeft };
  const matched = campaign.providers[position].holders.size;
  if (matched <= data.capacity) return { type: "capacity-changed", data };
  if (action.release) return { type: "capacity-cut-started", data };
  return refuse(
    "would-release-matches",
    `${matched - data.capacity} of the ${matched} matched with ${action.providerId} would lose their place. Ask to release them, and the latest matches go first.`,
  );
}

function decideLeaving(campaign: Campaign, action: ActionOf<"withdraw-patient" | "release-match">): Answer {
  const { patientId } = action;
  const patient: Patient | undefined = campaign.patients[campaign.patientIndex.get(patientId) ?? NOBODY];
  if (!patient) return refuse("not-found", `There is no patient ${patientId}.`);
  if (patient.status === "withdrawn") return refuse("wrong-stage", `Patient ${patientId} has withdrawn already.`);
  const released =
    patient.match === NOBODY
      ? undefined
      : { providerId: campaign.providers[patient.match].id, quality: qualityOf(patient, patient.match) };
  if (action.type === "withdraw-patient") return { type: "patient-withdrawn", data: { patientId, released } };
  if (!released) return refuse("wrong-stage", `Patient ${patientId} has no match to give up.`);
  return { type: "match-released", data: { patientId, ...released, cause: "given-up" } };
}

function decideStaffAction(campaign: Campaign, action: ActionOf<StaffAction>, at: string): Answer {
  if (!allows(campaign.stage, action.type)) {
    if (campaign.stage === "closed") return refuse("wrong-stage", "The campaign is closed, which is final.");
    return campaign.stage === "unknown"
      ? refuse("not-found", `There is no campaign ${campaign.id}.`)
      : refuse("wrong-stage", `A campaign at the stage "${campaign.stage}" does not allow "${action.type}".`);
  }
  switch (action.type) {
    case "publish":
      return refusePast(campaign.deadline, at) ?? { type: "round-opened", data: { round: campaign.round + 1 } };
    case "set-deadline":
      return refusePast(action.deadline, at) ?? { type: "deadline-set", data: { deadline: action.deadline } };
    case "end-round":
      // A timer names its deadline, so that one which was since moved ends nothing.
      if (action.deadline && action.deadline !== campaign.deadline) return undefined;
      return { type: "round-ended", data: { round: campaign.round } };
    case "start-round": {
      if (campaign.planRequests === 0) return refuse("wrong-stage", "The upload failed. Create the campaign anew.");
      const { settings, hold, deadline } = action;
      return (
        refusePast(deadline, at) ?? { type: "plan-requested", data: { purpose: "menus", settings, hold, deadline } }
      );
    }
    case "set-capacity":
    case "remove-provider":
      return decideCapacity(campaign, action);
    case "add-patient": {
      if (campaign.patientIndex.has(action.patient.id)) {
        return refuse("already-exists", `There is a patient ${action.patient.id} already.`);
      }
      if (campaign.patients.length >= LIMITS.patients)
        return refuse("invalid", "The campaign is at its limit of patients.");
      const fault = faultOfNewPatient(campaign, action.patient);
      return fault ? refuse("invalid", fault) : { type: "patient-added", data: action.patient };
    }
    case "withdraw-patient":
    case "release-match":
      return decideLeaving(campaign, action);
    case "close":
      if (!action.assignRemaining) return { type: "campaign-closed", data: {} };
      if (campaign.round === 0 || !campaign.settings) {
        return refuse("wrong-stage", "No round has opened, so nobody has had the chance to answer.");
      }
      return { type: "plan-requested", data: { purpose: "assignment", settings: campaign.settings, hold: false } };
  }
}

/** The event that answers an action, or nothing where it is a repeat or has been overtaken. */
export function decide(campaign: Campaign, action: Exclude<Action, { type: "restore" }>, at: string): Answer {
  switch (action.type) {
    case "respond":
      return decideResponse(campaign, action.response);
    case "create":
      if (campaign.definition?.uploadId === action.definition.uploadId) return undefined;
      if (campaign.definition) return refuse("already-exists", `Another campaign has the id ${campaign.id}.`);
      return refusePast(action.definition.deadline, at) ?? { type: "campaign-created", data: action.definition };
    case "add-roster-part": {
      const isNext = campaign.definition?.uploadId === action.uploadId && action.part.index === campaign.rosterParts;
      if (campaign.stage !== "uploading" || !isNext) return undefined;
      const reason = faultOfRosterPart(campaign, action.part);
      return reason ? { type: "plan-failed", data: { reason } } : { type: "roster-part-added", data: action.part };
    }
    case "add-menus":
    case "finish-plan":
    case "fail-plan":
      return decidePlan(campaign, action);
    default:
      return decideStaffAction(campaign, action, at);
  }
}
