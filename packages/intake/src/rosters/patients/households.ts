import { counted, LIMITS, type Warning } from "@empanel/domain";
import { ADULT_AGE } from "../../cells/ages.ts";
import { idFault } from "../../cells/ids.ts";
import { generationOf, nameKey } from "../../cells/names.ts";
import { headerKey } from "../../headers.ts";
import { addToGroup } from "../../maps.ts";
import type { Traits } from "../../types.ts";
import { addTo, newTally, type Origin, type Tally, tallyOf, warningOf } from "../../warnings.ts";
import type { Patient } from "./patient.ts";

const STAND_IN = "with-";
const LARGEST_FAMILY = 10;
/** A number, perhaps behind a short prefix, or a UUID. Anything else could be a name or an address. */
const CODE = /^(([a-z]{0,2}|fam|family|case|house(hold)?|guar|acct)[-_#.]?\d+([-_./]?[a-z]?\d*){0,3}|[\da-f-]{16,})$/i;
const CODE_LENGTH = 64;
const PHONE = /^\d{3}[-.]\d{3}[-.]\d{4}$/;
const SELF = /^(self|patient|same|18)$/i;
const HEAD = /^(self|head\b.*|hoh|guarantor|guardian|legal guardian|mother|father|parent|mom|dad|18)$/i;

/** Words that say what a guardian is, and not who. */
const ROLE =
  /^((same|as|the|see|above|self|pay|patient|pt|legal|foster|step|grand|adoptive|mother|father|mom|dad|parents?|guardian|guarantor|spouse|other|state|county|agency|custody|ward|and|of)\W*)+$/i;

export function isMinor({ age }: Patient): boolean {
  return age !== undefined && age < ADULT_AGE;
}

function isCode(text: string): boolean {
  return text.length <= CODE_LENGTH && CODE.test(text) && !PHONE.test(text) && !idFault(text, "patient");
}

/** Stands in for a household's name, which must not be stored. It stays the same as long as that member is listed. */
export function standInId(members: { id: string }[]): string {
  const ids = members.map(({ id }) => id);
  const first = ids.reduce((a, b) => (b.length < a.length || (b.length === a.length && b < a) ? b : a));
  return `${STAND_IN}${first}`.slice(0, LIMITS.idLength);
}

export const isStandInId = (householdId: string): boolean => householdId.startsWith(STAND_IN);

export function largeHouseholds(households: Origin[][]): Warning[] {
  const large = households.filter((members) => members.length > LARGEST_FAMILY);
  const most = large.reduce((size, members) => Math.max(size, members.length), 0);
  return warningOf(
    tallyOf(large.map(([first]) => first)),
    "large-household",
    `More than ${LARGEST_FAMILY} patients are in ${counted(large.length, "household")}, and the largest has ${most}. That may be a care home, an agency or a filler value.`,
    "Empty the household and guarantor cells of patients who need not share a provider.",
  );
}

/** Each patient's traits. Households and guardians come only from columns that name them. */
export function traitsOf(patients: Patient[]): { traits: Traits[]; notes: string[]; warnings: Warning[] } {
  const traits = patients.map((one): Traits => ({ insurance: one.plans[0], isChild: isMinor(one) || undefined }));
  if (!patients.some(({ kin }) => kin)) return { traits, notes: [], warnings: [] };

  const uncertain = newTally();
  const guardians = findGuardians(patients, uncertain);
  const keys = patients.map(({ id, kin, site }, at) => {
    if (!kin) return "";
    const named = SELF.test(kin.guardian) ? id : ROLE.test(kin.guardian) ? "" : kin.guardian;
    const guardian = guardians[at] === undefined ? named : patients[guardians[at]].id;
    const text = kin.household || guardian;
    if (text === "" || /^(0+|-1|y|n|yes|no|true|false)$/i.test(text)) return "";
    if (isCode(text)) return text;
    const isId = !kin.household && (guardians[at] !== undefined || text === id);
    // Families share names, so a name counts only within one ZIP code.
    return isId ? `\0${text}` : `\0${/\d/.test(text) ? headerKey(text) : nameKey(text)}\0${site.zip}`;
  });
  for (const [ward, guardian] of guardians.entries()) if (guardian !== undefined) keys[guardian] ||= keys[ward];
  const households = new Map<string, number[]>();
  for (const [at, key] of keys.entries()) if (key) addToGroup(households, key, at);

  let unguarded = 0;
  for (const [key, members] of households) {
    const householdId = key[0] === "\0" ? standInId(members.map((at) => patients[at])) : key;
    const head = members.find((at) => !traits[at].isChild && HEAD.test(patients[at].kin?.relationship ?? ""));
    for (const at of members) {
      traits[at].householdId = householdId;
      if (!traits[at].isChild) continue;
      const { guardian: named = "", household } = patients[at].kin ?? {};
      const guardian = guardians[at] ?? (named && household && !isCode(named) && !ROLE.test(named) ? undefined : head);
      if (guardian !== undefined && keys[guardian] === key && !traits[guardian].isChild)
        traits[at].guardianId = patients[guardian].id;
      else unguarded++;
    }
  }
  const shared = [...households.values()].filter((members) => members.length > 1);
  const notes = [`Found ${counted(shared.length, "household")} of two or more patients.`];
  if (unguarded > 0)
    notes.push(
      `No guardian or guarantor is among the patients for ${counted(unguarded, "minor")}, who will each answer by their own link.`,
    );
  const doubts = warningOf(
    uncertain,
    "uncertain-guardian",
    `The guardian or guarantor of ${counted(uncertain.count, "minor")} is uncertain: the name fits two adults, or one with another Jr or Sr. Each will answer by their own link.`,
    "Name the guardian by their patient id.",
  );
  const large = largeHouseholds(shared.map((members) => members.map((at) => patients[at])));
  return { traits, notes, warnings: [...doubts, ...large] };
}

/** The position of the patient whom each row names as its guardian, by id or else by a name that only one has. */
function findGuardians(patients: Patient[], uncertain: Tally): (number | undefined)[] {
  if (!patients.some(({ kin }) => kin?.guardian)) return [];
  const byId = new Map(patients.map(({ id }, at) => [id, at]));
  const keyOf = ({ kin, site }: Patient, name: string): string => `${nameKey(name)}\0${kin?.household || site.zip}`;
  const byName = new Map<string, number[]>();
  if (patients.some(({ kin }) => kin?.guardian && !/\d/.test(kin.guardian))) {
    for (const [at, patient] of patients.entries()) {
      if (!patient.kin?.name || isMinor(patient)) continue;
      addToGroup(byName, keyOf(patient, patient.kin.name), at);
    }
  }
  return patients.map((patient) => {
    const { guardian = "", household = "" } = patient.kin ?? {};
    if (!guardian) return undefined;
    const at = byId.get(guardian);
    if (at === undefined) {
      const alike = (byName.size > 0 && byName.get(keyOf(patient, guardian))) || [];
      const same = alike.filter((one) => generationOf(patients[one].kin?.name ?? "") === generationOf(guardian));
      if (same.length === 1 && (alike.length === 1 || generationOf(guardian))) return same[0];
      if (alike.length > 0 && isMinor(patient)) addTo(uncertain, patient);
      return undefined;
    }
    // The number of a guarantor's account can happen to be a stranger's record number, whose own row then has another.
    const own = patients[at].kin;
    const isOwn = !own?.guardian || own.guardian === guardian || SELF.test(own.guardian);
    return isOwn || (household && own.household === household) ? at : undefined;
  });
}
