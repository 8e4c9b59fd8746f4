import {
  cohortOf,
  mayGain,
  NOBODY,
  patientWithId,
  placesLeft,
  type ReadonlyCampaign,
  type ReadonlyPatient,
} from "@empanel/domain";
import { answerersOf, answeringRows } from "@empanel/intake";
import type { Households, Instance } from "@empanel/matching";

/**
 * For each of these patients, who may be of a cohort's draft, the one whose link answers for them. A guardian who is
 * placed still answers. One who has withdrawn gets no messages, so their children are left to their own links.
 */
export function answerersIn(campaign: ReadonlyCampaign, patients: readonly ReadonlyPatient[]): ReadonlyPatient[] {
  let given: Map<string, ReadonlyPatient> | undefined;
  return answerersOf(patients, (id) => {
    const enrolled = patientWithId(campaign, id);
    if (enrolled) return enrolled.status === "withdrawn" ? undefined : enrolled;
    given ??= new Map(patients.map((patient) => [patient.id, patient]));
    return given.get(id);
  });
}

function householdsOf(
  campaign: ReadonlyCampaign,
  patients: readonly ReadonlyPatient[],
  answerers: ReadonlyPatient[],
  isExpected: (patient: ReadonlyPatient) => boolean,
): Households | undefined {
  const numbers = new Map<string, number>();
  const of = Int32Array.from(patients, ({ householdId }) => {
    if (householdId === undefined) return -1;
    const number = numbers.get(householdId) ?? numbers.size;
    numbers.set(householdId, number);
    return number;
  });
  if (numbers.size === 0) return undefined;
  const placed = [...numbers.keys()].map((householdId) =>
    (campaign.households.get(householdId) ?? [])
      .map((member) => campaign.patients[member])
      .filter(({ match }) => match !== NOBODY),
  );
  return {
    of,
    isChild: Uint8Array.from(patients, ({ isChild }) => (isChild ? 1 : 0)),
    answeredBy: answeringRows(
      patients,
      answerers.map((answerer, row) => (isExpected(patients[row]) ? answerer : undefined)),
    ),
    placedWith: placed.map((members) => members.map(({ match }) => match)),
    childrenPlacedWith: placed.map((members) => members.filter(({ isChild }) => isChild).map(({ match }) => match)),
  };
}

/** Per provider, whether they may gain a patient once any of these who are still joining have joined. */
export function gainersFor(campaign: ReadonlyCampaign, patients: readonly ReadonlyPatient[]): boolean[] {
  const joining = patients.find(({ position }) => position === NOBODY);
  const leaving = new Set(joining && cohortOf(campaign, joining).definition.leaving);
  return campaign.providers.map((provider) => mayGain(provider) && !leaving.has(provider.id));
}

/**
 * The problem that is left: these patients, who may be of a cohort's draft, and the places that are free.
 * It pairs nobody with a provider whom they have declined, or who gains none. A family answers without those of its
 * members for whom no answer is expected, such as one whose cohort's round has ended.
 */
export function remainingInstance(
  campaign: ReadonlyCampaign,
  patients: readonly ReadonlyPatient[],
  isExpected: (patient: ReadonlyPatient) => boolean = () => true,
): Instance {
  const { providers } = campaign;
  const gains = gainersFor(campaign, patients);
  const most = patients.reduce((pairs, patient) => pairs + patient.endPair - patient.firstPair, 0);
  const rowStart = new Int32Array(patients.length + 1);
  const provider = new Int32Array(most);
  const quality = new Float64Array(most);
  let pairs = 0;
  patients.forEach((patient, row) => {
    for (let pair = patient.firstPair; pair < patient.endPair; pair++) {
      const position = patient.pairs.providers[pair];
      if (!gains[position] || patient.declined.includes(position)) continue;
      provider[pairs] = position;
      quality[pairs++] = patient.pairs.quality[pair];
    }
    rowStart[row + 1] = pairs;
  });
  const answerers = answerersIn(campaign, patients);
  return {
    patients: patients.length,
    providers: providers.length,
    capacity: Int32Array.from(providers, (one, position) => (gains[position] ? placesLeft(one) : 0)),
    rowStart,
    provider: provider.subarray(0, pairs),
    quality: quality.subarray(0, pairs),
    responseRate: answerers.some(({ responseRate }) => responseRate !== undefined)
      ? Float64Array.from(answerers, ({ responseRate }) => responseRate ?? Number.NaN)
      : undefined,
    priority: patients.some(({ priority }) => priority !== undefined)
      ? Float64Array.from(patients, ({ priority }) => priority ?? 1)
      : undefined,
    panelSize: Int32Array.from(providers, ({ panelSize = 0, holders }) => panelSize + holders.size),
    households: householdsOf(campaign, patients, answerers, isExpected),
  };
}
