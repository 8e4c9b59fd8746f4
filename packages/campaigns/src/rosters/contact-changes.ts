/** Changes to the contacts of a running campaign, be it by a roster or by hand. They happen along with one command. */
import { isDeepStrictEqual } from "node:util";
import type { Contacts, Entry } from "@empanel/directory";
import {
  counted,
  isIdTaken,
  LIMITS,
  type MessageChannel,
  patientWithId,
  type ReadonlyCampaign,
  type Step,
  type Warning,
} from "@empanel/domain";
import { type Contact, nameKey } from "@empanel/intake";
import { sharingAddress } from "@empanel/outreach/addressing";
import { carryOut, isDone } from "../client/act.ts";
import { type Client, RefusedError } from "../client/client.ts";
import { inChunks } from "../client/parts.ts";
import type { Merger } from "./contacts.ts";

export interface ContactChange {
  /** Absent for a patient who has no entry yet, or is new. */
  before?: Entry;
  after: Entry;
}

export interface ContactChanges {
  list: ContactChange[];
  merged: Merger;
  /** They tell the ledger whose messages may have gone astray. */
  steps: Step[];
}

const asStored = (entry?: Entry): unknown => entry && JSON.parse(JSON.stringify(entry));

/** What a channel goes to, or nothing where it has no address or is refused. */
const ADDRESSES: Record<MessageChannel, (contact: Contact) => string | undefined> = {
  email: ({ email, optOut }) => (optOut.includes("email") ? undefined : email?.toLowerCase()),
  webhook: ({ mobile, optOut }) => (optOut.includes("text") ? undefined : mobile?.replace(/\D/g, "").slice(-10)),
  letter: ({ address, optOut }) =>
    optOut.includes("letter") ? undefined : address.join().replace(/\W/g, "").toLowerCase(),
};

function addressSteps(campaign: ReadonlyCampaign, changes: ContactChange[], kept: Contacts): Step[] {
  return (Object.keys(ADDRESSES) as MessageChannel[]).flatMap((channel) => {
    const addressIn = (entry?: Entry): string | undefined => entry?.contact && ADDRESSES[channel](entry.contact);
    const written = changes
      .filter(({ before, after }) => addressIn(after) && addressIn(after) !== addressIn(before))
      .flatMap(({ after }) => patientWithId(campaign, after.patientId) ?? [])
      .flatMap((patient) => sharingAddress(campaign, patient, kept))
      .filter(({ messages, returned }) => messages ?? returned);
    const chunks = inChunks([...new Set(written.map(({ id }) => id))], LIMITS.namedAtOnce);
    return chunks.map((patientIds): Step => ({ type: "note-address", patientIds, channel }));
  });
}

/** What a refused roster left behind of a patient who never joined counts for nothing. */
export function contactChanges(
  campaign: ReadonlyCampaign,
  patientIds: string[],
  merged: Merger,
  kept: Contacts,
): ContactChanges {
  const list = (campaign.definition?.keepContacts ? patientIds : []).flatMap((patientId): ContactChange | [] => {
    const before = isIdTaken(campaign, patientId) ? kept.entryOf(patientId) : undefined;
    const after = before && !before.contact ? undefined : merged(patientId, before);
    return after && !isDeepStrictEqual(asStored(before), asStored(after)) ? { before, after } : [];
  });
  return { list, merged, steps: kept.isWhole ? addressSteps(campaign, list, kept) : [] };
}

/** A marriage changes one name, and a correction a name or a date. Files with another numbering change more. */
function isOtherPerson({ before, after }: ContactChange): boolean {
  const [was, is] = [before?.inRoster ?? before?.contact, after.inRoster ?? after.contact];
  const differs = (field: "firstName" | "lastName" | "birthDate"): boolean =>
    Boolean(was?.[field] && is?.[field]) &&
    (field === "birthDate"
      ? was?.birthDate !== is?.birthDate
      : nameKey(was?.[field] ?? "") !== nameKey(is?.[field] ?? ""));
  const count = (["firstName", "lastName", "birthDate"] as const).filter(differs).length;
  return count >= 2;
}

export function otherPeople(changes: ContactChange[]): Warning[] {
  const ids = changes.filter(isOtherPerson).map(({ after }) => after.patientId);
  if (ids.length === 0) return [];
  return [
    {
      code: "other-person",
      message: `The name and birth date are of another person under the ids of ${counted(ids.length, "patient")}, such as ${ids[0]}. Their links would go to that person.`,
      count: ids.length,
      remedy: "Check that the file's ids are the record numbers that the campaign began with.",
    },
  ];
}

/** Carries out the steps. Each entry is first written with its old and its new content, and readers go by the ledger. */
export async function carryOutWithContacts(
  client: Client,
  campaign: ReadonlyCampaign,
  { list, merged, steps: notes }: ContactChanges,
  steps: Step[],
  commandId: string,
): Promise<void> {
  const known = new Set(list.flatMap(({ before }) => before?.patientId ?? []));
  async function change(patientIds: string[], changed: Merger): Promise<void> {
    if (patientIds.length > 0)
      await client.directory.change(campaign.id, patientIds, changed, (id) => isDone(campaign, id));
  }
  await change(
    list.map(({ after }) => after.patientId),
    (patientId, kept) => {
      if (!kept || !known.has(patientId)) return merged(patientId, isIdTaken(campaign, patientId) ? kept : undefined);
      const { contact, inRoster } = merged(patientId, kept) ?? kept;
      return { ...kept, next: { contact, inRoster, commandId } };
    },
  );
  try {
    await carryOut(client, campaign.id, [...steps, ...notes], commandId);
  } catch (error) {
    // A command that has had no answer may yet be carried out.
    if (error instanceof RefusedError && !campaign.erasure) await change([...known], (_, kept) => kept);
    throw error;
  }
  // Readers need no tidying, but the search does. It also mends an entry that someone else has written meanwhile.
  await change([...known], merged);
}
