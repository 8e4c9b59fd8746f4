/** What a patient is told, in sentences that their page, their mail and their letter share. */
import type { Contacts } from "@empanel/directory";
import {
  cohortOf,
  deadlineOf,
  FIRST_COHORT,
  type Party,
  providerWithId,
  type ReadonlyCampaign,
  type ReadonlyPatient,
} from "@empanel/domain";
import { givenNameFirst } from "@empanel/intake";
import { type Catalogs, languageFor, languagesOn, type Words, wordsFor } from "@empanel/words";
import { familyOf } from "./choosing.ts";

/** One patient, as the clinic addresses them. */
export interface Reader {
  campaign: ReadonlyCampaign;
  patient: ReadonlyPatient;
  contacts: Pick<Contacts, "get">;
  words: Words;
}

/** In the language that was `asked` for, or else the roster's, or else the first of the `others` that is on. */
export function readerOf(
  catalogs: Catalogs,
  { campaign, patient, contacts }: Omit<Reader, "words">,
  { asked, others = [] }: { asked?: string; others?: string[] } = {},
): Reader {
  const wanted = [asked, contacts.get(patient.id)?.language, ...others];
  const language = languageFor(languagesOn(catalogs, campaign.clinic), wanted);
  return { campaign, patient, contacts, words: wordsFor(language, campaign.clinic, catalogs) };
}

export function firstNameOf({ contacts }: Reader, { id }: ReadonlyPatient): string | undefined {
  const contact = contacts.get(id);
  return contact?.firstName ?? contact?.name?.split(" ")[0];
}

export function greeting(reader: Reader): string {
  const { patient, words } = reader;
  const name = firstNameOf(reader, patient);
  return words.say(name ? (patient.isChild ? "helloParent" : "hello") : "helloAnyone", { name });
}

/** The reader is "you", unless they are a child. A child whose name is not kept gets a number. */
export function nameOf(reader: Reader, member: ReadonlyPatient): string {
  const { campaign, patient, words } = reader;
  const name = firstNameOf(reader, member);
  if (member === patient) return (member.isChild && name) || words.say("you");
  return name ?? words.say("child", { number: `${familyOf(campaign, patient, reader.contacts).indexOf(member)}` });
}

/** Whether a text can speak of the party as "you". */
export const isReaderAlone = ({ patient }: Reader, party: Party): boolean =>
  party.length === 1 && party[0] === patient && !patient.isChild;

export const sentences = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join(" ");

export const namesOf = (reader: Reader, party: Party): string =>
  reader.words.list(party.map((member) => nameOf(reader, member)));

/** A campaign's own departure is described in the clinic's details, and that of a later cohort in its definition. */
function departureOf({ campaign, patient }: Reader): { departingProvider?: string; departureDate?: string } {
  return patient.cohort === FIRST_COHORT ? campaign.clinic : cohortOf(campaign, patient).definition;
}

/** Where several are leaving, the log does not say whose patient this is, and no name is better than a wrong one. */
function departingName(reader: Reader): string | undefined {
  const { campaign, patient } = reader;
  const given = departureOf(reader).departingProvider;
  const named = cohortOf(campaign, patient).definition.departing ?? [];
  if (given) return providerWithId(campaign, given)?.name ?? given;
  return named.length === 1 ? named[0].name : undefined;
}

/** Who is leaving, and when. */
export function reason(reader: Reader): string {
  const { words } = reader;
  const departing = departingName(reader);
  const lastDay = departureOf(reader).departureDate;
  const leaving = words.say(departing ? "leaving" : "leavingUnnamed", {
    departing: departing && givenNameFirst(departing),
  });
  return lastDay ? `${leaving} ${words.say("lastDay", { day: words.day(lastDay) })}` : leaving;
}

/** The cohort's own message, or else the clinic's, in the reader's language if it was given in that. */
export function clinicMessage({ campaign, patient, words }: Reader): string | undefined {
  return cohortOf(campaign, patient).definition.message || words.say("message") || campaign.clinic.message;
}

/** The deadline, and what happens to one who does nothing. Those who choose together have the earliest of theirs. */
export function terms(
  { campaign, patient, words }: Reader,
  party: Party = [patient],
): { until?: string; ifSilent: string } {
  const [deadline] = party
    .flatMap((member) => deadlineOf(campaign, member) ?? [])
    .sort((a, b) => Date.parse(a) - Date.parse(b));
  return {
    until: deadline && words.say("until", { deadline: words.moment(deadline) }),
    ifSilent: words.say(campaign.settings?.placeEveryone ? "ifSilentPlaced" : "ifSilent"),
  };
}

export const help = (words: Words, phone?: string): string => words.say(phone ? "call" : "contact");

export function booking({ campaign, words }: Reader, provider: number): { text: string; phone?: string } {
  const phone = campaign.providers[provider].details?.phone ?? campaign.clinic.phone;
  return { text: words.say(phone ? "book" : "bookAnywhere", { phone }), phone };
}
