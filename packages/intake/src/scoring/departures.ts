/** Who is leaving. */
import type { Departing } from "@empanel/domain";
import { LIMITS } from "@empanel/domain";
import { count, listed, quote, type Reading } from "../problems.ts";
import type { Patient } from "../rosters/patients/patient.ts";
import type { Provider } from "../rosters/providers/provider.ts";
import type { Survey } from "../rosters/survey.ts";
import { addTo, describeValues, newTally, valuesOf, warningOf } from "../warnings.ts";
import { providerLookup } from "./lookup.ts";

const MOST_NAMED = 20;
/** Of the rows that name a provider. */
const PANEL_SHARE = 0.9;

export interface Departures {
  departing: Departing;
  /** The ids of those whom nobody is offered. */
  leaving: string[];
}

/** Bars the providers who are leaving altogether. One whom only some patients leave is a matter for a rule. */
export function findDepartures(
  patients: Patient[],
  providers: Provider[],
  { input, scoring, earlier }: Survey,
  reading: Reading,
): Departures {
  if (!scoring.rules.departing_provider) return { departing: [], leaving: [] };
  const lookup = providerLookup(providers);
  const names = [...(input.departing ?? []), ...scoring.departing];
  // Whom both the setting and the patients' rows name is known to be leaving, though the providers' roster lacks them.
  const confirmed = new Set<string>();
  const amongNames = providerLookup(names.map((name) => ({ id: name })));
  const named = new Map<number, number>();
  const [lost, unsure] = [newTally(), newTally()];
  for (const patient of patients) {
    if (patient.departing.length === 0) continue;
    const found = patient.departing.map(lookup);
    for (const at of found.flat()) named.set(at, (named.get(at) ?? 0) + 1);
    const isListed = found.some((some) => some.length > 0);
    const [given] = isListed ? [] : patient.departing.flatMap(amongNames);
    if (given !== undefined) confirmed.add(names[given]);
    else if (!isListed) addTo(lost, patient, patient.departing[0]);
    else if (found.some((some) => some.length > 1)) addTo(unsure, patient, patient.departing[0]);
  }

  const strangers = names.filter((name) => lookup(name).length === 0 && !confirmed.has(name));
  const [[sole, share] = [-1, 0]] = [...named].sort((a, b) => b[1] - a[1]);
  const naming = patients.filter(({ departing }) => departing.length > 0).length - lost.count;
  // The roster is one provider's panel, so a row that names nobody, or the odd colleague, is that provider's too.
  const isOnePanel =
    share >= PANEL_SHARE * naming &&
    unsure.count * 2 < naming &&
    share * 2 > patients.length &&
    (!earlier || earlier.leaving.length > 0);
  const now = new Set([
    ...names.flatMap(lookup),
    ...(isOnePanel ? [sole] : []),
    ...[...providers.keys()].filter((at) => providers[at].isLeaving),
  ]);
  const leaving = [...new Set([...(earlier?.leaving ?? []), ...[...now].map((at) => providers[at].id)])];
  const barred = providers.filter(({ id }) => leaving.includes(id));
  for (const provider of barred) provider.barred = "leaving";
  if (barred.length > 0)
    reading.notes.push(
      `Leaving, and so offered to nobody: ${listed(
        barred.map(({ id, name }) => name ?? id),
        MOST_NAMED,
      )}.`,
    );

  const remedy =
    "If they are in the provider roster under another name, name the departing provider by id. If they are not in it, name them as the patient roster does, which confirms it.";
  reading.warnings.push(
    ...warningOf(
      lost,
      "departing-not-found",
      `The departing provider of ${count(lost.count, "patient")} is not among the providers, so nobody was excluded for that: ${describeValues(lost)}.`,
      remedy,
    ),
    ...warningOf(
      unsure,
      "departing-ambiguous",
      `The departing provider of ${count(unsure.count, "patient")} could be any of several, so none of those is offered to them: ${describeValues(unsure)}.`,
      "Give the provider's id or full name.",
    ),
  );
  const stillOffered = [...named.keys()]
    .map((at) => providers[at])
    .filter(({ barred, isOpen, capacity }) => !barred && isOpen && capacity !== 0);
  if (
    stillOffered.length > 0 &&
    now.size === 0 &&
    !input.quality &&
    [...named.values()].some((amount) => amount < patients.length)
  ) {
    reading.warnings.push({
      code: "departing-offered",
      message: `Some patients are leaving ${count(stillOffered.length, "provider")} whom the other patients are still offered: ${listed(
        stillOffered.map(({ id, name }) => name ?? id),
        MOST_NAMED,
      )}.`,
      count: stillOffered.length,
      remedy: "If any of them is leaving the practice, name them as departing, or close their panel.",
    });
  }
  if (strangers.length > 0) {
    const message = `Named as departing, but not among the providers: ${listed(strangers.map(quote), MOST_NAMED)}.`;
    const remedy =
      "Check the spelling, or give the id. If they are not in the provider roster, nobody is offered them.";
    reading.warnings.push({ code: "departing-not-found", message, count: strangers.length, remedy });
  }
  for (const name of names.filter((one) => lookup(one).length > 1)) {
    const message = `${quote(name)} could be any of ${count(lookup(name).length, "provider")}, so none of them is offered.`;
    reading.warnings.push({
      code: "departing-ambiguous",
      message,
      count: lookup(name).length,
      remedy: "Give the provider's id or full name.",
    });
  }
  if (!input.quality && named.size + lost.count + names.length + leaving.length === 0) {
    reading.warnings.push({
      code: "no-departing-provider",
      message:
        "Nothing says who is leaving. If the departing provider is in the provider roster, patients will be offered them.",
      count: patients.length,
      remedy:
        "Name the departing provider, or add a column departing_provider to the patient roster. If nobody is leaving, turn off the rule departing_provider.",
    });
  }

  const byShare = [...new Set([...named.keys(), ...now])].sort((a, b) => (named.get(b) ?? 0) - (named.get(a) ?? 0));
  const unlisted = [...confirmed, ...strangers, ...valuesOf(lost).map(({ value }) => value)]
    .map((name) => name.replace(/ \[.*/, ""))
    .filter((name) => !/[\d/]/.test(name));
  const departing = [
    ...byShare.map((at) => ({ providerId: providers[at].id, name: providers[at].name })),
    ...(isOnePanel ? [] : unlisted.map((name) => ({ name: name.slice(0, LIMITS.nameLength) }))),
  ];
  return { departing: departing.slice(0, MOST_NAMED), leaving };
}
