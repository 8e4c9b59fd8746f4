/**
 * JSON Patches of one patient's `generalPractitioner`. A JSON Patch cannot search a list, branch, or test that something
 * is absent. So each one here expects a list of some shape, and fails whole on any other, its own result among them.
 */
import type { PractitionerEntry, ReadonlyPatient } from "@empanel/domain";
import type { Reference } from "./addresses.ts";

const LIST = "/generalPractitioner";

interface Operation {
  op: "add" | "copy" | "remove" | "test";
  path: string;
  from?: string;
  value?: unknown;
}

interface Patch {
  operations: Operation[];
  /** A search parameter, for what no operation can test. */
  condition?: string;
}

/** What the user says of the lists that no FHIR roster showed. */
export interface UnseenLists {
  /** The resource id of the departing provider, who stands first in them. */
  departingId?: string;
  /** They are empty. */
  startLists?: boolean;
}

const putFirst = (provider: Reference): Operation => ({ op: "add", path: `${LIST}/0`, value: provider });

function expectEntry({ reference, identifier }: PractitionerEntry, index: number): Operation {
  return reference === undefined
    ? { op: "test", path: `${LIST}/${index}/identifier/value`, value: identifier }
    : { op: "test", path: `${LIST}/${index}/reference`, value: reference };
}

/** A marker that is appended lands at this index only in a list of this length. */
function expectLength(length: number): Operation[] {
  const value = { display: "end of the list" };
  return [
    { op: "add", path: `${LIST}/-`, value },
    { op: "test", path: `${LIST}/${length}`, value },
    { op: "remove", path: `${LIST}/${length}` },
  ];
}

/** Only for a list that is known to be empty: a server's `:missing` may overlook entries with no literal reference. */
function startList(provider: Reference): Patch {
  return { operations: [{ op: "add", path: LIST, value: [provider] }], condition: "general-practitioner:missing=true" };
}

function changeList(entries: readonly PractitionerEntry[], providerId: string, provider: Reference): Patch {
  const departing = [...entries.keys()].filter(
    (index) => entries[index].isDeparting && entries[index].providerId !== providerId,
  );
  const own = entries.findIndex((entry) => entry.providerId === providerId);
  const checks = [...departing, ...(own < 0 ? [] : [own])].map((index) => expectEntry(entries[index], index));
  return {
    operations: [
      ...(checks.length > 0 ? checks : expectLength(entries.length)),
      ...departing.toReversed().map((index): Operation => ({ op: "remove", path: `${LIST}/${index}` })),
      ...(own < 0 ? [putFirst(provider)] : []),
    ],
  };
}

/** Removes nobody, since it cannot tell who is who. */
function addToUnseenList(provider: Reference): Patch {
  if (provider.reference !== undefined) {
    const condition = `general-practitioner:not=${encodeURIComponent(provider.reference)}`;
    return { operations: [putFirst(provider)], condition };
  }
  // A copy onto itself fails where there is nothing to copy. The new entry has no reference, so it is added only once.
  const path = `${LIST}/0/reference`;
  return { operations: [{ op: "copy", from: path, path }, putFirst(provider)] };
}

export function patchFor(
  { fhir }: ReadonlyPatient,
  providerId: string,
  provider: Reference,
  { departingId, startLists }: UnseenLists,
): Patch {
  if (fhir?.entries)
    return fhir.entries.length > 0 ? changeList(fhir.entries, providerId, provider) : startList(provider);
  if (startLists) return startList(provider);
  if (departingId === undefined) return addToUnseenList(provider);
  return changeList([{ reference: `Practitioner/${departingId}`, isDeparting: true }], providerId, provider);
}
