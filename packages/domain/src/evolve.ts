/** The fold. It changes the state in place, and trusts each event: what was recorded is never decided again. */

import { addEntry, addToHistory } from "./campaign/journal.ts";
import { nextStage } from "./campaign/stage.ts";
import { type Campaign, positionOf } from "./campaign/state.ts";
import { currentMenu, reviewMenu, reviewMenusAfterChange } from "./menus/fresh-menus.ts";
import { addNewPatient, addRosterPart, offer, publishDraft } from "./patients/enrolling.ts";
import { freePlace, takePlace } from "./places/availability.ts";
import { contentKey } from "./responses/response.ts";
import type { CampaignEvent, EventData, RecordedEvent } from "./wire/events.ts";

function recordOutcome(campaign: Campaign, response: EventData<"response-decided">, at: string): void {
  const { responseId, patientId, choices: providerIds, outcome, providerId, reason } = response;
  const entry = addEntry(campaign, {
    at,
    type: "response-decided",
    providerIds,
    responseId,
    patientId,
    outcome,
    providerId,
    reason,
  });
  if (reason === "conflicting-id") {
    campaign.conflicts.add(contentKey(response));
  } else {
    campaign.responses.set(responseId, entry);
    if (campaign.waiting.length > 0 && ++campaign.waitingDecided === campaign.waiting.length) {
      campaign.waiting = [];
      campaign.waitingDecided = 0;
    }
  }
  const position = campaign.patientIndex.get(patientId);
  if (position === undefined) return;
  const patient = campaign.patients[position];
  patient.history.push(entry);
  if (outcome === "rejected") return;
  patient.answered = true;
  patient.status = outcome;
  patient.declinedRound = outcome === "declined" ? campaign.round : 0;
  if (providerId !== undefined) {
    const provider = positionOf(campaign.providerIndex, providerId);
    takePlace(campaign, position, provider);
    campaign.exhausted.delete(position);
    if (campaign.providers[provider].holders.size === campaign.providers[provider].capacity) {
      reviewMenusAfterChange(campaign, provider);
    }
  } else if (outcome === "declined") {
    const { shown } = response;
    const refused = shown
      ? patient.menu.filter((provider) => shown.includes(campaign.providers[provider].id))
      : currentMenu(campaign, patient);
    patient.declined = [...new Set([...patient.declined, ...refused])];
  } else {
    // Asking for a provider takes back an earlier no.
    patient.declined = patient.declined.filter((provider) => !providerIds.includes(campaign.providers[provider].id));
    if (campaign.definition?.freshMenus) reviewMenu(campaign, position);
  }
}

function releaseMatch(
  campaign: Campaign,
  { patientId, providerId, cause }: EventData<"match-released">,
  at: string,
): void {
  const position = positionOf(campaign.patientIndex, patientId);
  const provider = positionOf(campaign.providerIndex, providerId);
  const patient = campaign.patients[position];
  freePlace(campaign, position, provider);
  patient.status = "released";
  addToHistory(campaign, patient, { at, type: "match-released", providerIds: [providerId] });
  if (cause === "capacity-cut") {
    campaign.cut?.toRelease.pop();
    campaign.cut?.released.push(position);
    return;
  }
  patient.declined.push(provider);
  reviewMenusAfterChange(campaign, provider);
  if (campaign.definition?.freshMenus) reviewMenu(campaign, position);
}

function withdraw(campaign: Campaign, { patientId, released }: EventData<"patient-withdrawn">, at: string): void {
  const position = positionOf(campaign.patientIndex, patientId);
  campaign.patients[position].status = "withdrawn";
  addToHistory(campaign, campaign.patients[position], { at, type: "patient-withdrawn" });
  if (!released) return;
  const provider = positionOf(campaign.providerIndex, released.providerId);
  freePlace(campaign, position, provider);
  reviewMenusAfterChange(campaign, provider);
}

function changeCapacity(campaign: Campaign, { providerId, capacity, hasLeft }: EventData<"capacity-changed">): void {
  const position = positionOf(campaign.providerIndex, providerId);
  const provider = campaign.providers[position];
  if (provider.holders.size > capacity)
    throw new Error(`Campaign ${campaign.id}: a cut would leave a provider overfull`);
  const released = campaign.cut?.released ?? [];
  campaign.cut = undefined;
  Object.assign(provider, { capacity, hasLeft });
  reviewMenusAfterChange(campaign, position);
  if (!campaign.definition?.freshMenus) return;
  // Those who were matched in an earlier round are on no menu of this one.
  for (const patient of released) {
    if (!campaign.patients[patient].menu.includes(position)) reviewMenu(campaign, patient);
  }
}

