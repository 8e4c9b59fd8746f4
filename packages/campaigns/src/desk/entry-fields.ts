/** What is asked about one new patient or provider: only what the campaign's scoring, rules and contacts use. */

import { idSchema, isLive, LIMITS, REFUSABLE_CHANNELS, type ReadonlyCampaign } from "@empanel/domain";
import { contactSchema, idFault, loadZips, parseZip, providerFromFacts, type RosterReading } from "@empanel/intake";
import { z } from "zod";
import { RefusedError } from "../client/client.ts";
import { checkIsOngoing } from "../client/find.ts";
import { scoringOf } from "../rosters/facts.ts";

/** What a hard rule may go by. */
export const RULED_FIELDS = ["birthDate", "zip", "language", "insurance"] as const;
export type RuledField = (typeof RULED_FIELDS)[number];

export const SELF_PAY = "Self-pay";

const { name: line, email, address } = contactSchema.shape;

export const newcomerSchema = z.strictObject({
  patientId: idSchema.describe("Their record number"),
  firstName: line,
  lastName: line,
  birthDate: z.iso.date("must be a day such as 1980-04-23").optional(),
  address: address.unwrap().optional().describe("The lines of a postal address"),
  zip: line,
  latitude: z.number().min(-90).max(90).optional().describe("With longitude, in place of a ZIP code"),
  longitude: z.number().min(-180).max(180).optional(),
  maxMiles: z.number().positive().optional().describe("The farthest that they can travel"),
  language: line.describe("Its name or its code"),
  needsInterpreter: z.boolean().optional(),
  insurance: line.describe("The name of their plan"),
  genderPreference: z.enum(["female", "male", "nonbinary"]).optional(),
  needs: line.describe("Health needs, with commas between"),
  priority: z.number().min(0).optional(),
  mobile: line,
  phone: line,
  email,
  optOut: z.array(z.enum(REFUSABLE_CHANNELS)).max(REFUSABLE_CHANNELS.length).optional().describe("What they refuse"),
  relativeId: idSchema.optional().describe("A patient whose household they join"),
  guardianId: idSchema.optional().describe("The same, who may also choose for them. It counts only for a child"),
  providerId: idSchema.optional().describe("A provider whom they have already. They are then not asked to choose"),
  allowed: z
    .array(idSchema)
    .max(LIMITS.pairsOfAddedPatient)
    .optional()
    .describe("Where the campaign's qualities were given: the providers who may take them"),
  unknown: z
    .array(z.enum(RULED_FIELDS))
    .optional()
    .describe("What a hard rule needs and is not known. That rule then forbids nobody"),
});
export type Newcomer = z.infer<typeof newcomerSchema>;

/** Whether it scores pairs itself. Otherwise its qualities were given. */
export const isScored = (campaign: ReadonlyCampaign): boolean => scoringOf(campaign) !== undefined;

/** A draft is changed by its files, which would not have one who was entered by hand. */
export function checkTakesEntries(campaign: ReadonlyCampaign): void {
  checkIsOngoing(campaign);
  if (!isLive(campaign))
    throw new RefusedError("wrong-stage", "The campaign is a draft or is closed, so nobody can be entered.");
}

export interface EntryFields {
  asked: Set<keyof Newcomer>;
  /** A hard rule goes by these. */
  needed: RuledField[];
}

export function entryFields(campaign: ReadonlyCampaign): EntryFields {
  const reading = scoringOf(campaign);
  const has = (...columns: string[]): boolean => columns.some((column) => reading?.columns.patients[column]);
  const rules = (...names: RosterReading["rules"]): boolean => names.some((rule) => reading?.rules.includes(rule));
  const weighs = (term: RosterReading["terms"][number]): boolean => reading?.terms.includes(term) ?? false;
  const contacts = Boolean(campaign.definition?.keepContacts);
  const isLimited = rules("greatest distance", "far away");
  const byCoordinates = (weighs("distance") || isLimited) && !has("zip", "address");
  const ruled: Record<RuledField, boolean> = {
    birthDate: rules("age range"),
    zip: isLimited,
    language: rules("language"),
    insurance: rules("insurance"),
  };
  const uses: Record<keyof Newcomer, boolean> = {
    ...{ patientId: true, birthDate: true, optOut: true, relativeId: true, guardianId: true, providerId: true },
    ...{
      firstName: contacts,
      lastName: contacts,
      address: contacts,
      mobile: contacts,
      phone: contacts,
      email: contacts,
    },
    zip: !byCoordinates && (contacts || isLimited || weighs("distance")),
    latitude: byCoordinates,
    longitude: byCoordinates,
    maxMiles: has("max_miles"),
    language: contacts || ruled.language || weighs("language"),
    needsInterpreter: has("interpreter"),
    insurance: has("insurance"),
    genderPreference: weighs("gender"),
    needs: weighs("needs"),
    priority: has("priority"),
    allowed: !reading,
    unknown: Object.values(ruled).some(Boolean),
  };
  return {
    asked: new Set((Object.keys(uses) as (keyof Newcomer)[]).filter((field) => uses[field])),
    needed: RULED_FIELDS.filter((field) => ruled[field]),
  };
}

/** Each name once, whatever its case. */
function distinct(names: Iterable<string>): string[] {
  const byKey = new Map<string, string>();
  for (const name of new Set(names)) if (!byKey.has(name.toLowerCase())) byKey.set(name.toLowerCase(), name);
  return [...byKey.values()].sort((a, b) => a.localeCompare(b));
}

/** Those that its patients have, and those that its providers list. */
export function knownPlans({ patients, providers }: ReadonlyCampaign): string[] {
  const held = new Set<string>();
  for (const { insurance } of patients) if (insurance) held.add(insurance);
  const listed = providers.filter(({ standing }) => standing !== "gone").flatMap((one) => providerFromFacts(one).plans);
  return distinct([...held, ...listed, SELF_PAY]);
}

/** A ZIP code that gives no location would quietly switch distance off. */
export async function faultOfZip(campaign: ReadonlyCampaign, zip?: string): Promise<string | false> {
  const { asked, needed } = entryFields(campaign);
  const isUsed = asked.has("zip") && (needed.includes("zip") || scoringOf(campaign)?.terms.includes("distance"));
  if (zip === undefined || !isUsed) return false;
  return !(/^\d{5}\b/.test(zip) && (await loadZips())(parseZip(zip) ?? "")) && "is no US ZIP code";
}

export function faultOfId(id: string, of: "patient" | "provider"): string | undefined {
  const fault = idFault(id, of);
  return fault && `cannot be used: ${fault}`;
}
