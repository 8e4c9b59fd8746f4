/** How patients responded and chose, in the terms that the next plan takes. */
import {
  type EventData,
  getsFreshMenu,
  historyOf,
  isAllowed,
  type JournalEntry,
  menuOf,
  patientWithId,
  placesLeft,
  qualityOf,
  type ReadonlyCampaign,
  type ReadonlyPatient,
} from "@empanel/domain";
import type { ChoiceRecorder } from "../learn/recorder.ts";
import { type Share, shareOf } from "../statistics.ts";
import { firstRate, type ObservedWave, type RoundRates, ratesOf } from "./rates/rates.ts";
import { type Choice, fitTemperature } from "./temperature.ts";

/** The temperature is fitted to the first choices of a log, up to this many offers in all. */
const FITTED_OFFERS = 200_000;

type Answer = EventData<"response-decided">;

export interface Behavior {
  matches: number;
  tookBest: number;
  choices: Choice[];
  offers: number;
  recorder?: ChoiceRecorder;
}

/** The two rates are those of the round in which each patient was first asked. */
export interface Estimates extends Pick<RoundRates, "responseRate" | "choiceRate"> {
  rounds: RoundRates[];
  /** Of the matches, those in which no offer with a place had a higher quality. */
  tookBest: Share;
  /** Of the logit model that fits the choices best. Absent where they are too few, or no better than chance. */
  temperature?: number;
}

export function initialBehavior(recorder?: ChoiceRecorder): Behavior {
  return { matches: 0, tookBest: 0, choices: [], offers: 0, recorder };
}

const partyOf = (campaign: ReadonlyCampaign, answer: Answer): ReadonlyPatient[] =>
  (answer.with ? [answer.patientId, ...answer.with] : [answer.patientId])
    .map((id) => patientWithId(campaign, id))
    .filter((one) => one !== undefined);

/** A menu that is chosen on looking cannot be told once the answer has changed the places, so this is asked before. */
export function liveMenuBefore(campaign: ReadonlyCampaign, answer: Answer): number[] | undefined {
  if (answer.shown || answer.outcome !== "matched" || answer.sentBy !== undefined) return undefined;
  const party = partyOf(campaign, answer);
  return party.length > 1 || answer.from || getsFreshMenu(campaign, party[0]) ? menuOf(campaign, party) : undefined;
}

/** Takes note of a match that the campaign has already. One that was not on the menu says nothing about the menu. */
export function observeMatch(behavior: Behavior, campaign: ReadonlyCampaign, answer: Answer, before?: number[]): void {
  const { shown, sentBy } = answer;
  if (answer.quality === undefined || sentBy !== undefined) return;
  const party = partyOf(campaign, answer);
  const [patient] = party;
  const menu = shown?.flatMap((id) => campaign.providerIndex.get(id) ?? []) ?? before ?? patient.menu;
  if (!menu.includes(patient.match)) return;
  const isOption = (provider: number): boolean =>
    provider !== patient.match &&
    placesLeft(campaign.providers[provider]) >= party.length &&
    party.every((member) => isAllowed(member, provider));
  const others = menu.filter(isOption);
  behavior.recorder?.add(campaign, party, [patient.match, ...others]);
  const toParty = (provider: number): number =>
    party.reduce((sum, member) => sum + qualityOf(member, provider), 0) / party.length;
  const [taken, passedOver] = [toParty(patient.match), others.map(toParty)];
  behavior.matches++;
  if (passedOver.every((quality) => quality <= taken)) behavior.tookBest++;
  if (behavior.offers < FITTED_OFFERS && passedOver.some((quality) => quality !== taken)) {
    behavior.choices.push({ taken, passedOver });
    behavior.offers += 1 + passedOver.length;
  }
}

/** The ids on the first menu that the patient was offered. */
export function firstMenu(campaign: ReadonlyCampaign, patient: ReadonlyPatient): string[] {
  const isOffer = ({ type, providerIds }: JournalEntry): unknown =>
    ["round-opened", "menus-refreshed"].includes(type) && providerIds?.length;
  return historyOf(campaign, patient).find(isOffer)?.providerIds ?? [];
}

export function estimatesOf(behavior: Behavior, waves: ObservedWave[]): Estimates {
  const rounds = waves.map(ratesOf);
  return {
    responseRate: firstRate(rounds, "responseRate"),
    choiceRate: firstRate(rounds, "choiceRate"),
    rounds,
    tookBest: shareOf(behavior.tookBest, behavior.matches),
    temperature: fitTemperature(behavior.choices),
  };
}
