/** Patients who respond as the model says, in a campaign that really runs. */
import { awaitOutcomes, type CampaignOptions, type Client, sendResponses } from "@empanel/campaigns";
import {
  firstResponse,
  isChosenOnLooking,
  LIMITS,
  menuOf,
  NOBODY,
  outcomeOf,
  type PatientResponse,
  type PlanSettings,
  type ReadonlyCampaign,
  stageOf,
} from "@empanel/domain";
import { type Instance, syntheticChoosers } from "@empanel/matching";

/** Those of one wave look at their menus at the same moment. More waves are truer to the model, and slower. */
const WAVES = 200;
/** How often patients look again, when what they chose was taken by others of their wave. */
const MOST_LOOKS = 10;

interface Visit {
  members: number[];
  looks: number;
  /** The rest of a family for whom no one provider was open. Their turn comes after this visit. */
  others: number[];
}

/** Menus are run as the forecast assumes, so that the result can be held against it. */
export function syntheticOptions(settings: PlanSettings): CampaignOptions {
  return { settings, hold: false, freshMenus: Boolean(settings.placeEveryone), menusGiven: false, synthetic: true };
}

const responseIdAt = (index: number): string => `r-${index + 1}`;

/** The responses of the modeled patients so far, in their order. */
export function modeledResponses(campaign: ReadonlyCampaign): PatientResponse[] {
  const responses: PatientResponse[] = [];
  for (;;) {
    const response = firstResponse(campaign, responseIdAt(responses.length));
    if (!response) return responses;
    responses.push(response);
  }
}

const visitOf = (members: number[], others: number[] = []): Visit => ({ members, looks: 0, others });

/** What they are shown. A family of whom the plan gave nobody a menu is not invited. */
function shownTo(campaign: ReadonlyCampaign, members: number[]): number[] {
  const party = members.map((member) => campaign.patients[member]);
  const isInvited = party.length === 1 || party.some((one) => one.menu.length > 0 || isChosenOnLooking(campaign, one));
  return isInvited ? menuOf(campaign, party) : [];
}

/** The visits that follow one, last first. The page offers the others one provider only once the first has theirs. */
function visitsAfter(campaign: ReadonlyCampaign, { members, others }: Visit): Visit[] {
  if (others.length === 0) return [];
  const isPlaced = campaign.patients[members[0]].match !== NOBODY;
  return isPlaced ? [visitOf(others)] : others.map((member) => visitOf([member])).reverse();
}

/**
 * Lets the patients respond, and yields after each wave has its outcomes. It carries on where an earlier call broke
 * off. `instance` is the one that the campaign was created from.
 */
export async function* respondInWaves(
  client: Client,
  id: string,
  instance: Instance,
  settings: PlanSettings,
  waveSize?: number,
): AsyncIterable<void> {
  const { parties, choicesOf } = syntheticChoosers(instance, settings);
  let campaign = await client.watcher.latest(id);
  const earlier = modeledResponses(campaign);
  const haveResponded = new Set(earlier.map(({ patientId }) => patientId));
  const waiting = parties
    .filter(([lead]) => !haveResponded.has(campaign.patients[lead].id))
    .map((members) => visitOf(members))
    .reverse();
  const isOnLooking = campaign.patients.some((patient) => isChosenOnLooking(campaign, patient));
  const size = waveSize ?? (isOnLooking || instance.households ? Math.ceil(parties.length / WAVES) : parties.length);
  const looksAgain = ({ members }: Visit): boolean => isOnLooking || members.length > 1;

  for (let sent = earlier.length; waiting.length > 0 && stageOf(campaign) === "open"; ) {
    const wave = new Map<PatientResponse, Visit>();
    while (wave.size < size && waiting.length > 0) {
      const visit = waiting.pop() as Visit;
      const menu = shownTo(campaign, visit.members);
      if (menu.length === 0) {
        const [first, ...wards] = visit.members;
        waiting.push(...(wards.length > 0 ? [visitOf([first], wards)] : visitsAfter(campaign, visit)));
        continue;
      }
      const idsOf = (providers: number[]): string[] => providers.map((provider) => campaign.providers[provider].id);
      const [patientId, ...others] = visit.members.map((member) => campaign.patients[member].id);
      const choices = idsOf(choicesOf(visit.members, menu)).slice(0, LIMITS.choices);
      const shown = looksAgain(visit) && choices.length === 0 ? idsOf(menu).slice(0, LIMITS.choices) : undefined;
      const response = { responseId: responseIdAt(sent++), patientId, choices, shown };
      wave.set(others.length > 0 ? { ...response, with: others } : response, visit);
    }
    await sendResponses(client, id, [...wave.keys()]);
    await awaitOutcomes(size < parties.length ? { ...client, onProgress: undefined } : client, id, [...wave.keys()]);
    campaign = await client.watcher.get(id);
    for (const [response, visit] of [...wave].reverse()) {
      const decision = outcomeOf(campaign, response);
      const wasTaken = typeof decision === "object" && decision.outcome === "unavailable";
      const triesAgain = wasTaken && looksAgain(visit) && ++visit.looks < MOST_LOOKS;
      waiting.push(...(triesAgain ? [visit] : visitsAfter(campaign, visit)));
    }
    client.onProgress?.("Deciding responses", Math.max(0, 1 - waiting.length / parties.length));
    yield;
  }
}
