/** The deployment's key, beside the campaigns' keys that it locks. */
import type { Vault, VaultRecord } from "@empanel/transport";
import { currentSecret, KeyError, type Keyring, unwrap, wrap } from "./keys.ts";
import { isKeyName } from "./shelf.ts";

/** Where a deployment that is given no key keeps one of its own. */
export interface OwnKey {
  file: string;
  make(): void;
}

async function wrappedKeys(vault: Vault): Promise<Map<string, string>> {
  const wrapped = new Map<string, string>();
  for await (const { records } of vault.read(0)) {
    for (const { key, value } of records.filter(({ key }) => isKeyName(key))) {
      if (value === null) wrapped.delete(key);
      else wrapped.set(key, value);
    }
  }
  return wrapped;
}

/** A new key beside contacts that need the old one would split them, so that neither key opens all. */
export async function requireSecret(vault: Vault, keyring: Keyring, ownKey?: OwnKey): Promise<void> {
  if (ownKey && keyring().length === 0) {
    const isNeeded = (await wrappedKeys(vault)).size > 0;
    // Another process may have made the key, and used it, while the vault was read.
    if (isNeeded && keyring().length === 0)
      throw new KeyError(
        `Patients' contacts are stored, and their key is missing. Put it back in ${ownKey.file}, or set EMPANEL_DIRECTORY_KEY. If it is lost for good, so are those contacts: write a new key there, such as the output of openssl rand -hex 32.`,
      );
    ownKey.make();
  }
  currentSecret(keyring);
}

export async function rewrap(vault: Vault, keyring: Keyring): Promise<number> {
  const seen = new Set<string>();
  const records = [...(await wrappedKeys(vault))].map(([name, value]): VaultRecord => {
    const [campaignId] = name.split("/");
    if (seen.has(campaignId)) return { key: name, value: null };
    seen.add(campaignId);
    return { key: name, value: wrap(keyring, name, unwrap(keyring(), name, value).secret) };
  });
  if (records.length === 0) return 0;
  await vault.write(records);
  await vault.scrub?.();
  return seen.size;
}

/** In a whole backup a campaign's key stands bare, under the backup's own encryption. So any deployment can take it. */
type BackedUp = VaultRecord | { key: string; secret: string };

/** Adds a key's campaign to one of the two lists. A key that this keyring does not open stays as it is. */
export function unlockedForBackup(
  record: VaultRecord,
  keyring: Keyring,
  campaigns: { unlocked: string[]; locked: string[] },
): BackedUp {
  const { key, value } = record;
  if (value === null || !isKeyName(key)) return record;
  const [campaignId] = key.split("/");
  if (keyring().length === 0)
    throw new KeyError(
      `The contacts of campaign ${campaignId} cannot be backed up without their key. Set EMPANEL_DIRECTORY_KEY as the gateway has it.`,
    );
  try {
    const secret = unwrap(keyring(), key, value).secret.toString("base64");
    campaigns.unlocked.push(campaignId);
    return { key, secret };
  } catch (error) {
    if (!(error instanceof KeyError)) throw error;
    campaigns.locked.push(campaignId);
    return record;
  }
}

export const lockedFromBackup = (record: BackedUp, keyring: Keyring): VaultRecord =>
  "secret" in record
    ? { key: record.key, value: wrap(keyring, record.key, Buffer.from(record.secret, "base64")) }
    : record;
