import { counted } from "@empanel/domain";
import { describeLayout } from "../rosters/layout.ts";
import type { PatientField } from "../rosters/patients/fields.ts";
import type { Patient } from "../rosters/patients/patient.ts";
import type { PatientRoster } from "../rosters/patients/roster.ts";
import type { ProviderField } from "../rosters/providers/fields.ts";
import type { Provider } from "../rosters/providers/provider.ts";
import type { ProviderRoster } from "../rosters/providers/roster.ts";
import type { Survey } from "../rosters/survey.ts";
import { hasPlans } from "./insurance.ts";
import { hasAgeRange, isLocated, type Rule } from "./rules.ts";
import type { ScoredPairs } from "./scored-pairs.ts";
import type { Scorer } from "./scorer.ts";
import type { Scoring } from "./settings.ts";

/** One side of something that a rule or a term compares. */
interface Side<Field, Person> {
  fields: Field[];
  lacks?: (person: Person) => boolean;
}

interface Topic {
  /** The rules and terms that read it. */
  readers: (Rule["name"] | keyof Scoring["weights"])[];
  noun: string;
  /** What the providers' side is called, where that differs. */
  providersNoun?: string;
  patients: Side<PatientField, Patient>;
  providers: Side<ProviderField, Provider>;
}

const SITE = ["latitude", "longitude", "zip", "address", "country"] as const;

const TOPICS: Topic[] = [
  {
    readers: ["distance", "greatest distance"],
    noun: "location",
    patients: { fields: [...SITE], lacks: ({ site }) => !site.point },
    providers: { fields: [...SITE], lacks: (one) => !isLocated(one) },
  },
  {
    readers: ["language"],
    noun: "language",
    patients: { fields: ["language"], lacks: ({ languages }) => languages.length === 0 },
    providers: { fields: ["languages", "speaks_language"], lacks: ({ languages }) => languages.length === 0 },
  },
  {
    readers: ["gender"],
    noun: "gender preference",
    providersNoun: "gender",
    patients: { fields: ["gender_preference"], lacks: ({ genderPreference }) => genderPreference.length === 0 },
    providers: { fields: ["gender"], lacks: ({ gender }) => gender.length === 0 },
  },
  {
    readers: ["needs"],
    noun: "needs",
    providersNoun: "specialties",
    patients: { fields: ["needs"], lacks: ({ needs }) => needs.length === 0 },
    providers: { fields: ["interests"], lacks: ({ specialties }) => specialties.length === 0 },
  },
  {
    readers: ["relationship"],
    noun: "earlier provider",
    patients: { fields: ["earlier_providers"], lacks: ({ earlier }) => earlier.length === 0 },
    providers: { fields: [] },
  },
  {
    readers: ["insurance"],
    noun: "insurance",
    patients: { fields: ["insurance"], lacks: ({ plans }) => plans.length === 0 },
    providers: { fields: ["insurance", "accepts_plan", "refused_plans"], lacks: (provider) => !hasPlans(provider) },
  },
  {
    readers: ["age range"],
    noun: "age",
    providersNoun: "age range",
    patients: { fields: ["birth_date", "age"], lacks: ({ age }) => age === undefined },
    providers: { fields: ["min_age", "max_age", "age_range"], lacks: (provider) => !hasAgeRange(provider) },
  },
];

