/**
 * A draft is changed by making another from new files and settings, and discarding it. What staff have recorded in the
 * old one is carried over first, so nothing is lost if that breaks off.
 */
import { asChanged, hasOpened, NOBODY, type ReadonlyCampaign, type Step } from "@empanel/domain";
import { allOrNone } from "../client/act.ts";
import { type Client, RefusedError } from "../client/client.ts";
import { contactsOf, mergeEntry } from "../rosters/contacts.ts";
import { discardDraft } from "./start.ts";

/** Each list is one command, and needs the ones before it. Where the new files say something new of a provider, they win. */
function editsOf(old: ReadonlyCampaign, { providers, providerIndex, patientIndex }: ReadonlyCampaign): Step[][] {
  const [places, patients, standings]: Step[][] = [[], [], []];
  const open = new Set<string>();
  for (const { id: providerId, capacity, standing, listed, holders } of old.providers) {
    const fresh = providers[providerIndex.get(providerId) ?? NOBODY];
    if (!fresh) continue;
    const isEdited = capacity !== listed.capacity && fresh.listed.capacity === listed.capacity;
    const wanted = isEdited ? capacity : Math.max(fresh.capacity, holders.size);
    const stays = standing === "open" && fresh.standing === "leaving" && old.definition?.leaving?.includes(providerId);
    if (stays || fresh.standing === "open") open.add(providerId);
    if (stays) places.push({ type: "set-standing", providerId, standing });
    if (standing === "gone") standings.push({ type: "remove-provider", providerId, release: false });
    else if (wanted !== fresh.capacity)
      places.push({ type: "set-capacity", providerId, capacity: wanted, release: false });
    if (standing === "closed") standings.push({ type: "set-standing", providerId, standing });
  }
  for (const { id: patientId, withdrawal, match, status } of old.patients) {
    if (!patientIndex.has(patientId)) continue;
    const to = old.providers[match]?.id;
    const by = status === "matched" ? "patient" : "clinic";
    if (withdrawal) patients.push({ type: "withdraw-patient", patientId, cause: withdrawal.cause });
    else if (open.has(to))
      patients.push({ type: "move", groups: [{ moves: [{ patientId, to }], by, override: true }] });
  }
  return [places, patients, standings];
}

async function carryContacts(client: Client, old: ReadonlyCampaign, fresh: ReadonlyCampaign): Promise<void> {
  if (!fresh.definition?.keepContacts) return;
  const [before, now] = [await contactsOf(client, old), await contactsOf(client, fresh)];
  const entries = fresh.patients.flatMap(({ id }) => {
    const [kept, read] = [before.entryOf(id), now.entryOf(id)];
    if (!kept || (kept.contact && !kept.inRoster)) return [];
    return kept.contact && read?.contact && !read.inRoster
      ? mergeEntry(id, kept, read.contact, new Set(Object.keys(read.contact)))
      : kept;
  });
  if (entries.length > 0) await client.directory.put(fresh.id, entries);
}

/** `create` makes the new draft, or finds it where this is a repeat. */
export async function redraft(
  client: Client,
  old: ReadonlyCampaign,
  create: () => Promise<ReadonlyCampaign>,
): Promise<ReadonlyCampaign> {
  const refusal = new RefusedError("changed", asChanged("The draft has been published, replaced or discarded"));
  if (old.life !== "active" || hasOpened(old)) throw refusal;
  const plain = { ...client, premises: undefined };
  const fresh = await create();
  for (const [turn, steps] of editsOf(old, fresh).entries())
    if (steps.length > 0) await allOrNone(plain, fresh.id, steps, ["redraft", turn]);
  await carryContacts(client, old, fresh);
  try {
    await discardDraft.run(plain, old, {});
  } catch (error) {
    if (!(error instanceof RefusedError)) throw error;
    await discardDraft.run(plain, fresh, {});
    throw refusal;
  }
  return fresh;
}