function evolvePlan(campaign: Campaign, { type, data }: CampaignEvent): void {
  const { draft } = campaign;
  if (!draft) throw new Error(`Campaign ${campaign.id}: ${type} came without a request for a plan`);
  if (type === "menus-planned") {
    if (data.index === 0) draft.menus = [];
    draft.planId = data.planId;
    draft.parts = data.index + 1;
    for (const menu of data.menus) draft.menus.push(menu);
  } else if (type === "plan-finished") {
    draft.finished = true;
    if (draft.purpose === "menus") campaign.plan = data;
  } else if (type === "patient-assigned") {
    const position = positionOf(campaign.patientIndex, data.patientId);
    takePlace(campaign, position, positionOf(campaign.providerIndex, data.providerId));
    campaign.patients[position].status = "assigned";
    addToHistory(campaign, campaign.patients[position], { at: campaign.at, type, providerIds: [data.providerId] });
    draft.assigned++;
  }
}

export function evolve(campaign: Campaign, recorded: RecordedEvent): void {
  const { at, event } = recorded;
  campaign.sequence = recorded.sequence;
  campaign.input = recorded.input;
  campaign.at = at;
  campaign.restoring = recorded.restoring ?? false;
  campaign.stage = nextStage(campaign.stage, event);
  if (recorded.commandId)
    campaign.answers.set(recorded.commandId, event.type === "command-refused" ? { refusal: event.data } : {});

  switch (event.type) {
    case "response-decided":
      recordOutcome(campaign, event.data, at);
      break;
    case "response-held": {
      const { responseId, patientId, choices: providerIds } = event.data;
      campaign.responses.set(
        responseId,
        addEntry(campaign, { at, type: event.type, providerIds, responseId, patientId }),
      );
      campaign.waiting.push(event.data);
      break;
    }
    case "campaign-created":
      campaign.definition = event.data;
      break;
    case "roster-part-added":
      addRosterPart(campaign, event.data);
      break;
    case "plan-requested":
      campaign.planRequests++;
      campaign.draft = {
        ...event.data,
        patients: campaign.patients.length,
        parts: 0,
        menus: [],
        finished: false,
        assigned: 0,
      };
      campaign.settings = event.data.settings;
      campaign.deadline = event.data.deadline;
      campaign.failure = undefined;
      break;
    case "menus-planned":
    case "plan-finished":
    case "patient-assigned":
      evolvePlan(campaign, event);
      break;
    case "plan-failed":
      campaign.draft = undefined;
      campaign.failure = event.data.reason;
      break;
    case "round-opened":
      campaign.round = event.data.round;
      publishDraft(campaign, at);
      break;
    case "deadline-set":
      campaign.deadline = event.data.deadline ?? undefined;
      break;
    case "menus-refreshed":
      for (const menu of event.data.menus) {
        offer(campaign, menu, event.type, at);
        // It is the last, unless the release that wrote the event had other rules for who is owed a menu.
        const owed = campaign.owedMenu.lastIndexOf(positionOf(campaign.patientIndex, menu.patientId));
        if (owed >= 0) campaign.owedMenu.splice(owed, 1);
      }
      break;
    case "capacity-cut-started": {
      const { holders } = campaign.providers[positionOf(campaign.providerIndex, event.data.providerId)];
      campaign.cut = { ...event.data, toRelease: [...holders].slice(event.data.capacity), released: [] };
      const released = campaign.cut.toRelease.map((patient) => campaign.patients[patient].id);
      if (recorded.commandId) campaign.answers.set(recorded.commandId, { released });
      break;
    }
    case "capacity-changed":
      changeCapacity(campaign, event.data);
      break;
    case "patient-added":
      addNewPatient(campaign, event.data, at);
      break;
    case "patient-withdrawn":
      withdraw(campaign, event.data, at);
      break;
    case "match-released":
      releaseMatch(campaign, event.data, at);
      break;
    case "campaign-closed":
      campaign.draft = undefined;
      break;
  }
}
