import { resolve } from "node:path";
import {
  awaitCampaign,
  awaitSummary,
  directoryLines,
  directoryWarnings,
  eventLines,
  openBackup,
  readDirectoryBackup,
  throwIfErased,
  writeTrail,
} from "@empanel/campaigns";
import { campaignIdSchema } from "@empanel/domain";
import { erasureCheck, eventsOf, partitionOf, sendActions } from "@empanel/pipeline";
import { type Backend, messageOf, within } from "@empanel/transport";
import type { Command } from "commander";
import { hostPipeline, openExisting, withHosting } from "../hosting.ts";
import { withBackend } from "../options/backend.ts";
import { keysIn } from "../options/directory-key.ts";
import { readSecret } from "../options/secret-files.ts";
import { note, printResult, showProgress, warn, whole, withOutput } from "../output.ts";
import { isWorkbook, prepareFile, writeOutput } from "../output-files.ts";
import { checked, UsageError } from "../usage.ts";

const TRAIL_WAIT_MS = 10_000;

export function addBackup(program: Command): void {
  const backup = program
    .command("backup")
    .description("save a campaign's events to a file, straight from the log")
    .argument("<id>", "the campaign", checked(campaignIdSchema));
  withOutput(withBackend(backup), "empanel backup spring --out spring.jsonl")
    .requiredOption("--out <file>", "JSON Lines")
    .option("--directory <file>", "save the patients' contacts too, still encrypted, to this file")
    .action(save);

  const restore = program.command("restore <file>").description("bring a saved campaign into either backend");
  withOutput(withHosting(restore), "empanel restore spring.jsonl --kafka 127.0.0.1:9092 --redis redis://127.0.0.1:6379")
    .option("--partial", "restore a backup that is cut short, as far as it goes")
    .option("--directory <file>", "the saved contacts")
    .option("--key-file <file>", "the key that they were saved under, if this backend has another")
    .action(load);
}

/**
 * Whoever can reach the backend needs no account, so the trail has their name on this machine. They may lack the right
 * to write.
 */
async function noteInTrail(
  { trail, logger }: Pick<Backend, "trail" | "logger">,
  action: string,
  campaignId: string,
): Promise<void> {
  const actor = `command:${process.env.USER ?? process.env.USERNAME ?? "unknown"}`;
  await within(
    TRAIL_WAIT_MS,
    writeTrail(trail, [{ entry: { at: new Date().toISOString(), actor, action, campaignId } }]),
  ).catch((error: unknown) => logger.warn({ cause: messageOf(error) }, "cannot write to the audit trail"));
}

async function save(
  campaignId: string,
  options: { out: string; directory?: string; json?: boolean },
  command: Command,
): Promise<void> {
  const file = options.out;
  if (isWorkbook(file)) throw new UsageError("A backup is JSON Lines, and no workbook. Name a .jsonl file.");
  if (options.directory && resolve(options.directory) === resolve(file))
    throw new UsageError("--out and --directory must name two files, or the contacts would replace the events.");
  prepareFile(file);
  if (options.directory) prepareFile(options.directory);
  let events = 0;
  await openExisting(command, async ({ log, directory, trail, logger }) => {
    if (await erasureCheck(log, partitionOf(campaignId, log.partitions))(campaignId))
      throw new UsageError(`Campaign ${campaignId} has been erased.`);
    async function* lines(): AsyncIterable<string> {
      for await (const chunk of eventLines(log, campaignId)) {
        events += chunk.split("\n").length - 1;
        showProgress(`Saved ${whole(events)} events`);
        yield chunk;
      }
      if (events === 0) throw new UsageError(`There is no campaign ${campaignId}.`);
    }
    await writeOutput(file, lines());
    await noteInTrail({ trail, logger }, options.directory ? "back-up-with-contacts" : "back-up", campaignId);
    if (!options.directory) return;
    const records = await directory.save(campaignId);
    if (records.length === 0) throw new UsageError(`The directory has no contacts of campaign ${campaignId}.`);
    await writeOutput(options.directory, directoryLines(campaignId, records));
  });
  printResult(options, { campaignId, events, file, directory: options.directory }, () => [
    `Wrote ${whole(events)} events of ${campaignId} to ${file}`,
    ...(options.directory
      ? [`Wrote its contacts to ${options.directory}. Keep the directory's key somewhere else.`]
      : []),
  ]);
}

interface RestoreOptions {
  json?: boolean;
  partial?: boolean;
  directory?: string;
  keyFile?: string;
}

/** Restoring again changes nothing, and completes a restore that broke off. */
async function load(file: string, options: RestoreOptions, command: Command): Promise<void> {
  const backup = await openBackup(file, options.partial);
  if (backup.warnings.length > 0) warn(backup.warnings);
  backup.notes.forEach(note);
  const { campaignId, events } = backup;
  const contacts = options.directory ? await readDirectoryBackup(options.directory, campaignId) : [];
  const keys = keysIn(options.keyFile && readSecret(options.keyFile));
  if (options.keyFile && keys.length === 0) throw new UsageError(`${options.keyFile} holds no key.`);
  await hostPipeline(command, async (pipeline) => {
    const { log, watcher } = pipeline;
    const checkFits = async (): Promise<boolean> => {
      const present = await watcher.latest(campaignId);
      throwIfErased(present);
      const { sequence, restoring } = present;
      const to = await log.end("events", partitionOf(campaignId, log.partitions));
      const isWhole = sequence >= events;
      if (
        sequence === 0 ||
        ((isWhole || restoring) && (await backup.agreesWith(eventsOf(log, campaignId, { from: 0, to }))))
      )
        return isWhole;
      throw new UsageError(
        `This backend has another history of campaign ${campaignId}. Restore into one that has none.`,
      );
    };
    const isWhole = await checkFits();
    // The contacts go first, so that a wrong key stops the restore before anything is written.
    await pipeline.directory.restore(campaignId, contacts, keys);
    if (isWhole) return;
    await noteInTrail(pipeline, "restore", campaignId);
    await sendActions(pipeline, campaignId, backup.actions());
    const campaign = await awaitCampaign(pipeline, campaignId, (now) => {
      showProgress("Restoring", now.sequence / events);
      return now.sequence > 0 && !now.restoring ? now : undefined;
    });
    await checkFits();
    await awaitSummary(pipeline, campaign);
    const warnings = await directoryWarnings(pipeline, campaign);
    if (warnings.length > 0) warn(warnings);
  });
  printResult(options, { campaignId, events }, () => [
    `Campaign ${campaignId} is restored, with ${whole(events)} events.`,
    "If it comes from another backend, its mailed links open here only with that one's secret in EMPANEL_LINK_SECRET. The command link-secret prints it.",
  ]);
}
