/** What scoring needs of a patient or a provider, as plain JSON. An ongoing campaign keeps it, and so needs no file again. */

import type { NewProvider } from "@empanel/domain";
import { DAY_MS, isoTime } from "@empanel/domain";
import { parseLanguages } from "../cells/languages.ts";
import { parseGender } from "../cells/words.ts";
import { loadZips, type Point, parseZip, zipOfAddress } from "../cells/zips.ts";
import { remembered } from "../maps.ts";
import { newReading } from "../problems.ts";
import type { PatientField } from "../rosters/patients/fields.ts";
import type { Patient } from "../rosters/patients/patient.ts";
import type { ProviderField } from "../rosters/providers/fields.ts";
import type { Provider } from "../rosters/providers/provider.ts";
import type { KnownProvider, PatientFacts } from "../types.ts";
import { keepToPrimaryCare } from "./primary-care.ts";
import type { RosterReading } from "./roster-reading.ts";

type ProviderFacts = Partial<
  Pick<Provider, "npi" | "otherIds" | "gender" | "languages" | "specialties" | "plans" | "minAge" | "maxAge">
> & {
  offices?: [latitude: number, longitude: number][];
  planAnswers?: [string, boolean][];
  hasLeft?: true;
  isVacant?: true;
  isNoPcp?: true;
};

const SITE = ["latitude", "zip", "address"] as const;
const BIRTH = ["age", "birth_date", "birth_year"] as const;
const PLANS = ["insurance", "accepts_plan", "refused_plans"] as const;
const AGES = ["min_age", "max_age", "age_range", "specialties"] as const;

/** The columns that each fact comes from. A file that has none of them says nothing of it. */
const PATIENT_COLUMNS: Record<keyof PatientFacts, readonly PatientField[]> = {
  born: BIRTH,
  isBornAbout: BIRTH,
  point: SITE,
  maxMiles: ["max_miles"],
  languages: ["language"],
  needsInterpreter: ["interpreter"],
  genderPreference: ["gender_preference"],
  needs: ["needs"],
  plans: ["insurance"],
  earlier: ["earlier_providers"],
};

const PROVIDER_COLUMNS: Record<keyof ProviderFacts, readonly ProviderField[]> = {
  npi: ["npi"],
  otherIds: ["other_ids"],
  offices: SITE,
  gender: ["gender"],
  languages: ["languages", "speaks_language"],
  specialties: ["specialties", "interests"],
  plans: PLANS,
  planAnswers: PLANS,
  minAge: AGES,
  maxAge: AGES,
  hasLeft: ["status", "inactive", "end_date", "accepting"],
  isVacant: ["name", "last_name"],
  isNoPcp: ["specialties", "role", "is_pcp", "entity_type", "credentials"],
};

/** Leaves out what says nothing. */
function compact<Facts extends object>(facts: Facts): Facts {
  const says = (value: unknown): boolean => (Array.isArray(value) ? value.length > 0 : value !== undefined);
  return Object.fromEntries(Object.entries(facts).filter(([, value]) => says(value))) as Facts;
}

const pairOf = ({ latitude, longitude }: Point): [number, number] => [latitude, longitude];
const pointOf = ([latitude, longitude]: [number, number]): Point => ({ latitude, longitude });

/** One born today may be born tomorrow by another zone's calendar. */
const ageOn = (today: string, born: string): number =>
  Math.max(0, Number(today.slice(0, 4)) - Number(born.slice(0, 4)) - Number(today.slice(5) < born.slice(5)));

const bornAbout = (today: string, age: number): string =>
  isoTime(Date.parse(today) - (age + 0.5) * 365.25 * DAY_MS).slice(0, 10);

/** A wish is kept only if its term counts. */
export function factsOfPatient(patient: Patient, terms: RosterReading["terms"], today: string): PatientFacts {
  const { age, birthDate, site, maxMiles, languages, plans } = patient;
  return compact({
    born: birthDate ?? (age === undefined ? undefined : bornAbout(today, age)),
    isBornAbout: (!birthDate && age !== undefined) || undefined,
    point: site.point && pairOf(site.point),
    maxMiles,
    languages,
    needsInterpreter: patient.needsInterpreter || undefined,
    genderPreference: terms.includes("gender") ? patient.genderPreference : undefined,
    needs: terms.includes("needs") ? patient.needs : undefined,
    plans,
    earlier: terms.includes("relationship") ? patient.earlier : undefined,
  });
}

/** Gives patients as they are today. Those who say the same share a list, which is what the scorer remembers by. */
export function patientsFromFacts(today: string): (facts: PatientFacts) => Patient {
  const shared = remembered((text: string): string[] => JSON.parse(text));
  const listOf = (list: string[] = []): string[] => shared(JSON.stringify(list));
  return ({ born, point, maxMiles, needsInterpreter = false, ...lists }) => ({
    id: "",
    file: "",
    row: 0,
    age: born === undefined ? undefined : ageOn(today, born),
    site: { point: point && pointOf(point) },
    maxMiles,
    languages: listOf(lists.languages),
    needsInterpreter,
    genderPreference: listOf(lists.genderPreference),
    needs: listOf(lists.needs),
    plans: listOf(lists.plans),
    hasOtherPlan: false,
    departing: listOf(),
    earlier: listOf(lists.earlier),
  });
}

