/** To whom a message goes, and by which way. A guardian gets one for themselves and their children. */
import type { Contacts } from "@empanel/directory";
import {
  type Failure,
  isCurrent,
  isWanted,
  type MessageKind,
  owedBy,
  patientWithId,
  type ReadonlyCampaign,
  type ReadonlyPatient,
} from "@empanel/domain";
import { familyOf } from "./choosing.ts";

type ContactLookup = Pick<Contacts, "get" | "isKept">;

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

function addresseeOf(campaign: ReadonlyCampaign, patient: ReadonlyPatient, contacts: ContactLookup): ReadonlyPatient {
  const guardian = patient.guardianId === undefined ? undefined : patientWithId(campaign, patient.guardianId);
  if (!guardian || guardian.status === "withdrawn" || !familyOf(campaign, guardian).includes(patient)) return patient;
  const [own, theirs] = [contacts.get(patient.id), contacts.get(guardian.id)];
  return (own && !theirs) || (own?.email && !theirs?.email) ? patient : guardian;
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

/** Mail comes first. The webhook needs no address, since a portal knows a patient by id. */
export function wayTo(
  contacts: ContactLookup,
  { id }: ReadonlyPatient,
  ways: Ways,
): { channel: keyof Ways } | { failure: Failure } {
  const contact = contacts.get(id);
  // An entry that was erased may have held a refusal.
  if (contacts.isKept && !contact) return { failure: "no-address" };
  const refuses = (channel: "email" | "text"): boolean => contact?.optOut.includes(channel) ?? false;
  const hasMail = ways.email && Boolean(contact?.email);
  if (hasMail && !refuses("email")) return { channel: "email" };
  if (ways.webhook && !refuses("text")) return { channel: "webhook" };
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
  const untold = patients.filter((patient) => {
    const { last, letter } = patient.messages?.[kind] ?? {};
    const wasMailed = isCurrent(campaign, patient, kind, last, at) && last.channel === "email" && !last.failure;
    return !wasMailed && !isCurrent(campaign, patient, kind, letter, at) && isWanted(campaign, patient, kind, at);
  });
  const needed = addressed(campaign, untold, contacts).filter(
    ({ addressee, party }) =>
      all || "failure" in wayTo(contacts, addressee, { email: true, webhook: false }) || party.some(hasBounced),
  );
  // A clinic whose roster has no addresses at all labels the letters itself.
  const hasAddresses = needed.length > 0 && campaign.patients.some(({ id }) => contacts.get(id)?.address.length);
  const takesLetter = ({ addressee }: Addressed): boolean => {
    const contact = contacts.get(addressee.id);
    return !contact?.optOut.includes("letter") && (!hasAddresses || Boolean(contact?.address.length));
  };
  const wasTexted = (patient: ReadonlyPatient): boolean => {
    const last = patient.messages?.[kind]?.last;
    return isCurrent(campaign, patient, kind, last, at) && !last.failure;
  };
  const left = needed.filter((one) => !takesLetter(one)).flatMap(({ party }) => party);
  return { letters: needed.filter(takesLetter), unreachable: left.filter((patient) => !wasTexted(patient)) };
}

/** By the newest mail of any kind. */
function hasBounced({ messages = {} }: ReadonlyPatient): boolean {
  const [newest] = Object.values(messages)
    .flatMap(({ last }) => (last?.channel === "email" ? last : []))
    .sort((a, b) => Date.parse(b.at) - Date.parse(a.at));
  return newest?.failure !== undefined;
}
