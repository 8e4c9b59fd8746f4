/** Who is leaving. */

import { counted, type Departing, LIMITS, type Warning } from "@empanel/domain";
import { parseName } from "../cells/names.ts";
import { wordsOf } from "../cells/words.ts";
import { remembered } from "../maps.ts";
import { listed, quote, type Reading } from "../problems.ts";
import type { Patient } from "../rosters/patients/patient.ts";
import type { PatientRoster } from "../rosters/patients/roster.ts";
import type { Provider } from "../rosters/providers/provider.ts";
import type { Survey } from "../rosters/survey.ts";
import { addTo, describeValues, newTally, type Tally, valuesOf, warningOf } from "../warnings.ts";
import { providerLookup } from "./lookup.ts";
import { forgetOwnPlacings, leaveOutOthers, namesWhoLeaves } from "./own-patients.ts";

const MOST_NAMED = 20;
/** Of the rows that name a provider. */
const PANEL_SHARE = 0.9;
const GIVE_ID = "Give the provider's id or full name.";

export interface Departures {
  departing: Departing;
  /** The ids of those whom nobody is offered. */
  leaving: string[];
  /** Who is leaving by the user's word or by nearly all rows, and is not in the provider roster. */
  unlistedDeparting?: string[];
}

type Lookup = ReturnType<typeof providerLookup>;

/** Whom the patients' rows name. */
interface Mentions {
  /** How many patients name the provider at each position, the most named first. */
  named: [provider: number, patients: number][];
  found: number;
  lost: Tally;
  unsure: Tally;
}

/**
 * Bars the providers who are leaving altogether, and leaves out the patients of those who stay. While it is not known who
 * leaves, each patient is kept from the provider of their own row, which is a matter for a rule.
 */