type Columns = Partial<Record<string, unknown[]>>;

function untold<Fact extends string>(table: Record<Fact, readonly string[]>, columns: Columns): Fact[] {
  return (Object.keys(table) as Fact[]).filter((fact) => !table[fact].some((field) => columns[field]?.length));
}

function keeping<Facts extends object>(facts: (keyof Facts)[], kept: Facts, read: Facts): Facts {
  return compact({ ...read, ...Object.fromEntries(facts.map((fact) => [fact, kept[fact] ?? read[fact]])) });
}

/** The facts that hard rules go by. An empty cell says that they are not known, and not that they have ended. */
const leftEmpty = ({ born, point, languages, plans }: PatientFacts): (keyof PatientFacts)[] => [
  ...(born ? [] : (["born", "isBornAbout"] as const)),
  ...(point ? [] : (["point"] as const)),
  ...(languages ? [] : (["languages", "needsInterpreter"] as const)),
  ...(plans ? [] : (["plans"] as const)),
];

/** For a later roster with these columns. `isWhole` is whether it has all that the first one had. */
export function factsMerger(
  first: RosterReading,
  later: RosterReading,
  today: string,
): { isWhole: boolean; merge(kept: PatientFacts, read: PatientFacts): PatientFacts } {
  const [lacking, before] = [later, first].map(({ columns }) => untold(PATIENT_COLUMNS, columns.patients));
  const isWish = (fact: string): boolean => ["genderPreference", "needs", "earlier"].includes(fact);
  return {
    isWhole: lacking.every((fact) => before.includes(fact) || isWish(fact)),
    merge(kept, read): PatientFacts {
      // An age that agrees with what is kept says nothing new, on whatever day it is read.
      const agrees = read.isBornAbout && kept.born && read.born && ageOn(today, kept.born) === ageOn(today, read.born);
      const merged = keeping([...lacking, ...leftEmpty(read)], kept, read);
      return agrees ? compact({ ...merged, born: kept.born, isBornAbout: kept.isBornAbout }) : merged;
    },
  };
}

function factsIn(provider: Provider): ProviderFacts {
  const { npi, otherIds, offices, gender, languages, specialties, plans, planAnswers, minAge, maxAge } = provider;
  return compact({
    npi,
    otherIds,
    offices: offices.flatMap(({ point }) => (point ? [pairOf(point)] : [])),
    gender,
    languages: [...new Set(languages)],
    specialties,
    plans,
    planAnswers: [...planAnswers],
    minAge,
    maxAge: maxAge === Infinity ? undefined : maxAge,
    hasLeft: provider.barred === "absent" || undefined,
    isVacant: provider.isVacant || undefined,
    isNoPcp: provider.barred === "not primary care" || undefined,
  });
}

/** With what the campaign has `kept`, where the file has no column for it. The same facts always give the same text. */
export function factsOfProvider(provider: Provider, columns: Columns = {}, kept = "{}"): string {
  const facts = keeping(untold(PROVIDER_COLUMNS, columns), JSON.parse(kept), factsIn(provider));
  return JSON.stringify(facts, Object.keys(PROVIDER_COLUMNS));
}

export function providerFromFacts({ id, name, facts = "{}", standing }: Omit<KnownProvider, "room">): Provider {
  const { offices = [], planAnswers, hasLeft, isNoPcp, ...others }: ProviderFacts = JSON.parse(facts);
  const isAbsent = standing === "gone" || (standing !== "open" && hasLeft === true);
  return {
    ...{ id, name, file: "the campaign's providers", row: 0, isResourceId: false, isRounded: false, card: {} },
    ...{ otherIds: [], gender: [], languages: [], practices: [], specialties: [], roles: [], plans: [], watchers: [] },
    ...others,
    offices: offices.map((pair) => ({ point: pointOf(pair) })),
    planAnswers: new Map(planAnswers),
    isOpen: true,
    isLeaving: false,
    isAbsent,
    barred: isAbsent ? "absent" : standing === "open" ? undefined : isNoPcp && "not primary care",
    isKnownOnly: true,
  };
}

export type ProviderTerms = Pick<ProviderFacts, "plans" | "minAge" | "maxAge"> & { zip?: string };

/** Of a provider who comes with no row of a roster: what their card and their terms say. */
export async function factsOfCard(
  { id, details = {} }: NewProvider,
  terms: ProviderTerms,
  reading: RosterReading,
): Promise<string> {
  const { specialty, gender = "", languages = [], address = "" } = details;
  const { plans = [], minAge, maxAge } = terms;
  const zip = terms.zip ? parseZip(terms.zip) : zipOfAddress(address);
  const practices = specialty ? [specialty] : [];
  const provider: Provider = {
    ...providerFromFacts({ id }),
    offices: zip ? [{ point: (await loadZips())(zip) }] : [],
    gender: parseGender(gender) ?? [],
    languages: languages.flatMap(parseLanguages),
    practices,
    specialties: practices,
    plans,
    minAge,
    maxAge,
    isPcp: true,
  };
  // Staff have chosen to offer them, so their specialty only gives their ages.
  if (reading.scoring.rules.primary_care) keepToPrimaryCare([provider], reading.isSpecialtyClinic, newReading({}));
  return factsOfProvider(provider);
}
