/** How patients responded and chose, in the terms that the next plan takes. */
import {
  type Campaign,
  type EventData,
  hasRoom,
  historyOf,
  type JournalEntry,
  type Patient,
  positionOf,
  qualityOf,
} from "@empanel/domain";
import { type Share, shareOf } from "../statistics.ts";
import { type Choice, fitTemperature } from "./temperature.ts";

/** The temperature is fitted to the first choices of a log, up to this many offers in all. */
const FITTED_OFFERS = 200_000;

export interface Behavior {
  /** The patients who answered, and those who asked for a provider, each in the order of their first doing so. */
  answered: Set<string>;
  asked: Set<string>;
  matches: number;
  tookBest: number;
  choices: Choice[];
  offers: number;
}

export interface Estimates {
  /** Of the patients who had a menu, those who answered, if only to decline. */
  responseRate: Share;
  /** Of the same patients, those who asked for a provider. This is the model's p. */
  choiceRate: Share;
  /** Of the matches, those in which no offer with a place had a higher quality. */
  tookBest: Share;
  /** Of the logit model that fits the choices best. Absent where they are too few, or no better than chance. */
  temperature?: number;
}

export function initialBehavior(): Behavior {
  return { answered: new Set(), asked: new Set(), matches: 0, tookBest: 0, choices: [], offers: 0 };
}

/** Takes note of a response that was not rejected. The campaign has it already. */
export function observeAnswer(behavior: Behavior, campaign: Campaign, answer: EventData<"response-decided">): void {
  const { patientId, quality: taken } = answer;
  if (answer.firstAnswer) behavior.answered.add(patientId);
  if (answer.outcome !== "declined") behavior.asked.add(patientId);
  if (taken === undefined) return;
  const patient = campaign.patients[positionOf(campaign.patientIndex, patientId)];
  const passedOver = patient.menu
    .filter((provider) => provider !== patient.match && hasRoom(campaign, provider))
    .map((provider) => qualityOf(patient, provider));
  behavior.matches++;
  if (passedOver.every((quality) => quality <= taken)) behavior.tookBest++;
  if (behavior.offers < FITTED_OFFERS && passedOver.some((quality) => quality !== taken)) {
    behavior.choices.push({ taken, passedOver });
    behavior.offers += 1 + passedOver.length;
  }
}

/** The ids on the first menu that the patient was offered. */
export function firstMenu(campaign: Campaign, patient: Patient): string[] {
  const isOffer = ({ type, providerIds }: JournalEntry): unknown =>
    (type === "round-opened" || type === "menus-refreshed") && providerIds?.length;
  return historyOf(campaign, patient).find(isOffer)?.providerIds ?? [];
}

export function estimatesOf(behavior: Behavior, campaign: Campaign): Estimates {
  const invited = campaign.patients.filter(
    (patient) => patient.answered || firstMenu(campaign, patient).length > 0,
  ).length;
  return {
    responseRate: shareOf(behavior.answered.size, invited),
    choiceRate: shareOf(behavior.asked.size, invited),
    tookBest: shareOf(behavior.tookBest, behavior.matches),
    temperature: fitTemperature(behavior.choices),
  };
}
