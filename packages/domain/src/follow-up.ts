/**
 * The events that a state entails without any command. They depend on the state alone, so a ledger that crashed
 * halfway through a long series folds what it recorded and writes the rest.
 */

import { type Campaign, type Draft, positionOf, seeksProvider } from "./campaign/state.ts";
import { freshMenu } from "./menus/fresh-menus.ts";
import { qualityOf } from "./patients/pairs.ts";
import type { Menu } from "./patients/roster.ts";
import { hasRoom } from "./places/availability.ts";
import { decideWaiting, isEarly } from "./responses/judge.ts";
import type { CampaignEvent } from "./wire/events.ts";

/** Keeps an event of fresh menus well under Kafka's message limit. */
const IDS_PER_EVENT = 1000;

function continueCut(campaign: Campaign, cut: NonNullable<Campaign["cut"]>): CampaignEvent {
  const { providerId, capacity, hasLeft } = cut;
  const position = cut.toRelease.at(-1);
  if (position === undefined) return { type: "capacity-changed", data: { providerId, capacity, hasLeft } };
  const patient = campaign.patients[position];
  const quality = qualityOf(patient, patient.match);
  return { type: "match-released", data: { patientId: patient.id, providerId, quality, cause: "capacity-cut" } };
}

function refreshMenus(campaign: Campaign): CampaignEvent {
  const menus: Menu[] = [];
  for (let owed = campaign.owedMenu.length - 1, ids = 0; owed >= 0 && ids < IDS_PER_EVENT; owed--) {
    const patient = campaign.patients[campaign.owedMenu[owed]];
    const providerIds = freshMenu(campaign, patient).map((provider) => campaign.providers[provider].id);
    menus.push({ patientId: patient.id, providerIds });
    ids += 1 + providerIds.length;
  }
  return { type: "menus-refreshed", data: { menus } };
}

function continueAssignment(campaign: Campaign, draft: Draft): CampaignEvent {
  const next: Menu | undefined = draft.menus[draft.assigned];
  if (!next) return { type: "campaign-closed", data: {} };
  const patient = campaign.patients[positionOf(campaign.patientIndex, next.patientId)];
  const [providerId] = next.providerIds;
  const provider = campaign.providerIndex.get(providerId);
  if (provider === undefined || !hasRoom(campaign, provider) || !seeksProvider(patient)) {
    return {
      type: "plan-failed",
      data: { reason: `The assignment of patient ${patient.id} does not fit the places left.` },
    };
  }
  return {
    type: "patient-assigned",
    data: { patientId: patient.id, providerId, quality: qualityOf(patient, provider) },
  };
}

export function followUp(campaign: Campaign): CampaignEvent | undefined {
  const { definition, draft, stage } = campaign;
  if (campaign.restoring) return undefined;
  if (campaign.cut) return continueCut(campaign, campaign.cut);
  if (campaign.owedMenu.length > 0) return refreshMenus(campaign);
  if (stage === "uploading" && definition && campaign.rosterParts === definition.parts) {
    const { settings, hold, deadline } = definition;
    return { type: "plan-requested", data: { purpose: "menus", settings, hold, deadline } };
  }
  if (stage === "draft" && !draft?.hold) return { type: "round-opened", data: { round: campaign.round + 1 } };
  if (stage === "closing" && draft?.finished) return continueAssignment(campaign, draft);
  if (campaign.waitingDecided < campaign.waiting.length && !isEarly(campaign)) {
    return decideWaiting(campaign, campaign.waiting[campaign.waitingDecided]);
  }
  return undefined;
}
