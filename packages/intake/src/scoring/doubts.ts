/** Warnings from holding the two rosters against each other. */

import { counted, formats, type Warning } from "@empanel/domain";
import { remembered } from "../maps.ts";
import { listed, quote } from "../problems.ts";
import type { Patient } from "../rosters/patients/patient.ts";
import type { Provider } from "../rosters/providers/provider.ts";
import type { Survey } from "../rosters/survey.ts";
import type { Clinic } from "../types.ts";
import { addTo, describeValues, type Origin, tallyOf, warningOf } from "../warnings.ts";
import { hasPlans, refusalFinder } from "./insurance.ts";
import { hasAgeRange, isLocated, limitsAges } from "./rules.ts";
import type { ScoredPairs } from "./scored-pairs.ts";

/** Hard rules that only one roster has the data for. */
export function doubtRules(patients: Patient[], providers: Provider[], { scoring: { rules } }: Survey): Warning[] {
  const offered = providers.filter(({ barred }) => !barred);
  const oneSided = (
    isOn: boolean,
    ofPatients: Patient[],
    ofProviders: Provider[],
    what: string,
    columns: [string, string],
  ): Warning[] => {
    if (!isOn || ofPatients.length > 0 === ofProviders.length > 0) return [];
    const [has, lacks] = ofPatients.length > 0 ? ["patient", "provider"] : ["provider", "patient"];
    const tally = ofPatients.length > 0 ? tallyOf(ofPatients) : tallyOf(ofProviders);
    const message = `The ${has} roster gives ${what} for ${counted(tally.count, has)}, but the ${lacks} roster gives none, so that rule was not applied.`;
    return warningOf(
      tally,
      "one-sided-rule",
      message,
      `Add a column ${columns[lacks === "patient" ? 0 : 1]} to the ${lacks} roster, or choose the column that holds it, or turn the rule off.`,
    );
  };
  const aged = patients.filter(({ age }) => age !== undefined);
  const saysAges = (one: Provider): boolean => hasAgeRange(one) || one.practices.length > 0;
  return [
    ...oneSided(
      rules.insurance,
      patients.filter(({ plans }) => plans.length > 0),
      providers.filter(hasPlans),
      "insurance",
      ["insurance", "insurance"],
    ),
    ...oneSided(rules.age, aged, aged.length > 0 ? providers.filter(saysAges) : offered.filter(limitsAges), "ages", [
      "birth_date or age",
      "age_range or specialty",
    ]),
  ];
}

/** Rows that lack what a hard rule needs, where others have it. */
export function doubtUnchecked(patients: Patient[], providers: Provider[], { scoring: { rules } }: Survey): Warning[] {
  const offered = providers.filter(({ barred, isOpen }) => !barred && isOpen);
  const doubt = (lacking: Origin[], who: string, what: string, effect: string): Warning[] =>
    warningOf(
      tallyOf(lacking),
      "unchecked-rule",
      `The ${what} of ${counted(lacking.length, who)} is missing, so the rule on ${effect}.`,
      `Fill in the ${what}.`,
    );
  const checksAges = rules.age && patients.some(({ age }) => age !== undefined) && offered.some(limitsAges);
  const limited = patients.filter(({ maxMiles }) => rules.max_miles || maxMiles !== undefined);
  const unlocated = limited.length === 0 ? [] : offered.filter((one) => !isLocated(one) && !one.isKnownOnly);
  const ageless = checksAges ? patients.filter(({ age }) => age === undefined) : [];
  const uncovered = patients.filter(({ plans, hasOtherPlan }) => hasOtherPlan && plans.length === 0);
  const checksPlans = rules.insurance && offered.some(hasPlans);
  return [
    ...doubt(checksPlans ? uncovered : [], "patient", "current medical plan", "insurance cannot be checked"),
    ...doubt(
      ageless,
      "patient",
      "birth date or age",
      "ages cannot be checked. They are offered only providers who take every age, wherever one has places",
    ),
    ...doubt(
      limited.filter(({ site }) => !site.point),
      "patient",
      "location",
      "the greatest distance cannot be checked. They may be offered anyone",
    ),
    ...doubt(
      unlocated,
      "provider",
      "location",
      "the greatest distance cannot be checked. They are offered only where nobody else has places",
    ),
  ];
}

