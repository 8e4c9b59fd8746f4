/** What placing would do to people: who would be far away, without their language or apart from their family. */

import type { Contacts } from "@empanel/directory";
import { NO_CONTACTS } from "@empanel/directory";
import {
  allowedProviders,
  householdOf,
  mayGain,
  NOBODY,
  overLimit,
  type Placement,
  placesLeft,
  positionOf,
  qualityOf,
  type ReadonlyCampaign,
  type ReadonlyPatient,
  reasonsOf,
} from "@empanel/domain";
import { z } from "zod";
import type { Client } from "../client/client.ts";
import { contactsOf } from "../rosters/contacts.ts";

export const FAR_MILES = 15;

export const HARDSHIPS = {
  far: `more than ${FAR_MILES} miles from their provider`,
  language: "with a provider who does not speak their language",
  family: "apart from the rest of their family",
};

export const hardshipSchema = z.object({
  kind: z.enum(["far", "language", "family"]),
  patients: z.array(z.object({ patientId: z.string(), providerId: z.string(), miles: z.number().optional() })),
  remedy: z
    .array(z.object({ providerId: z.string(), places: z.int() }))
    .describe("The places that are lacking with the providers who would spare them that, the most first"),
});
export type Hardship = z.infer<typeof hardshipSchema>;

/** Whether a provider would spare the patient a hardship. */
type Spares = (patient: ReadonlyPatient, provider: number) => boolean;

function speaksTheirs(campaign: ReadonlyCampaign, contacts: Pick<Contacts, "get">): Spares {
  const { providers } = campaign;
  const shared = (patient: ReadonlyPatient, provider: number): string | undefined =>
    reasonsOf(campaign, patient, provider).fits.find((fit) => fit.kind === "language")?.language;
  const isKnown = providers.some(({ details }) => details?.languages);
  return (patient, provider) => {
    if (!isKnown || shared(patient, provider)) return true;
    // Without contacts, a language shows only in the providers who share it.
    const theirs = (): (string | undefined)[] => allowedProviders(patient).map((other) => shared(patient, other));
    const language = contacts.get(patient.id)?.language ?? theirs().find(Boolean) ?? "en";
    return language === "en" || Boolean(providers[provider].details?.languages?.includes(language));
  };
}

/** A family is with the provider whom most of it would have, and of two such with the one whom some have already. */
function hasFamily(campaign: ReadonlyCampaign, planned: Map<ReadonlyPatient, number>): Spares {
  const homes = new Map<string, number>();
  function homeOf(patient: ReadonlyPatient): number {
    const votes = new Map<number, number>();
    for (const member of householdOf(campaign, patient)) {
      const provider = planned.get(member) ?? member.match;
      if (provider !== NOBODY) votes.set(provider, (votes.get(provider) ?? 0) + (planned.has(member) ? 1 : 1.001));
    }
    return [...votes].sort((a, b) => b[1] - a[1])[0][0];
  }
  return (patient, provider) => {
    const { householdId } = patient;
    if (householdId === undefined) return true;
    if (!homes.has(householdId)) homes.set(householdId, homeOf(patient));
    return homes.get(householdId) === provider;
  };
}

export function hardshipsOf(
  campaign: ReadonlyCampaign,
  placements: Placement[],
  contacts: Pick<Contacts, "get">,
): Hardship[] {
  const { patients, patientIndex, providers, providerIndex } = campaign;
  const planned = new Map(
    placements.map(({ patientId, providerId }) => [
      patients[positionOf(patientIndex, patientId)],
      positionOf(providerIndex, providerId),
    ]),
  );
  const free = providers.map(placesLeft);
  for (const provider of planned.values()) free[provider]--;
  const milesTo = (patient: ReadonlyPatient, provider: number): number | undefined =>
    reasonsOf(campaign, patient, provider).miles;

  function hardship(kind: Hardship["kind"], spares: Spares): Hardship[] {
    const hit = [...planned].filter(([patient, provider]) => !spares(patient, provider));
    const wanted = new Map<number, number>();
    for (const [patient, given] of hit) {
      // More places help only where the plan would then prefer that provider.
      const isBetter = (provider: number): boolean =>
        kind === "family" || qualityOf(patient, provider) > qualityOf(patient, given);
      const [best] = allowedProviders(patient)
        .filter((one) => mayGain(providers[one]) && !patient.declined.includes(one) && isBetter(one))
        .filter((one) => spares(patient, one))
        .sort((a, b) => qualityOf(patient, b) - qualityOf(patient, a));
      if (best !== undefined) wanted.set(best, (wanted.get(best) ?? 0) + 1);
    }
    const remedy = [...wanted]
      .map(([provider, count]) => ({
        providerId: providers[provider].id,
        places: count - free[provider] + overLimit(providers[provider]),
      }))
      .filter(({ places }) => places > 0)
      .sort((a, b) => b.places - a.places);
    const who = hit.map(([patient, provider]) => {
      const miles = kind === "far" ? Math.round(milesTo(patient, provider) ?? 0) : undefined;
      return { patientId: patient.id, providerId: providers[provider].id, miles };
    });
    return hit.length > 0 ? [{ kind, patients: who, remedy }] : [];
  }

  return [
    ...hardship("far", (patient, provider) => (milesTo(patient, provider) ?? 0) <= FAR_MILES),
    ...hardship("language", speaksTheirs(campaign, contacts)),
    ...hardship("family", hasFamily(campaign, planned)),
  ];
}

/** A directory that cannot be read costs the preview some languages, and keeps nobody from being placed. */
export async function previewHardships(
  client: Client,
  campaign: ReadonlyCampaign,
  placements: Placement[],
): Promise<Hardship[]> {
  return hardshipsOf(campaign, placements, await contactsOf(client, campaign).catch(() => NO_CONTACTS));
}
