/**
 * What has happened to each response and patient. It is a few typed arrays, since a million entries as objects or
 * strings would cost the garbage collector, and each snapshot, more than deciding them does.
 */
import type { Decision, PatientResponse } from "../responses/response.ts";
import {
  emptyTape,
  type Head,
  readNumber,
  readText,
  readTexts,
  type Tape,
  writeNumber,
  writeText,
  writeTexts,
  writtenPart,
} from "./tape.ts";

export interface JournalEntry extends Partial<Decision> {
  at: string;
  /** That of the event. */
  type: string;
  /** The menu, the response's choices, or the provider concerned. */
  providerIds?: string[];
  responseId?: string;
  /** Who sent the response, and the others whom it speaks for. */
  patientId?: string;
  with?: string[];
  actor?: string;
  /** One word more, such as why a patient was withdrawn or what an override set aside. */
  detail?: string;
}

type NewEntry = Omit<JournalEntry, "at" | "actor">;

/** An entry is known by its page and where it starts there. A page starts with a time, so 0 is no entry. */
export interface Journal {
  /** The pages that are full, which are never copied to make room, and the one after them. */
  pages: Uint8Array[];
  tape: Tape;
  /** The texts that entries name by number, such as types, providers and staff, and the number of each. */
  words: string[];
  numbers: Map<string, number>;
  /** The newest time, and where it stands on the tape. Entries of the same time point there. */
  time: string;
  timeAt: number;
  /** A hash table with linear probing, in pairs: the hash of a response's id, and its entry. */
  slots: Uint32Array;
  responses: number;
}

/** The campaign whose journal it is, at the event that is being applied. */
interface Keeper {
  journal: Journal;
  at: string;
  actor?: string;
}

type ReadonlyJournal = Readonly<Omit<Journal, "pages" | "words" | "numbers">> & {
  readonly pages: readonly Uint8Array[];
  readonly words: readonly string[];
};
type Reader = { readonly journal: ReadonlyJournal };
type Subject = { newestEntry: number };

const FIRST_SLOTS = 16;
const PAGE_BYTES = 2 ** 20;
/** With less room than this a page is full. A longer entry makes its page longer. */
const USUAL_ENTRY_BYTES = 4096;
/** Outsiders can name any provider, so the words are limited. Later ones are spelled out, after a 0. */
const MOST_WORDS = 16_000;
/** An entry says by these bits which fields it has. The first seven take one byte, and so are the common ones. */
const HAS = {
  providerIds: 1,
  detail: 2,
  actor: 4,
  responseId: 8,
  patientId: 16,
  outcome: 32,
  providerId: 64,
  reason: 128,
  with: 256,
};

export function emptyJournal(): Journal {
  return {
    pages: [],
    tape: emptyTape(),
    words: [],
    numbers: new Map(),
    time: "",
    timeAt: 0,
    slots: new Uint32Array(2 * FIRST_SLOTS),
    responses: 0,
  };
}

function writeWord({ tape, words, numbers }: Journal, word: string | undefined): void {
  if (word === undefined) return;
  let number = numbers.get(word);
  if (number === undefined && words.length < MOST_WORDS) {
    number = words.push(word);
    numbers.set(word, number);
  }
  writeNumber(tape, number ?? 0);
  if (number === undefined) writeText(tape, word);
}

const bit = (value: unknown, mask: number): number => (value === undefined ? 0 : mask);

function fieldsOf(entry: NewEntry, actor: string | undefined): number {
  return (
    bit(entry.providerIds, HAS.providerIds) |
    bit(entry.detail, HAS.detail) |
    bit(actor, HAS.actor) |
    bit(entry.responseId, HAS.responseId) |
    bit(entry.patientId, HAS.patientId) |
    bit(entry.outcome, HAS.outcome) |
    bit(entry.providerId, HAS.providerId) |
    bit(entry.reason, HAS.reason) |
    bit(entry.with, HAS.with)
  );
}

