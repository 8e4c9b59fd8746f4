/** What the directory does for its callers. */
import type { Channel, Contact, PatientFacts } from "@empanel/intake";
import type { VaultRecord } from "@empanel/transport";
import type { Found } from "./search/search.ts";
import type { Entry, IsDone } from "./shelf.ts";

/** One campaign's contacts, with at least all that was written before they were asked for. */
export interface Contacts {
  /** Whether the campaign has a directory. */
  isKept: boolean;
  /** Whether it has all that it should. Until then nobody's refusals are known. */
  isWhole: boolean;
  /** Changes whenever an entry does. */
  version: number;
  get(patientId: string): Contact | undefined;
  /** For one who is about to replace the entry, so a damaged one is as good as none. */
  entryOf(patientId: string): Entry | undefined;
}

export const NO_CONTACTS: Contacts = {
  isKept: false,
  isWhole: true,
  version: 0,
  get: () => undefined,
  entryOf: () => undefined,
};

export const MISSING_CONTACTS: Contacts = { ...NO_CONTACTS, isWhole: false };

export interface Directory {
  /** Throws a `KeyError` where the deployment has no key, and may not make one. */
  checkKey(): Promise<void>;
  /** `isDone` tells whether a command has been carried out, and so which side of an entry's `next` holds. */
  contactsOf(campaignId: string, isDone?: IsDone): Promise<Contacts>;
  /** The best matches first. The first search of a campaign decrypts all of it, so ask with "" ahead of time. */
  search(campaignId: string, text: string, limit?: number): Promise<Found[]>;
  /** Asks `change` for each patient's new entry, given the one that is there at that moment. An erased entry stays erased. */
  change(
    campaignId: string,
    patientIds: string[],
    change: (patientId: string, kept?: Entry) => Entry | undefined,
    isDone?: IsDone,
  ): Promise<void>;
  /** Records that these patients want nothing by these channels, and touches nothing else. */
  refuse(campaignId: string, patientIds: string[], channels: Channel[]): Promise<void>;
  /** Says that all of a roster's contacts are in. */
  finish(campaignId: string): Promise<void>;
  /** The facts of those of these patients who have any. */
  factsOf(campaignId: string, patientIds: string[], isDone?: IsDone): Promise<Map<string, PatientFacts>>;
  /** With `once`, they count only when that command has been carried out. One whose entry was erased gets none. */
  keepFacts(
    campaignId: string,
    facts: Map<string, PatientFacts>,
    once?: { commandId: string; isDone: IsDone },
  ): Promise<void>;
  /**
   * Removes the contacts and the facts of these patients, and tells how many had any. Their refusals stay, and a later
   * roster may bring them back. It writes nothing for one who is forgotten already, and tells `before` of the others.
   */
  forget(
    campaignId: string,
    patientIds: string[],
    isDone?: IsDone,
    before?: (patientIds: string[]) => Promise<void>,
  ): Promise<number>;
  /** Erases the facts too, and for good. Tells whether the patient had either. */
  eraseEntry(campaignId: string, patientId: string): Promise<boolean>;
  /** Destroys the campaign's key, and then its entries. It needs no key, and is safe to repeat. */
  eraseCampaign(campaignId: string): Promise<void>;
  /** Wraps every campaign's key anew with the keyring's first, and gives how many there are. */
  rewrap(): Promise<number>;
  /** The campaign's records as they are stored, for a backup. */
  save(campaignId: string): Promise<VaultRecord[]>;
  /** Adds the entries, facts, corrections, refusals and erasures of a backup that are missing. `secrets` may unlock it too. */
  restore(campaignId: string, records: VaultRecord[], secrets: string[], isDone?: IsDone): Promise<void>;
}
