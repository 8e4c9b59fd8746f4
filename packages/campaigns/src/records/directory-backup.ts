/** A campaign's directory as a file of JSON Lines, still encrypted. The first line says what follows. */
import { FORMAT_VERSION } from "@empanel/domain";
import { InputError, readLines } from "@empanel/intake";
import type { VaultRecord } from "@empanel/transport";
import { z } from "zod";

const headSchema = z.object({
  directoryOf: z.string(),
  formatVersion: z.literal(FORMAT_VERSION),
  /** How many were saved with it. */
  events: z.int().optional(),
  records: z.int(),
});
const recordSchema = z.object({ key: z.string(), value: z.base64() });

export function* directoryLines(campaignId: string, events: number, records: VaultRecord[]): Iterable<string> {
  yield `${JSON.stringify({ directoryOf: campaignId, formatVersion: FORMAT_VERSION, events, records: records.length })}\n`;
  for (const record of records) yield `${JSON.stringify(record)}\n`;
}

export async function readDirectoryBackup(
  file: string,
  campaignId: string,
): Promise<{ events?: number; records: VaultRecord[] }> {
  let head: z.infer<typeof headSchema> | undefined;
  const records: VaultRecord[] = [];
  for await (const { row, line } of readLines(file)) {
    try {
      if (head) records.push(recordSchema.parse(JSON.parse(line)));
      else head = headSchema.parse(JSON.parse(line));
    } catch {
      throw new InputError([{ file, row, message: "this is no line of a directory's backup" }]);
    }
  }
  if (head?.records !== records.length) throw new InputError([{ file, message: "the backup is cut short" }]);
  if (head.directoryOf !== campaignId)
    throw new InputError([
      { file, message: `it is the directory of campaign ${head.directoryOf}, not of ${campaignId}` },
    ]);
  return { events: head.events, records };
}