/** Notes the event that is being applied, also in a patient's history if there is one, and gives the entry. */
export function addEntry({ journal, at, actor }: Keeper, patient: Subject | undefined, entry: NewEntry): number {
  if (journal.tape.length > PAGE_BYTES - USUAL_ENTRY_BYTES) {
    journal.pages.push(writtenPart(journal.tape));
    journal.tape = emptyTape(PAGE_BYTES);
  }
  const { tape } = journal;
  if (at !== journal.time || tape.length === 0) {
    journal.time = at;
    journal.timeAt = tape.length;
    writeText(tape, at);
  }
  const start = tape.length;
  writeNumber(tape, patient?.newestEntry ?? 0);
  writeNumber(tape, start - journal.timeAt);
  writeWord(journal, entry.type);
  writeNumber(tape, fieldsOf(entry, actor));
  if (entry.providerIds) {
    writeNumber(tape, entry.providerIds.length);
    for (const providerId of entry.providerIds) writeWord(journal, providerId);
  }
  if (entry.responseId !== undefined) writeText(tape, entry.responseId);
  if (entry.patientId !== undefined) writeText(tape, entry.patientId);
  writeWord(journal, entry.outcome);
  writeWord(journal, entry.providerId);
  writeWord(journal, entry.reason);
  writeWord(journal, actor);
  if (entry.with) writeTexts(tape, entry.with);
  writeWord(journal, entry.detail);
  const position = journal.pages.length * PAGE_BYTES + start;
  if (patient) patient.newestEntry = position;
  return position;
}

/** Gives the entry, and the one before it in the same patient's history. */
function read({ pages, tape, words }: ReadonlyJournal, position: number): [JournalEntry, number] {
  const bytes = pages[Math.floor(position / PAGE_BYTES)] ?? tape.bytes;
  const start = position % PAGE_BYTES;
  const head: Head = { bytes, at: start };
  const before = readNumber(head);
  const at = readText({ bytes, at: start - readNumber(head) });
  const readWord = (): string | undefined => {
    const number = readNumber(head);
    return number === 0 ? readText(head) : words[number - 1];
  };
  const [type, has] = [readWord(), readNumber(head)];
  const entry = {
    at,
    type,
    providerIds: has & HAS.providerIds ? Array.from({ length: readNumber(head) }, readWord) : undefined,
    responseId: has & HAS.responseId ? readText(head) : undefined,
    patientId: has & HAS.patientId ? readText(head) : undefined,
    outcome: has & HAS.outcome ? readWord() : undefined,
    providerId: has & HAS.providerId ? readWord() : undefined,
    reason: has & HAS.reason ? readWord() : undefined,
    actor: has & HAS.actor ? readWord() : undefined,
    with: has & HAS.with ? readTexts(head) : undefined,
    detail: has & HAS.detail ? readWord() : undefined,
  };
  return [entry as JournalEntry, before];
}

/** The oldest first. */
export function historyOf({ journal }: Reader, patient: Subject): JournalEntry[] {
  const entries: JournalEntry[] = [];
  for (let position = patient.newestEntry; position > 0; ) {
    const [entry, before] = read(journal, position);
    entries.push(entry);
    position = before;
  }
  return entries.reverse();
}

/** FNV-1a, with its high bits mixed into the low ones that choose the slot. */
function hashOf(id: string): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < id.length; index++) hash = Math.imul(hash ^ id.charCodeAt(index), 0x01000193);
  return (hash ^ (hash >>> 15)) >>> 0;
}

/** The slot that holds this id, or else the free one that it would take. */
function slotOf(journal: ReadonlyJournal, responseId: string, hash: number): number {
  const { slots } = journal;
  const mask = slots.length - 2;
  for (let slot = (hash << 1) & mask; ; slot = (slot + 2) & mask) {
    const position = slots[slot + 1];
    if (position === 0 || (slots[slot] === hash && read(journal, position)[0].responseId === responseId)) return slot;
  }
}

function doubled(slots: Uint32Array): Uint32Array {
  const larger = new Uint32Array(2 * slots.length);
  const mask = larger.length - 2;
  for (let old = 0; old < slots.length; old += 2) {
    if (slots[old + 1] === 0) continue;
    let slot = (slots[old] << 1) & mask;
    while (larger[slot + 1] !== 0) slot = (slot + 2) & mask;
    larger[slot] = slots[old];
    larger[slot + 1] = slots[old + 1];
  }
  return larger;
}

/** From now on the response's id stands for this entry. At most two thirds of the slots are taken. */
export function fileUnder({ journal }: Keeper, responseId: string, position: number): void {
  if (3 * journal.responses >= journal.slots.length) journal.slots = doubled(journal.slots);
  const hash = hashOf(responseId);
  const slot = slotOf(journal, responseId, hash);
  if (journal.slots[slot + 1] === 0) journal.responses++;
  journal.slots[slot] = hash;
  journal.slots[slot + 1] = position;
}

/** The first response that had this id, and when it came. It has no outcome while it waits. */
export function firstResponse({ journal }: Reader, responseId: string): (PatientResponse & JournalEntry) | undefined {
  const position = journal.slots[slotOf(journal, responseId, hashOf(responseId)) + 1];
  if (position === 0) return undefined;
  const [entry] = read(journal, position);
  return Object.assign(entry, { responseId, patientId: entry.patientId ?? "", choices: entry.providerIds ?? [] });
}