/** The patients' plans that no provider accepts. */
export function doubtPlans(patients: Patient[], providers: Provider[], survey: Survey): Warning[] {
  const offered = providers.filter(({ barred }) => !barred);
  const { scoring, unacceptedPlans: tally } = survey;
  survey.providersPlans = [
    ...new Set(
      offered.flatMap(({ plans, planAnswers }) => [
        ...plans,
        ...[...planAnswers].flatMap(([plan, accepts]) => (accepts ? plan : [])),
      ]),
    ),
  ].sort();
  if (!scoring.rules.insurance || !offered.some(hasPlans)) return [];
  // A provider who lists no plan takes any, and would hide a name that is only spelled another way.
  const listing = offered.filter(hasPlans);
  const refusing = refusalFinder(listing, scoring.plans);
  const acceptersOf = remembered((plans: string[]) => {
    const refused = new Set(refusing(plans));
    return listing.filter((_, at) => !refused.has(at));
  });
  // So would a pediatrician who takes every plan, for an adult.
  const takesAge = ({ minAge = 0, maxAge = Infinity }: Provider, { age }: Patient): boolean =>
    age === undefined || !scoring.rules.age || (age >= minAge && age <= maxAge);
  for (const patient of patients) {
    const accepters = acceptersOf(patient.plans);
    const suits = (provider: Provider): boolean => takesAge(provider, patient);
    if (accepters.length === 0 || (!accepters.some(suits) && listing.some(suits)))
      addTo(tally, patient, ...patient.plans);
  }
  return warningOf(
    tally,
    "plan-not-accepted",
    `No provider who could take them lists the insurance of ${counted(tally.count, "patient")}: ${describeValues(tally)}.`,
    `If it is another name for a plan that they list, map the one to the other (under plans, in a scoring file). They list ${listed(survey.providersPlans.map(quote), 12)}.`,
  );
}

const FAR_MILES = 50;

/** Patients who have set no limit of their own, and whom only distant providers can take. */
export function doubtDistances(
  patients: Patient[],
  { rowStart, provider, reasons }: ScoredPairs,
  capacity: number[],
): Warning[] {
  const far = patients.filter(({ maxMiles, providerId }, patient) => {
    let hasFar = false;
    for (let pair = rowStart[patient]; pair < rowStart[patient + 1]; pair++) {
      if (capacity[provider[pair]] === 0) continue;
      if (!(reasons.miles[pair] > FAR_MILES)) return false;
      hasFar = true;
    }
    return hasFar && maxMiles === undefined && !providerId;
  });
  return warningOf(
    tallyOf(far),
    "far-away",
    `Every provider who can take them is over ${FAR_MILES} miles away for ${counted(far.length, "patient")}.`,
    "Check their addresses, since they may have moved. The rule max_miles sets a greatest distance.",
  );
}

const MANY_SHARE = 0.05;

export function doubtExclusions(patients: Patient[], excluded: Clinic["excluded"]): Warning[] {
  if (excluded.length < patients.length * MANY_SHARE) return [];
  const tally = tallyOf(
    excluded.map(({ patient, reason }) => ({ file: patients[patient].file, row: patients[patient].row, reason })),
    ({ reason }) => [reason.split(":")[0]],
  );
  return warningOf(
    tally,
    "no-provider",
    `The hard rules leave no provider for ${formats.whole(excluded.length)} of ${counted(patients.length, "patient")}. By rule: ${describeValues(tally)}.`,
    "Check that both rosters say these things in the same words, add providers who can take these patients, or turn the rule off.",
  );
}
