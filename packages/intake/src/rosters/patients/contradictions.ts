/** Rows that contradict each other, or the campaign. */
import { counted, type Warning } from "@empanel/domain";
import { withoutZeros } from "../../cells/ids.ts";
import { addToGroup } from "../../maps.ts";
import { type Origin, tallyOf, warningOf } from "../../warnings.ts";
import type { Patient } from "./patient.ts";

/** More family names than this at one email address or mobile number are no family. */
const MOST_SHARING = 5;

/** The same for the same words in any order and case, with or without initials. It holds on to no text. */
export function nameSum(name: string): number {
  let [sum, word, letters] = [0, 0, 0];
  for (let at = 0; at <= name.length; at++) {
    const code = at < name.length ? name.charCodeAt(at) | 32 : 0;
    if (code <= 96 && letters > 1) sum = (sum + word) | 0;
    word = code > 96 ? Math.imul(word ^ code, 0x01000193) : 0;
    letters = code > 96 ? letters + 1 : 0;
  }
  return sum;
}

/** `known` are the campaign's ids. A spreadsheet drops leading zeros, and one patient then becomes two. */
export function doubtZeros(ids: string[], origins: Origin[], known = new Map<string, unknown>()): Warning[] {
  const padded = new Map([...known.keys(), ...ids].filter((id) => id[0] === "0").map((id) => [withoutZeros(id), id]));
  if (padded.size === 0) return [];
  const ofKnown = new Set([...known.keys()].map(withoutZeros));
  const hasTwin = (id: string): boolean => ofKnown.has(withoutZeros(id)) || (padded.get(withoutZeros(id)) ?? id) !== id;
  const twins = origins.filter((_, at) => !known.has(ids[at]) && hasTwin(ids[at]));
  return warningOf(
    tallyOf(twins),
    "ids-differ-by-zeros",
    `The ids of ${counted(twins.length, "patient")} differ from another patient's only by leading zeros, which a spreadsheet may have dropped. They count as other people.`,
    "Export the file again with the ids as text.",
  );
}

/** Takes away an email address or a mobile number that strangers share, since each message has a personal link. */
export function dropSharedContacts(patients: Patient[]): Warning[] {
  const sharing = (["email", "mobile"] as const).flatMap((field) => {
    const groups = new Map<string, Patient[]>();
    for (const one of patients) if (one.contact?.[field]) addToGroup(groups, one.contact[field].toLowerCase(), one);
    const families = (group: Patient[]): number =>
      new Set(group.map(({ id, contact }) => contact?.lastName ?? id)).size;
    const shared = [...groups.values()]
      .filter((group) => group.length > MOST_SHARING && families(group) > MOST_SHARING)
      .flat();
    for (const { contact } of shared) if (contact) contact[field] = undefined;
    return shared;
  });
  return warningOf(
    tallyOf([...new Set(sharing)]),
    "shared-contact",
    `Many unrelated patients share one email address or mobile number, such as a front desk's. Nothing is sent to it for ${counted(new Set(sharing).size, "patient")}.`,
    "Give each their own, or reach them by letter or by phone.",
  );
}
