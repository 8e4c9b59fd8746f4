/** What tells one provider from another, for a page or a letter. */
import { type ReadonlyCampaign, type ReadonlyPatient, reasonsOf } from "@empanel/domain";
import { givenNameFirst } from "@empanel/intake";
import { describeDistance, describeFit, FALLBACK_LANGUAGE } from "@empanel/words";
import type { Reader } from "./notice.ts";

const GENDERS = new Map(Object.entries({ female: "female", male: "male", other: "nonbinary" } as const));

/** Any other specialty is shown as the roster has it. */
const SPECIALTIES = [
  ["familyMedicine", /^family (medicine|practice)$/i],
  ["internalMedicine", /^internal medicine$/i],
  ["pediatrics", /^pa?ediatrics$/i],
  ["geriatrics", /^geriatric(s| medicine)$/i],
] as const;

export interface Card {
  /** With the credentials. */
  name: string;
  facts: { label: string; value: string }[];
  /** What suits this patient, beyond the facts. */
  fits: string[];
}

export const capitalized = (text: string): string => text.replace(/^./u, (first) => first.toUpperCase());

export function providerNameOf(campaign: ReadonlyCampaign, provider: number): string {
  const { id, name } = campaign.providers[provider];
  return name === undefined ? id : givenNameFirst(name);
}

export function cardOf({ campaign, words }: Reader, patient: ReadonlyPatient, provider: number): Card {
  const { credentials, specialty, gender, languages, office, address } = campaign.providers[provider].details ?? {};
  const { miles, fits } = reasonsOf(campaign, patient, provider);
  const name = providerNameOf(campaign, provider);
  const known = GENDERS.get(gender ?? "");
  const [usual] = SPECIALTIES.find(([, pattern]) => pattern.test(specialty ?? "")) ?? [];
  const facts = [
    ["specialty", usual && words.language !== FALLBACK_LANGUAGE ? words.say(usual) : specialty],
    ["gender", known ? words.say(known) : gender],
    ["speaks", languages && words.list(languages.map(words.languageName))],
    ["office", [office, address].filter(Boolean).join(", ")],
    ["howFar", miles === undefined ? undefined : describeDistance(miles, words)],
  ] as const;
  const isSaid = (fit: (typeof fits)[number]): boolean =>
    fit.kind === "language" ? Boolean(languages) : fit.kind === "specialty" && fit.specialty === specialty;
  return {
    name: credentials && !name.endsWith(credentials) ? `${name}, ${credentials}` : name,
    facts: facts.flatMap(([label, value]) => (value ? { label: words.say(label), value: capitalized(value) } : [])),
    fits: fits.filter((fit) => !isSaid(fit)).map((fit) => capitalized(describeFit(fit, words))),
  };
}
