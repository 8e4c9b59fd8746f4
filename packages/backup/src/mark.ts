/** How far a restore has got. It is kept among the deployment's secrets, which no backup copies as they are. */
import { BackendError, type Vault } from "@empanel/transport";

const KEY = "restore";

export interface Mark {
  backupId: string;
  takenAt: string;
  /** Once all is written, the ledger still has to take the events in. */
  stage: "writing" | "written" | "done";
}

export async function markIn(secrets: Vault): Promise<Mark | undefined> {
  let mark: Mark | undefined;
  for await (const { records } of secrets.read(0))
    for (const { key, value } of records) if (key === KEY && value) mark = JSON.parse(value);
  return mark;
}

export const setMark = (secrets: Vault, mark: Mark): Promise<void> =>
  secrets.write([{ key: KEY, value: JSON.stringify({ formatVersion: 1, ...mark }) }]);

/** Half a restore may have a removed person's account and not its removal, or contacts and not their refusals. */
export async function refuseHalfRestored(secrets: Vault): Promise<void> {
  const mark = await markIn(secrets);
  if (mark && mark.stage !== "done")
    throw new BackendError(
      `The backup of ${mark.takenAt} is only partly restored here. Run "empanel restore" with it again, which goes on from there.`,
    );
}
