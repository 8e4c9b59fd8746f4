/** What a clinic's rules and weights come to, before there is a campaign: the result if everyone were placed today. */

import { NOBODY, planSettingsSchema, type Warning } from "@empanel/domain";
import type { Clinic } from "@empanel/intake";
import { findPair } from "@empanel/matching";
import { householdsTogether, placeRest } from "@empanel/matching/placement";
import { clinicShortfalls, type Shortfall } from "../placing/shortfalls.ts";
import { withoutListed } from "./panels.ts";

export interface Effect {
  /** Those who need a provider. In an ongoing campaign the `listed` come with one, and count in no other figure. */
  patients: number;
  listed: number;
  placed: number;
  leftOut: Record<Clinic["leftOut"][number]["reason"], number>;
  /** The providers who may take anyone, and their places. */
  providerIds: string[];
  places: number;
  shortfalls: Shortfall[];
  /** The median and the greatest distance to the provider, where any is known, and for how many none is. */
  miles?: { typical: number; longest: number; unknown: number };
  /** Those who prefer a language other than English, and how many of them get a provider who speaks it. */
  language?: { wanted: number; shared: number };
  households?: ReturnType<typeof householdsTogether>;
  warnings: Warning[];
}

export async function effectOf(whole: Clinic): Promise<Effect> {
  const clinic = withoutListed(whole);
  const { instance, reasons, contacts, leftOut } = clinic;
  const { provider } = placeRest(instance, planSettingsSchema.parse({ placeEveryone: true }));
  const miles: number[] = [];
  const language = { wanted: 0, shared: 0 };
  provider.forEach((chosen, patient) => {
    const wantsLanguage = (contacts?.[patient].language ?? "en") !== "en";
    if (wantsLanguage) language.wanted++;
    if (chosen === NOBODY || !reasons) return;
    const pair = findPair(instance, patient, chosen);
    if (!Number.isNaN(reasons.miles[pair])) miles.push(reasons.miles[pair]);
    const isShared = reasons.fits[reasons.fit[pair]].some((fit) => fit.kind === "language" && fit.language !== "en");
    if (wantsLanguage && isShared) language.shared++;
  });
  miles.sort((a, b) => a - b);
  const offered = [...new Set(whole.instance.provider)].filter((position) => instance.capacity[position] > 0);
  const count = (cause: string): number => leftOut.filter(({ reason }) => reason === cause).length;
  const placed = provider.filter((chosen) => chosen !== NOBODY).length;
  return {
    patients: instance.patients,
    listed: whole.instance.patients - instance.patients,
    placed,
    leftOut: { deceased: count("deceased"), inactive: count("inactive"), "other-provider": count("other-provider") },
    providerIds: offered.map((position) => clinic.providerIds[position]),
    places: offered.reduce((sum, position) => sum + instance.capacity[position], 0),
    shortfalls: await clinicShortfalls(clinic),
    miles:
      miles.length > 0
        ? { typical: miles[miles.length >> 1], longest: miles[miles.length - 1], unknown: placed - miles.length }
        : undefined,
    language: language.wanted > 0 ? language : undefined,
    households: instance.households && householdsTogether(instance.households, provider),
    warnings: clinic.warnings,
  };
}