export function findDepartures(
  roster: PatientRoster | undefined,
  providers: Provider[],
  survey: Survey,
  reading: Reading,
): Departures {
  const { input, scoring, earlier } = survey;
  if (!scoring.rules.departing_provider) return { departing: [], leaving: [] };
  const isExplicit = namesWhoLeaves(survey);
  const isUpdate = earlier !== undefined && !earlier.isForNewCohort;
  if (roster && !isExplicit) forgetOwnPlacings(roster.patients, providers, survey);
  const patients = roster?.patients.filter(({ id }) => isExplicit || !input.known?.patients.has(id)) ?? [];
  const lookup = providerLookup(providers);
  const names = [...(input.departing ?? []), ...scoring.departing];
  const mentions = countMentions(patients, lookup);
  const { named, found, lost, unsure } = mentions;
  const [[sole, share] = [-1, 0]] = named;
  const said = new Set([...names.flatMap(lookup), ...[...providers.keys()].filter((at) => providers[at].isLeaving)]);
  const strangers = names.filter((name) => lookup(name).length === 0);
  const amongStrangers = providerLookup(strangers.map((id) => ({ id })));
  const confirmed = [...lost.values.keys()].filter((text) => amongStrangers(text).length > 0);
  // Whether some row names one who is said to be leaving.
  const hasTheirs = named.some(([at]) => said.has(at)) || confirmed.length > 0;
  // The roster is one provider's panel, so a row that names nobody is that provider's too.
  const isOnePanel =
    (isExplicit || !hasTheirs) &&
    share >= PANEL_SHARE * found &&
    unsure.count * 2 < found &&
    share * 2 > patients.length &&
    (!isUpdate || (isExplicit && earlier.leaving.length > 0));
  const now = new Set([...said, ...(isOnePanel ? [sole] : [])]);
  const leaving = new Set([...(earlier?.leaving ?? []), ...[...now].map((at) => providers[at].id)]);
  const barred = providers.filter(({ id }) => leaving.has(id));
  for (const provider of barred) provider.barred = "leaving";
  if (barred.length > 0) reading.notes.push(`Leaving, and so offered to nobody: ${namesOf(barred)}.`);

  describeUnlisted(strangers, confirmed, mentions, providers, reading);
  reading.warnings.push(...doubtNamesakes(names, unsure, lookup));
  const panels = valuesOf(lost).filter(
    ({ count }) => count >= PANEL_SHARE * (found + lost.count) && count * 2 > patients.length,
  );
  const unlistedDeparting = [...strangers, ...panels.map(({ value }) => value)];
  const leavesOut = roster !== undefined && !isExplicit && (isUpdate || hasTheirs || isOnePanel || panels.length > 0);
  // A colleague whose row has an end date is offered to nobody, but their patients are not the ones who were meant.
  const meant = names.flatMap(lookup);
  const isNamed = confirmed.length > 0 || named.some(([at]) => meant.includes(at));
  const theirs = isUpdate || isNamed ? meant : [...now];
  if (leavesOut) {
    const ids = [...theirs.map((at) => providers[at].id), ...((isUpdate && input.known?.left) || [])];
    leaveOutOthers(roster, providers, ids, survey, reading);
  }
  if (!isExplicit && isOnePanel && meant.length > 0 && !said.has(sole)) {
    reading.warnings.push({
      code: "departing-not-found",
      message: `Named as leaving: ${namesOf(meant.map((at) => providers[at]))}. But these are the patients of ${namesOf([providers[sole]])}, who is taken to be leaving too.`,
      remedy: "Check the patient roster, and who is named as leaving.",
    });
  }
  if (!input.quality && now.size === 0 && !leavesOut)
    reading.warnings.push(...doubtStillOffered(named, patients.length, providers));
  const hasNew = !isUpdate || patients.length > 0;
  if (!input.quality && hasNew && found + lost.count + names.length + leaving.size === 0) {
    reading.warnings.push({
      code: "no-departing-provider",
      message:
        "Nothing says who is leaving. If the departing provider is in the provider roster, patients will be offered them.",
      count: patients.length,
      remedy:
        "Name the departing provider, or add a column departing_provider to the patient roster. If nobody is leaving, turn off the rule departing_provider.",
    });
  }

  const unlisted = (strangers.length > 0 ? strangers : valuesOf(lost).map(({ value }) => value))
    .map((name) => name.replace(/ \[.*/, "").slice(0, LIMITS.nameLength))
    .filter((name) => !/[\d/]/.test(name));
  const departing = [
    ...[...new Set([...named.map(([at]) => at), ...now])]
      .filter((at) => !leavesOut || theirs.includes(at))
      .map((at) => ({
        providerId: providers[at].id,
        name: providers[at].name,
      })),
    ...(isOnePanel ? [] : unlisted.map((name) => ({ name }))),
  ];
  return { departing: departing.slice(0, MOST_NAMED), leaving: [...leaving], unlistedDeparting };
}

function namesOf(providers: Provider[]): string {
  return listed(
    providers.map(({ id, name }) => name ?? id),
    MOST_NAMED,
  );
}

function countMentions(patients: Patient[], lookup: Lookup): Mentions {
  const named = new Map<number, number>();
  const [lost, unsure] = [newTally(), newTally()];
  const meaningOf = remembered((texts: string[]) => ({
    meant: [...new Set(texts.flatMap(lookup))],
    isUnsure: texts.some((text) => lookup(text).length > 1),
  }));
  let found = 0;
  for (const patient of patients) {
    if (patient.departing.length === 0) continue;
    const { meant, isUnsure } = meaningOf(patient.departing);
    for (const at of meant) named.set(at, (named.get(at) ?? 0) + 1);
    if (meant.length === 0) addTo(lost, patient, patient.departing[0]);
    else found++;
    if (isUnsure) addTo(unsure, patient, patient.departing[0]);
  }
  return { named: [...named].sort((a, b) => b[1] - a[1]), found, lost, unsure };
}

/** A provider roster often leaves out the one who departs. That is a doubt only if it may have them in another form. */
function describeUnlisted(
  strangers: string[],
  confirmed: string[],
  { lost, found }: Mentions,
  providers: Provider[],
  reading: Reading,
): void {
  const values = [...lost.values.keys()];
  const isConfirmed = values.length > 0 && confirmed.length === values.length;
  const doubted = isConfirmed ? [] : strangers.filter((name) => !isSurelyAbsent(name, providers));
  const isOneAbsent = found === 0 && values.length === 1 && isSurelyAbsent(values[0], providers);
  const absent = strangers.length > 0 ? strangers.filter((name) => !doubted.includes(name)) : isOneAbsent ? values : [];
  if (absent.length > 0)
    reading.notes.push(`Leaving, and not in the provider roster: ${listed(absent.map(quote), MOST_NAMED)}.`);
  if (!isConfirmed && !isOneAbsent) {
    const message = `The departing provider of ${counted(lost.count, "patient")} is not among the providers, so nobody was excluded for that: ${describeValues(lost)}.`;
    const remedy =
      "If they are in the provider roster under another name, name the departing provider by id. If they are not in it, name them as the patient roster does, which confirms it.";
    reading.warnings.push(...warningOf(lost, "departing-not-found", message, remedy));
  }
  if (doubted.length > 0) {
    reading.warnings.push({
      code: "departing-not-found",
      message: `Named as departing, but not found among the providers: ${listed(doubted.map(quote), MOST_NAMED)}.`,
      count: doubted.length,
      remedy: "If they are in the provider roster, check the spelling, or give their id.",
    });
  }
}

/** A name is surely absent if every provider has a name and none is like it, and an id if it is of the providers' own kind. */
function isSurelyAbsent(text: string, providers: Provider[]): boolean {
  if (/^\d{10}$/.test(text)) return providers.every(({ id, npi = id }) => /^\d{10}$/.test(npi));
  const prefix = /^(\p{L}+[-_]?)\d+$/u.exec(text)?.[1];
  if (prefix) return providers.every(({ id }) => id.replace(/\d+$/, "") === prefix);
  const family = wordsOf(parseName(text).family.join(" ")).split(" ");
  if (/[\d/]/.test(text) || !/[ ,.]/.test(text)) return false;
  return providers.every(
    ({ name }) =>
      name &&
      !wordsOf(name)
        .split(" ")
        .some((word) => family.some((own) => areAlike(own, word))),
  );
}

/** Whether two words differ by no more than a slip: one letter, two that are swapped, or two of a long word. */
function areAlike(a: string, b: string): boolean {
  const shortest = Math.min(a.length, b.length);
  let same = 0;
  while (same < shortest && a[same] === b[same]) same++;
  for (let back = 1; same < shortest && a.at(-back) === b.at(-back); back++) same++;
  const differing = Math.max(a.length, b.length) - same;
  const isSwap = [...a].sort().join() === [...b].sort().join();
  return same >= 2 && differing <= (isSwap || shortest > 6 ? 2 : 1);
}

function doubtNamesakes(names: string[], unsure: Tally, lookup: Lookup): Warning[] {
  const message = `The departing provider of ${counted(unsure.count, "patient")} could be any of several, so none of those is offered to them: ${describeValues(unsure)}.`;
  return [
    ...warningOf(unsure, "departing-ambiguous", message, GIVE_ID),
    ...names
      .filter((name) => lookup(name).length > 1)
      .map((name) => ({
        code: "departing-ambiguous",
        message: `${quote(name)} could be any of ${counted(lookup(name).length, "provider")}, so none of them is offered.`,
        count: lookup(name).length,
        remedy: GIVE_ID,
      })),
  ];
}

/** Where two leave at once, the patients of each would be offered the other. */
function doubtStillOffered(named: Mentions["named"], patients: number, providers: Provider[]): Warning[] {
  const offered = named
    .flatMap(([at, amount]) => (amount < patients ? providers[at] : []))
    .filter(({ barred, isOpen, capacity }) => !barred && isOpen && capacity !== 0);
  if (offered.length === 0) return [];
  return [
    {
      code: "departing-offered",
      message: `Some patients are leaving ${counted(offered.length, "provider")} whom the other patients are still offered: ${namesOf(offered)}.`,
      count: offered.length,
      remedy: "If any of them is leaving the practice, name them as departing, or close their panel.",
    },
  ];
}