/** Tells the user how the rosters were scored: the columns, weights and rules, and what was missing. */
export function describeScoring(
  patients: PatientRoster,
  providers: ProviderRoster,
  scorer: Scorer,
  { scoring, input, earlier }: Survey,
): string[] {
  // A later file of an ongoing campaign may be one row, which does not show the rules that hold.
  const held = input.known?.providers && earlier?.hasFacts ? earlier.rules : undefined;
  const active = [...scorer.rules.map(({ name }) => name), ...(held ?? []), ...Object.keys(scorer.shares)];
  const used = TOPICS.filter(({ readers }) => readers.some((name) => active.includes(name)));
  const unused = TOPICS.filter((topic) => !used.includes(topic));
  const idlePatient = [
    ...(input.keepContacts ? [] : unused.flatMap((topic) => topic.patients.fields)),
    ...(active.includes("departing provider") || input.ongoing ? [] : ["departing_provider"]),
    ...(active.includes("language") ? [] : ["interpreter"]),
    ...(active.includes("greatest distance") ? [] : ["max_miles"]),
  ];
  const idleProvider = [
    ...unused.flatMap((topic) => topic.providers.fields),
    ...(scoring.rules.open_panel ? [] : ["accepting", "closed", "status"]),
    "office_id",
  ];
  const weights = Object.entries(scorer.shares).map(([name, share]) => `${name} ${Math.round(share * 100)}%`);
  const { max_miles: maxMiles, extra_miles: extraMiles } = scoring.rules;
  const rules = scorer.rules.map(({ name }) => {
    if (name === "far away") return `at most ${extraMiles} miles beyond the nearest provider`;
    return name === "greatest distance" && maxMiles ? `${name} ${maxMiles} miles` : name;
  });
  const weighing =
    weights.length > 0
      ? `Quality weighs ${weights.join(", ")}`
      : "The rosters have nothing to score in common, so every allowed pair has quality 1";
  const offered = providers.providers.filter(({ barred }) => !barred);
  const missing = used.flatMap((topic) => describeMissing(topic, patients.patients, offered));
  const gaps = [
    ...(missing.length > 0 ? [`Missing ${missing.join(", ")}.`] : []),
    ...describeUnmet(patients.patients, scorer),
    ...describeOneSided(unused, patients.patients, providers.providers),
  ];
  const layouts = [
    ...patients.layouts.map((layout) =>
      describeLayout(layout, idlePatient, input.ongoing ? { departing_provider: "current_provider" } : {}),
    ),
    ...providers.layouts.map((layout) => describeLayout(layout, idleProvider)),
  ];
  if (held) return layouts;
  return [
    ...layouts,
    `${weighing}. Hard rules: ${rules.join(", ") || "none apply"}.`,
    ...(scoring.rules.max_miles && !scorer.hasDistance
      ? ["max_miles was not applied, since a roster has no known location."]
      : []),
    ...(gaps.length > 0 ? [gaps.join(" ")] : []),
  ];
}

function describeMissing(topic: Topic, patients: Patient[], providers: Provider[]): string[] {
  return [
    { who: "patient", noun: topic.noun, amount: patients.filter((one) => topic.patients.lacks?.(one)).length },
    {
      who: "provider",
      noun: topic.providersNoun ?? topic.noun,
      amount: providers.filter((one) => topic.providers.lacks?.(one)).length,
    },
  ].flatMap(({ who, noun, amount }) => (amount > 0 ? [`${noun} for ${counted(amount, who)}`] : []));
}

/** What one roster has and the other lacks. */
function describeOneSided(topics: Topic[], patients: Patient[], providers: Provider[]): string[] {
  const wanting = topics.flatMap((topic) => {
    const inPatients = patients.some((one) => topic.patients.lacks?.(one) === false);
    const inProviders = providers.some((one) => topic.providers.lacks?.(one) === false);
    if (inPatients === inProviders || !topic.providers.lacks) return [];
    return inPatients ? `providers' ${topic.providersNoun ?? topic.noun}` : `patients' ${topic.noun}`;
  });
  const place = wanting.some((what) => what.endsWith("location"))
    ? " A US ZIP code, or latitude and longitude, gives a location."
    : "";
  return wanting.length > 0 ? [`Scoring could also use, if the rosters had it: ${wanting.join(", ")}.${place}`] : [];
}

/** Values that match nothing on the other side, which may be a sign of another spelling. */
function describeUnmet(patients: Patient[], { terms }: Scorer): string[] {
  return terms.flatMap(({ name, wishes, offers }) => {
    const unmet = patients.filter(
      (one) => wishes(one).length > 0 && wishes(one).every((wish) => offers(wish).length === 0),
    );
    return unmet.length > 0
      ? [`No provider fits ${counted(unmet.length, "patient")} on ${name}, so it counts as missing for them.`]
      : [];
  });
}

export function describeCut({ rowStart }: ScoredPairs, providers: number, most: number): string[] {
  let cut = 0;
  for (let patient = 0; patient + 1 < rowStart.length; patient++)
    if (rowStart[patient + 1] - rowStart[patient] >= most && most < providers) cut++;
  if (cut === 0) return [];
  return [
    `The rosters are large, so ${counted(cut, "patient")} kept ${most} candidates each: the best by quality, and by quality less the price of a scarce place.`,
  ];
}
