import { partitionOf } from "@empanel/pipeline";
import type { Vault, VaultRecord } from "@empanel/transport";

/** 16 MiB. Of a million keys, one in 270 shares its bit with an earlier one. */
const BITS = 2 ** 27;

/** The newest values of the keys that may occur more than once. */
async function replacedIn(vault: Vault): Promise<Map<string, string | null>> {
  const seen = new Uint8Array(BITS / 8);
  const replaced = new Map<string, string | null>();
  for await (const { records } of vault.read(0)) {
    for (const { key, value } of records) {
      const bit = partitionOf(key, BITS);
      if (seen[bit >> 3] & (1 << (bit & 7))) replaced.set(key, value);
      seen[bit >> 3] |= 1 << (bit & 7);
    }
  }
  return replaced;
}

/**
 * A vault's records, with no value that had been replaced or deleted before the call. Kafka still gives those until it
 * compacts, and they include what was erased. Memory grows only with their number. A key keeps its first place.
 */
export async function* newestIn(vault: Vault): AsyncIterable<VaultRecord[]> {
  const replaced = await replacedIn(vault);
  const given = new Set<string>();
  for await (const { records } of vault.read(0)) {
    yield records.flatMap((record) => {
      const { key } = record;
      const value = replaced.get(key);
      if (value === undefined) return record;
      if (given.has(key)) return [];
      given.add(key);
      return value === null ? [] : { key, value };
    });
  }
}
