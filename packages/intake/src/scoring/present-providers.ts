/** In the roster of an ongoing campaign, a column such as PCP is the provider whom the patient has. */
import { counted } from "@empanel/domain";
import { remembered } from "../maps.ts";
import type { Reading } from "../problems.ts";
import type { PatientRoster } from "../rosters/patients/roster.ts";
import type { Provider } from "../rosters/providers/provider.ts";
import type { Survey } from "../rosters/survey.ts";
import { addTo, describeValues, newTally, warningOf } from "../warnings.ts";
import { providerLookup } from "./lookup.ts";

const SAYS_NOBODY =
  /\b(un-?(assigned|attributed|empaneled|known)|not (yet )?(assigned|selected|on file|listed)|(no|needs?( a)?) (pcp|provider|doctor|primary|physician|gp)|none|pending|tb[ad]|to be (assigned|determined))\b|^0+$/i;
/** A column that is empty for so many who should have a provider was not exported. */
const MANY = 50;
const IF_ACCEPTED = "If you go ahead, they count as new patients, and are asked to choose.";

/** The providers whom a patient's cells could mean. It is absent where they mean that there is none. */
function meaningFinder(providers: Provider[], departed: string[]): (texts: string[]) => number[] | undefined {
  const lookup = providerLookup(providers);
  const amongDeparted = providerLookup(departed.map((id) => ({ id })));
  const isNobody = (text: string): boolean =>
    lookup(text).length > 0
      ? lookup(text).every(
          (at) => providers[at].isVacant || (providers[at].barred && SAYS_NOBODY.test(providers[at].name ?? "")),
        )
      : SAYS_NOBODY.test(text) || amongDeparted(text).length > 0;
  const meaningOf = remembered((key: string): number[] | "nobody" => {
    const texts = key.split("\n").filter((text) => text !== "" && !isNobody(text));
    if (texts.length === 0) return "nobody";
    const lists = texts.map(lookup).filter(({ length }) => length > 0);
    const all = [...new Set(lists.flat())];
    // An id beside a name tells namesakes apart, and a specialist beside a primary care provider is not meant.
    const agreed = all.filter((at) => lists.every((list) => list.includes(at)));
    const offered = all.filter((at) => !providers[at].barred);
    return [agreed, offered].find(({ length }) => length > 0) ?? all;
  });
  return (texts) => {
    const meant = meaningOf(texts.join("\n"));
    return meant === "nobody" ? undefined : meant;
  };
}

/** Gives each patient their provider. Only those who are new to the campaign are in doubt, since it keeps the others as they are. */
export function findPresentProviders(
  { patients, layouts }: PatientRoster,
  providers: Provider[],
  { input, scoring }: Survey,
  reading: Reading,
): void {
  const meaningOf = meaningFinder(providers, [...(input.departing ?? []), ...scoring.departing]);
  const known = new Map(input.known?.providers?.map((one) => [one.id, one]));
  const [lost, unsure, orphaned, untold] = [newTally(), newTally(), newTally(), newTally()];
  // A report may have a heading for each provider in place of a column, and a FHIR export always has the column.
  const namesAnyone = patients.some(({ departing }) => departing.length > 0);
  const hasColumn = layouts.every(({ columns }) => columns.departing_provider);
  const settled = patients.filter(({ id }) => !input.known || input.known.patients.get(id) !== undefined);
  const isEmptied = settled.length >= MANY || (!input.known && patients.some(({ resource }) => resource));
  for (const patient of patients) {
    const isNew = !input.known?.patients.has(patient.id);
    const meant = meaningOf(patient.departing);
    if (!namesAnyone && isNew && (!hasColumn || isEmptied)) addTo(untold, patient);
    if (!meant) continue;
    const { id, name = id, barred } = providers[meant[0]] ?? {};
    if (meant.length !== 1) {
      if (isNew) addTo(meant.length === 0 ? lost : unsure, patient, patient.departing.join(" | "));
    } else if (isNew && known.has(id) && (known.get(id)?.standing === "gone" || barred === "absent"))
      addTo(orphaned, patient, name);
    else Object.assign(patient, { providerId: id, realProviders: meant });
  }
  if (orphaned.count > 0)
    reading.notes.push(
      `The provider of ${counted(orphaned.count, "new patient")} has left, so they have none: ${describeValues(orphaned)}.`,
    );
  reading.warnings.push(
    ...warningOf(
      // One new patient is plainly an arrival.
      input.known && untold.count === 1 ? newTally() : untold,
      "no-provider-column",
      `Nothing says which provider each patient has, so ${counted(untold.count, "patient")} would have none.`,
      `Add a column current_provider or PCP, or choose the column that holds it. ${IF_ACCEPTED}`,
    ),
    ...warningOf(
      lost,
      "provider-not-found",
      `The provider of ${counted(lost.count, "patient")} is not among the providers: ${describeValues(lost)}.`,
      `Add them to the provider roster, or write their id or NPI in the patient roster. ${IF_ACCEPTED}`,
    ),
    ...warningOf(
      unsure,
      "provider-ambiguous",
      `The provider of ${counted(unsure.count, "patient")} could be any of several: ${describeValues(unsure)}.`,
      `Write one provider's id, NPI or full name in the patient roster. ${IF_ACCEPTED}`,
    ),
  );
}
