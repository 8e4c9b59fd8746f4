/** Writes a backup into an empty backend. Events go through the ledger, so the number of partitions may differ. */
import { type Keyring, lockedFromBackup } from "@empanel/directory";
import { isoTime, toCloudEvent } from "@empanel/domain";
import { InputError } from "@empanel/intake";
import { BadRecord, commandRecord, everyPartition, liveSummary, parseEvent, partitionOf } from "@empanel/pipeline";
import { type Backend, BackendError, type NewRecord, sleep, type Vault } from "@empanel/transport";
import type { z } from "zod";
import { type Member, openArchive } from "./archive.ts";
import { HEAD, type Head, headSchema, TOTALS, type Totals, totalsSchema, VAULTS, vaultOf } from "./contents.ts";
import { type Mark, markIn, setMark } from "./mark.ts";

const POLL_MS = 100;

interface Backup {
  file: string;
  read(): AsyncIterable<Member>;
  head: Head;
  totals: Totals;
  members: number;
}

const linesOf = ({ text }: Member): string[] => text.split("\n").slice(0, -1);

/** Reads the whole file, so that a broken one is refused before anything is written. */
export async function inspectBackup(file: string, passphrase: string): Promise<Backup> {
  function parsed<Content>(schema: z.ZodType<Content>, text = ""): Content {
    if (!text) throw new InputError([{ file, message: "it is encrypted with age, but is no backup of Empanel's" }]);
    const { data, error } = schema.safeParse(JSON.parse(text));
    if (error) throw new InputError([{ file, message: error.issues[0].message }]);
    return data;
  }
  const read = await openArchive(file, passphrase);
  const texts = new Map<string, string>();
  let members = 0;
  for await (const { name, text } of read()) {
    if (name === HEAD || name === TOTALS) texts.set(name, text);
    members++;
  }
  const [head, totals] = [parsed(headSchema, texts.get(HEAD)), parsed(totalsSchema, texts.get(TOTALS))];
  return { file, read, head, totals, members };
}

async function hasRecords(vault: Vault): Promise<boolean> {
  for await (const { records } of vault.read(0)) if (records.length > 0) return true;
  return false;
}

/** A gateway that has started has made a link secret, and would go on signing links with it. */
async function isInUse(backend: Backend): Promise<boolean> {
  const { log, vault, staff, secrets } = backend;
  const logged = everyPartition(backend.log).map(async (partition) => (await log.end("commands", partition)) > 0);
  return (await Promise.all([...logged, ...[vault, staff, secrets].map(hasRecords)])).includes(true);
}

async function sendCommands(backend: Backend, records: NewRecord[]): Promise<void> {
  const { log } = backend;
  for (const partition of everyPartition(backend.log)) {
    const own = records.filter(({ key }) => partitionOf(key ?? "", log.partitions) === partition);
    if (own.length > 0) await log.append("commands", partition, own);
  }
}

/** Each write is safe to repeat: the ledger takes only a campaign's next event, and a vault keeps the last value. */
function writerOf(backend: Backend, { file, totals }: Backup, keyring: Keyring): (member: Member) => Promise<unknown> {
  const lastOf = new Map(totals.campaigns.map(({ id, sequence }) => [id, sequence]));
  function restoring(line: string): NewRecord[] {
    const recorded = parseEvent(line);
    if (recorded instanceof BadRecord) throw new InputError([{ file, message: recorded.detail }]);
    const { campaignId, sequence } = recorded;
    const last = lastOf.get(campaignId) ?? 0;
    const action = { type: "restore", event: toCloudEvent(recorded), last: sequence === last } as const;
    return sequence > last ? [] : [commandRecord(campaignId, action, isoTime(backend.now()))];
  }
  return async (member) => {
    const [folder] = member.name.split("/");
    const lines = linesOf(member);
    if (folder === "events") return sendCommands(backend, lines.flatMap(restoring));
    if (folder === "undecided")
      return sendCommands(
        backend,
        lines.map((value) => ({ key: JSON.parse(value).campaignId, value })),
      );
    const records = lines.map((line) => JSON.parse(line));
    if (folder === "dead-letters") return backend.log.append("responses", 0, records);
    const name = VAULTS.find((one) => one === folder);
    return name && vaultOf(backend, name).write(records.map((record) => lockedFromBackup(record, keyring)));
  };
}

/** Writes what is still missing, and tells whether there was any. `writeKeys` must be safe to repeat. */
export async function restoreBackup(
  backend: Backend,
  backup: Backup,
  { keyring, writeKeys }: { keyring: Keyring; writeKeys: () => Promise<void> },
  onProgress: (fraction: number) => void,
): Promise<boolean> {
  const { file, read, head, members } = backup;
  const found = await markIn(backend.secrets);
  if (found?.backupId !== head.id && (await isInUse(backend))) {
    const remedy = "Restore into a new data folder, or under a new EMPANEL_TOPIC_PREFIX, before a server starts there";
    throw new InputError([
      { file, message: `this backend is in use, and a backup never replaces anything. ${remedy}` },
    ]);
  }
  if (found && found.stage !== "writing") return found.stage === "written";
  const mark: Mark = { backupId: head.id, takenAt: head.takenAt, stage: "writing" };
  await setMark(backend.secrets, mark);
  await writeKeys();
  const write = writerOf(backend, backup, keyring);
  let written = 0;
  for await (const member of read()) {
    await write(member);
    onProgress(++written / members);
  }
  await setMark(backend.secrets, { ...mark, stage: "written" });
  return true;
}

/** Waits until a ledger and the metrics have taken in all that was written, and only then lets servers start. */
export async function awaitRestored(
  backend: Backend & { patienceMs: number },
  { head, totals }: Backup,
  onProgress: (fraction: number) => void,
): Promise<void> {
  const { log, store, patienceMs } = backend;
  const stalled = (what: string): BackendError =>
    new BackendError(`${what} Mend the cause that the services log, and run the restore again.`);
  const sum = async (offsetOf: (partition: number) => Promise<number>): Promise<number> =>
    (await Promise.all(everyPartition(backend.log).map(offsetOf))).reduce((total, offset) => total + offset);
  const end = await sum((partition) => log.end("commands", partition));
  for (let reached = 0, movedAtMs = Date.now(); reached < end; await sleep(POLL_MS)) {
    const now = await sum((partition) => log.committed("ledger", "commands", partition));
    if (now > reached) [reached, movedAtMs] = [now, Date.now()];
    else if (Date.now() - movedAtMs > patienceMs) throw stalled("No ledger takes the events in.");
    onProgress(reached / end);
  }
  for (const { id, sequence } of totals.campaigns.filter(({ life }) => life !== "unknown"))
    if (!(await liveSummary(store, id, sequence, patienceMs))) throw stalled(`Campaign ${id} is not whole.`);
  await setMark(backend.secrets, { backupId: head.id, takenAt: head.takenAt, stage: "done" });
}
