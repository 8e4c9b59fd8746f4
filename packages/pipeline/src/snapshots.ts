/**
 * Snapshots only shorten a fold, so any may be missing, old or broken. Each is tied to the record that it ends on, and
 * counts only while the log has that very record. So one never outranks a log that was put back or made anew.
 */
import { createHash } from "node:crypto";
import { FORMAT_VERSION } from "@empanel/domain";
import { type Backend, type LogRecord, messageOf } from "@empanel/transport";
import { recordAt } from "./continuity.ts";
import { deleteValue, storedValue, storeValue } from "./stored-values.ts";

/** 96 bits. */
const DIGEST_LENGTH = 16;

/** Names one record of a partition of events. */
export interface Tie {
  offset: number;
  digest: string;
}

export interface Snapshot<Value> {
  value: Value;
  tie: Tie;
}

export function tieTo({ offset, value }: Pick<LogRecord, "offset" | "value">): Tie {
  const digest = createHash("sha1").update(`${offset} ${value}`).digest("base64url").slice(0, DIGEST_LENGTH);
  return { offset, digest };
}

async function stored<Value>({ store, logger }: Backend, key: string): Promise<Snapshot<Value> | undefined> {
  try {
    const snapshot = (await storedValue(store, key)) as (Snapshot<Value> & { formatVersion?: number }) | undefined;
    return snapshot?.formatVersion === FORMAT_VERSION && snapshot.tie ? snapshot : undefined;
  } catch (error) {
    logger.warn({ key, cause: messageOf(error) }, "cannot read a snapshot; folding the log instead");
    return undefined;
  }
}

/** `provenDigest` is that of a record which is known to be in the log. It saves looking there. */
export async function readSnapshot<Value>(
  backend: Backend,
  key: string,
  partition: number,
  provenDigest?: string,
): Promise<Value | undefined> {
  const snapshot = await stored<Value>(backend, key);
  if (!snapshot || snapshot.tie.digest === provenDigest) return snapshot?.value;
  const { offset, digest } = snapshot.tie;
  const record = await recordAt(backend.log, "events", partition, offset);
  if (record && tieTo(record).digest === digest) return snapshot.value;
  const { cutBefore, rewrites } = await backend.log.erasure("events", partition);
  const wasErased =
    !record && (offset < cutBefore || (rewrites > 0 && offset < (await backend.log.end("events", partition))));
  backend.logger[wasErased ? "debug" : "warn"](
    { key, partition, offset },
    "a snapshot ends on an event that is not in the log, and is discarded. " +
      "If an older log was put back, whatever was recorded after it is gone",
  );
  await deleteValue(backend.store, key).catch(() => undefined);
  return undefined;
}

/** Gives the snapshot's size. */
export function writeSnapshot({ store }: Backend, key: string, snapshot: Snapshot<unknown>): Promise<number> {
  return storeValue(store, key, { formatVersion: FORMAT_VERSION, ...snapshot });
}
