/** The same responders, in the same order, with other menus. */
import { allowedProviders, type Campaign, planSettingsSchema, positionOf, qualityOf } from "@empanel/domain";
import { type Clinic, clinicFromPairs } from "@empanel/intake";
import {
  chooseMenus,
  type Estimate,
  type Host,
  type Instance,
  type Menus,
  type PlanSettings,
  syntheticResponses,
} from "@empanel/matching";
import { meanEstimate } from "../statistics.ts";
import { seedsFor, takeTurns } from "../turns.ts";
import type { Account } from "./account.ts";
import { type Estimates, firstMenu } from "./behavior.ts";

export type Modeled = Record<"matchRate" | "matchQuality" | "strandedRate", Estimate>;

export interface WhatIf extends Modeled {
  /** The choices are modeled, and were not observed. */
  estimate: true;
  policy: PlanSettings["policy"];
  /** What the other menus were planned with. */
  settings: PlanSettings;
  responders: number;
  /** The menus that were really offered, under the same model of choice. This is the fair comparison. */
  realMenus: Modeled;
  /** Patients with no real menu but one here. They could not respond, so they count as not responding. */
  neverAsked: number;
}

/** The clinic as a campaign's events have left it. */
export function clinicOf({ providers, patients }: Campaign): Clinic {
  const staying = patients.filter(({ status }) => status !== "withdrawn");
  return clinicFromPairs({
    providers,
    patients: staying,
    quality: staying.flatMap((patient) =>
      allowedProviders(patient).map((provider) => ({
        patientId: patient.id,
        providerId: providers[provider].id,
        quality: qualityOf(patient, provider),
      })),
    ),
  });
}

/** What to plan with unless the user says otherwise: the observed rate, and the longest of the real menus. */
export function whatIfSettings(
  { campaign }: Account,
  { choiceRate }: Estimates,
  hasMenus: boolean,
): Partial<PlanSettings> {
  const longest = campaign.patients.reduce((most, patient) => Math.max(most, firstMenu(campaign, patient).length), 1);
  const menuSize = hasMenus ? planSettingsSchema.shape.menuSize.safeParse(longest).data : undefined;
  return { responseRate: choiceRate.mean, menuSize };
}

function model(instance: Instance, menus: Menus, responders: number[], settings: PlanSettings): Modeled {
  const isRandom = settings.noise > 0 || settings.temperature > 0;
  const allRespond = { ...instance, responseRate: undefined };
  const draws = (isRandom ? seedsFor(instance, settings.seed) : [settings.seed]).map((seed) => {
    const responses = syntheticResponses(allRespond, menus, { ...settings, responseRate: 1 }, seed);
    const byPatient = new Map(responses.map((response) => [response.patient, response]));
    return takeTurns(
      instance,
      responders.flatMap((patient) => byPatient.get(patient) ?? []),
    );
  });
  const over = (metric: keyof Modeled): Estimate => meanEstimate(draws.map((draw) => draw[metric]));
  return { matchRate: over("matchRate"), matchQuality: over("matchQuality"), strandedRate: over("strandedRate") };
}

/**
 * The policy plans as it would have then, without knowing who will respond. Those who only declined take nobody here
 * either, unless an outside option models when patients decline.
 */
export async function whatIf(
  { campaign, behavior }: Account,
  { instance, patientIds, providerIds }: Clinic,
  settings: PlanSettings,
  host: Host = {},
): Promise<WhatIf> {
  const patientAt = new Map(patientIds.map((id, patient) => [id, patient]));
  const providerAt = new Map(providerIds.map((id, provider) => [id, provider]));
  const responders = [...(settings.outsideOption === undefined ? behavior.asked : behavior.answered)].flatMap(
    (id) => patientAt.get(id) ?? [],
  );
  const real = patientIds.map((id) =>
    firstMenu(campaign, campaign.patients[positionOf(campaign.patientIndex, id)]).map((offer) =>
      positionOf(providerAt, offer),
    ),
  );
  const { menus } = await chooseMenus(instance, settings, host);
  return {
    estimate: true,
    policy: settings.policy,
    ...model(instance, menus, responders, settings),
    realMenus: model(instance, real, responders, settings),
    responders: responders.length,
    neverAsked: menus.filter((menu, patient) => menu.length > 0 && real[patient].length === 0).length,
    settings,
  };
}
