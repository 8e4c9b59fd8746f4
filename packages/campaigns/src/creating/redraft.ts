/**
 * A draft is changed by making another from new files and settings, and discarding it. What staff have recorded in the
 * old one is carried over first, so nothing is lost if that breaks off.
 */
import {
  asChanged,
  hasOpened,
  isAllowed,
  NOBODY,
  patientWithId,
  providerIdOf,
  providerWithId,
  type ReadonlyCampaign,
  type Step,
} from "@empanel/domain";
import { allOrNone } from "../client/act.ts";
import { type Client, RefusedError } from "../client/client.ts";
import { mustMove } from "../desk/call-list.ts";
import { joiningSteps } from "../ongoing/rescoring.ts";
import { contactsOf, mergeEntry } from "../rosters/contacts.ts";
import { discardDraft } from "./start.ts";

/** Each list is one command, and needs the ones before it. Where the new files say something new of a provider, they win. */
function editsOf(old: ReadonlyCampaign, fresh: ReadonlyCampaign): Step[][] {
  const [places, patients, standings]: Step[][] = [[], [], []];
  const open = new Set<string>();
  for (const { id: providerId, capacity, standing, listed, holders, planned = [] } of old.providers) {
    const now = providerWithId(fresh, providerId);
    if (!now) continue;
    const wasLeaving = old.definition?.leaving?.includes(providerId);
    const isEdited = capacity !== (wasLeaving ? 0 : listed.capacity) && now.listed.capacity === listed.capacity;
    const wanted = isEdited ? capacity : Math.max(now.capacity, fresh.ongoing ? 0 : holders.size);
    const stays = standing === "open" && now.standing === "leaving" && wasLeaving;
    if (stays || now.standing === "open") open.add(providerId);
    if (stays) places.push({ type: "set-standing", providerId, standing });
    if (standing === "gone") standings.push({ type: "remove-provider", providerId, release: false });
    else if (wanted !== now.capacity)
      places.push({ type: "set-capacity", providerId, capacity: wanted, release: false });
    for (const step of planned)
      if (!now.planned?.length && Date.parse(step.startsAt) > Date.parse(fresh.at))
        places.push({ type: "plan-capacity", providerId, ...step });
    if (standing === "closed" && listed.standing !== "closed")
      standings.push({ type: "set-standing", providerId, standing });
  }
  for (const patient of old.patients) {
    const { id: patientId, withdrawal, match, status } = patient;
    const now = patientWithId(fresh, patientId);
    if (!now) continue;
    const to = old.providers[match]?.id;
    const mayStay = !isAllowed(patient, match) || isAllowed(now, fresh.providerIndex.get(to) ?? NOBODY);
    if (withdrawal && !(withdrawal.byRoster && withdrawal.cause === "left"))
      patients.push({ type: "withdraw-patient", patientId, cause: withdrawal.cause });
    else if (
      status !== "listed" &&
      providerIdOf(fresh, now) !== to &&
      open.has(to) &&
      mayStay &&
      !mustMove(old, patient)
    ) {
      const by = status === "matched" ? "patient" : "clinic";
      patients.push({ type: "move", groups: [{ moves: [{ patientId, to }], by, override: true }] });
    }
  }
  return [places, patients, standings];
}

/** Those whom staff added join as they did then, and what was changed of them since is an edit like any other. */
async function withHires(client: Client, old: ReadonlyCampaign, made: ReadonlyCampaign): Promise<ReadonlyCampaign> {
  let fresh = made;
  for (const { id, name, details, panelSize, facts, listed, isByHand, standing } of old.providers) {
    if (!isByHand || standing === "gone" || fresh.providerIndex.has(id)) continue;
    const provider = {
      id,
      name,
      details,
      panelSize,
      facts,
      capacity: listed.capacity,
    };
    const { steps } = await joiningSteps(client, fresh, provider);
    await allOrNone(client, fresh.id, steps, ["rehire", id]);
    fresh = await client.watcher.latest(fresh.id);
  }
  return fresh;
}

async function carryContacts(client: Client, old: ReadonlyCampaign, fresh: ReadonlyCampaign): Promise<void> {
  if (!fresh.definition?.keepContacts) return;
  const before = await contactsOf(client, old);
  const edited = fresh.patients.flatMap(({ id }) => before.entryOf(id) ?? []);
  for (const { patientId } of edited.filter(({ contact }) => !contact))
    await client.directory.eraseEntry(fresh.id, patientId);
  const corrected = edited
    .filter(({ contact, inRoster }) => inRoster || contact?.optOut.length)
    .map(({ patientId }) => patientId);
  await client.directory.change(fresh.id, corrected, (id, read) => {
    const kept = before.entryOf(id);
    return read?.contact && !read.inRoster
      ? mergeEntry(id, kept, read.contact, new Set(Object.keys(read.contact)))
      : kept;
  });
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
  const fresh = await withHires(plain, old, await create());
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
