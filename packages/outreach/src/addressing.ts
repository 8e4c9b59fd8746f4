/** To whom a message goes, and by which way. A guardian gets one for themselves and their children. */
import type { Contacts } from "@empanel/directory";
import {
  type Failure,
  heardBy,
  householdOf,
  isWanted,
  type MessageKind,
  owedBy,
  patientWithId,
  type ReadonlyCampaign,
  type ReadonlyPatient,
} from "@empanel/domain";
import type { Contact } from "@empanel/intake";
import { areSiblings, familyOf } from "./choosing.ts";

type ContactLookup = Omit<Contacts, "version">;

export interface Addressed {
  /** Whose name, address and link it has. */
  addressee: ReadonlyPatient;
  /** Whom it is about, which need not include the addressee. */
  party: ReadonlyPatient[];
}

/** The channels that are set up. */
export interface Ways {
  email: boolean;
  webhook: boolean;
}

/** A child who has a refusal that the other lacks is written to by themselves, so that it holds. */
export function addresseeOf(
  campaign: ReadonlyCampaign,
  patient: ReadonlyPatient,
  contacts: ContactLookup,
): ReadonlyPatient {
  if (!patient.isChild) return patient;
  const other =
    patient.guardianId === undefined
      ? householdOf(campaign, patient).find((one) => areSiblings(patient, one, contacts))
      : patientWithId(campaign, patient.guardianId);
  if (!other || other.status === "withdrawn" || !familyOf(campaign, other, contacts).includes(patient)) return patient;
  const [own, theirs] = [contacts.get(patient.id), contacts.get(other.id)];
  const refusesMore = own?.optOut.some((channel) => !theirs?.optOut.includes(channel));
  return (own && !theirs) || (own?.email && !theirs?.email) || refusesMore ? patient : other;
}

/** The patient, and all whose messages go to the patient's addresses. */
export function sharingAddress(
  campaign: ReadonlyCampaign,
  patient: ReadonlyPatient,
  contacts: ContactLookup,
): ReadonlyPatient[] {
  return familyOf(campaign, patient, contacts).filter(
    (one) => one === patient || addresseeOf(campaign, one, contacts) === patient,
  );
}

export function addressed(
  campaign: ReadonlyCampaign,
  patients: readonly ReadonlyPatient[],
  contacts: ContactLookup,
): Addressed[] {
  const parties = new Map<ReadonlyPatient, ReadonlyPatient[]>();
  for (const patient of patients) {
    const addressee = addresseeOf(campaign, patient, contacts);
    const party = parties.get(addressee) ?? [];
    parties.set(addressee, patient === addressee ? [patient, ...party] : [...party, patient]);
  }
  return Array.from(parties, ([addressee, party]) => ({ addressee, party }));
}

/** A child is bound by the refusal of anyone in the household who has the same address. */
export function refuses(
  campaign: ReadonlyCampaign,
  patient: ReadonlyPatient,
  contacts: ContactLookup,
  channel: "email" | "text" | "letter",
): boolean {
  const own = contacts.get(patient.id);
  if ((own?.optOut ?? patient.optOut)?.includes(channel)) return true;
  const addressOf = (contact?: Contact): string | undefined =>
    ({ email: contact?.email?.toLowerCase(), text: contact?.mobile, letter: contact?.address.join() })[channel] ||
    undefined;
  const household = (patient.isChild && campaign.households.get(patient.householdId ?? "")) || [];
  return household.some((member) => {
    const { id } = campaign.patients[member];
    const theirs = contacts.get(id);
    const isShared = addressOf(own) === undefined ? id === patient.guardianId : addressOf(own) === addressOf(theirs);
    return isShared && theirs?.optOut.includes(channel);
  });
}

/** Mail comes first. The webhook needs no address, since a portal knows a patient by id. */
export function wayTo(
  campaign: ReadonlyCampaign,
  contacts: ContactLookup,
  addressee: ReadonlyPatient,
  ways: Ways,
): { channel: keyof Ways } | { failure: Failure } {
  const contact = contacts.get(addressee.id);
  // An entry that is missing, or was erased, may have held a refusal.
  if (!contacts.isWhole || (contacts.isKept && !contact)) return { failure: "no-address" };
  const hasMail = ways.email && Boolean(contact?.email) && !addressee.returned?.includes("email");
  if (hasMail && !refuses(campaign, addressee, contacts, "email")) return { channel: "email" };
  if (ways.webhook && !refuses(campaign, addressee, contacts, "text")) return { channel: "webhook" };
  return { failure: hasMail || ways.webhook ? "opted-out" : "no-address" };
}

/** Whether a message that was asked for is still to be sent. */
export const isWaiting = (
  campaign: ReadonlyCampaign,
  patient: ReadonlyPatient,
  kind: MessageKind,
  at: string,
): boolean => owedBy(campaign, patient, kind) !== undefined && isWanted(campaign, patient, kind, at);

/**
 * Those who need a letter: they have no email, want none, or their mail did not arrive. With `all`, everyone whom no
 * mail has told. Whoever's letter is marked as mailed is left out. The `unreachable` want no letters or have no postal
 * address, and no text has told them either.
 */
export function needingLetters(
  campaign: ReadonlyCampaign,
  patients: readonly ReadonlyPatient[],
  contacts: ContactLookup,
  { kind, all }: { kind: MessageKind; all?: boolean },
  at: string,
): { letters: Addressed[]; unreachable: ReadonlyPatient[] } {
  if (!contacts.isWhole) return { letters: [], unreachable: [] };
  const untold = patients.filter(
    (one) =>
      heardBy(campaign, one, kind, at).every((channel) => channel === "webhook") && isWanted(campaign, one, kind, at),
  );
  const needed = addressed(campaign, untold, contacts).filter(
    (one) =>
      all ||
      "failure" in wayTo(campaign, contacts, one.addressee, { email: true, webhook: false }) ||
      one.party.some(hasBounced),
  );
  // A clinic whose roster has no addresses at all labels the letters itself.
  const hasAddresses = needed.length > 0 && campaign.patients.some(({ id }) => contacts.get(id)?.address.length);
  const takesLetter = ({ addressee }: Addressed): boolean => {
    const contact = contacts.get(addressee.id);
    const isErased = !contact && contacts.entryOf(addressee.id) !== undefined;
    if (isErased || refuses(campaign, addressee, contacts, "letter") || addressee.returned?.includes("letter"))
      return false;
    return !hasAddresses || Boolean(contact?.address.length);
  };
  const left = needed.filter((one) => !takesLetter(one)).flatMap(({ party }) => party);
  return {
    letters: needed.filter(takesLetter),
    unreachable: left.filter((patient) => heardBy(campaign, patient, kind, at).length === 0),
  };
}

/** By the newest mail of any kind. */
function hasBounced({ messages = {} }: ReadonlyPatient): boolean {
  const [newest] = Object.values(messages)
    .flatMap(({ last }) => (last?.channel === "email" ? last : []))
    .sort((a, b) => Date.parse(b.at) - Date.parse(a.at));
  return newest?.failure !== undefined;
}
