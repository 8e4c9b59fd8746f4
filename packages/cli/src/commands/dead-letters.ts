import { createHash } from "node:crypto";
import { addressedResponseSchema, type DeadLetter } from "@empanel/domain";
import { InputError, readLines } from "@empanel/intake";
import { BadRecord, listDeadLetters, parseRecord, recordOf } from "@empanel/pipeline";
import type { EventLog } from "@empanel/transport";
import type { Command } from "commander";
import { openExisting } from "../hosting.ts";
import { withBackend } from "../options/backend.ts";
import { printResult, table, whole, withOutput } from "../output.ts";
import { UsageError } from "../usage.ts";

const ROWS_SHOWN = 200;
const DETAIL_CHARS = 70;

async function find(log: EventLog, ids: string[]): Promise<DeadLetter[]> {
  const letters = new Map((await listDeadLetters(log)).map((letter) => [letter.id, letter]));
  return ids.map((id) => {
    const letter = letters.get(id);
    if (!letter) throw new UsageError(`There is no dead letter ${id}. List them with: empanel dead-letters list`);
    return letter;
  });
}

async function readMended(file: string): Promise<string> {
  let text = "";
  for await (const { line } of readLines(file)) text += `${line}\n`;
  const response = parseRecord(addressedResponseSchema, text);
  if (response instanceof BadRecord)
    throw new InputError([{ file, message: `this is not a response. ${response.detail}` }]);
  return JSON.stringify(response);
}

export function addDeadLetters(program: Command): void {
  const parent = program
    .command("dead-letters")
    .description("list the bad records, look at one, or send them again")
    .addHelpText("after", "\nExample:\n  empanel dead-letters list");
  const define = (usage: string, description: string, example: string): Command =>
    withOutput(
      withBackend(parent.command(usage, { isDefault: usage === "list" }).description(description)),
      `empanel dead-letters ${example}`,
    );

  define("list", "list them, oldest first", "list").action(async (options, command) => {
    const deadLetters = await openExisting(command, ({ log }) => listDeadLetters(log));
    const rows = deadLetters
      .slice(-ROWS_SHOWN)
      .map(({ id, at, reason, detail }) => [id, at, reason, detail.slice(0, DETAIL_CHARS)]);
    const count = `${whole(deadLetters.length)} in all${deadLetters.length > ROWS_SHOWN ? ". These are the newest, and --json lists all." : "."}`;
    printResult(options, { deadLetters }, () =>
      rows.length > 0 ? [table(["Id", "When", "Reason", "Detail"], rows, 4), count] : ["There are none."],
    );
  });

  define("show <id>", "print the record as it was sent", "show responses/3/17 > response.json").action(
    (id, options, command) =>
      openExisting(command, async ({ log }) => {
        const [letter] = await find(log, [id]);
        const { key, value } = await recordOf(log, letter);
        printResult(options, { ...letter, key, value }, () => [value ?? ""]);
      }),
  );

  define(
    "resend [ids...]",
    "send records again; one that is still bad gets a new dead letter",
    "resend responses/3/17 --with response.json",
  )
    .option("--all", "every dead letter of a response or a command")
    .option("--with <file>", "a mended response, to send in place of one record")
    .action(async (ids: string[], options, command) => {
      if (Boolean(options.all) === ids.length > 0 || (options.with && ids.length !== 1)) {
        throw new UsageError("Give some ids or --all. With --with, give one id.");
      }
      const mended = options.with && (await readMended(options.with));
      const resent = await openExisting(command, async ({ log }) => {
        const letters = options.all
          ? (await listDeadLetters(log)).filter(({ topic }) => topic !== "events")
          : await find(log, ids);
        if (letters.some(({ topic }) => topic === "events")) throw new UsageError("Only the ledger writes events.");
        // A record that was sent again and is still bad has two letters, and goes once.
        const sent = new Map<string, string>();
        for (const letter of letters) {
          const record = mended ? { key: null, value: mended } : await recordOf(log, letter);
          const digest = createHash("sha256").update(`${letter.topic} ${record.value}`).digest("hex");
          if (sent.has(digest)) continue;
          await log.append(mended ? "responses" : letter.topic, letter.partition, [record]);
          sent.set(digest, letter.id);
        }
        return [...sent.values()];
      });
      printResult(options, { resent }, () => [`Sent ${whole(resent.length)} again.`]);
    });
}
