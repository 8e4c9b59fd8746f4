/** What an ongoing campaign does with nobody asking. It follows from the campaign and the time, so no timer can be lost. */
import { placementActions, planRest } from "@empanel/campaigns";
import {
  type Action,
  allowedProviders,
  hasRoom,
  isoTime,
  placingTimeMs,
  premise,
  type ReadonlyCampaign,
  seeksProvider,
  unfinishedOccasions,
} from "@empanel/domain";

export const hasCome = (at: string | undefined, nowMs: number): boolean => at !== undefined && Date.parse(at) <= nowMs;

interface Timer {
  at: string;
  action: Action;
}

function timersOf(campaign: ReadonlyCampaign): Timer[] {
  const timers: Timer[] = [];
  for (const { id: providerId, planned = [] } of campaign.providers)
    for (const { startsAt } of planned)
      timers.push({ at: startsAt, action: { type: "start-capacity-if-due", providerId } });
  for (const { definition, occasion, round } of unfinishedOccasions(campaign))
    if (occasion.endsAt && round > 0)
      timers.push({ at: occasion.endsAt, action: { type: "end-occasion-if-due", cohort: definition.cohort } });
  for (const [cohort, { stage, deadline }] of campaign.cohorts)
    if (deadline && stage === "open")
      timers.push({ at: deadline, action: { type: "end-cohort-round", cohort, deadline } });
  return timers;
}

/** The first time after now at which something falls due. One who is overdue waits for a place, and not for a time. */
export function nextDueAt(campaign: ReadonlyCampaign, nowMs: number): string | undefined {
  const nextMs = [
    ...timersOf(campaign).map(({ at }) => Date.parse(at)),
    ...campaign.patients.filter(seeksProvider).map((patient) => placingTimeMs(campaign, patient)),
  ].reduce((first, atMs) => (atMs > nowMs ? Math.min(first, atMs) : first), Infinity);
  return nextMs < Infinity ? isoTime(nextMs) : undefined;
}

async function placingOverdue(campaign: ReadonlyCampaign, nowMs: number): Promise<Action[]> {
  const overdue = campaign.patients.filter((one) => seeksProvider(one) && placingTimeMs(campaign, one) <= nowMs);
  if (!overdue.some((patient) => allowedProviders(patient).some((provider) => hasRoom(campaign, provider)))) return [];
  // Staff may be giving them more time at this very moment.
  const cohorts = [...new Set(overdue.map(({ cohort }) => cohort))];
  const premises = [premise(campaign, "clinic"), ...cohorts.map((name) => premise(campaign, "cohort", name))];
  const { placements } = await planRest(campaign, { dueByMs: nowMs });
  if (placements.length === 0) return [];
  return placementActions(placements).map((step) => ({ type: "all-or-none", steps: [step], premises }));
}

/** Timers come first and alone, since they change the places and who needs one. */
export async function dueActions(campaign: ReadonlyCampaign, nowMs: number): Promise<Action[]> {
  const due = timersOf(campaign).filter(({ at }) => hasCome(at, nowMs));
  return due.length > 0 ? due.map(({ action }) => action) : placingOverdue(campaign, nowMs);
}
