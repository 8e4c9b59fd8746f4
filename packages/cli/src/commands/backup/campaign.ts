/** One campaign as JSON Lines, with its contacts in a file beside it. */
import { existsSync, statSync } from "node:fs";
import { format, parse, resolve } from "node:path";
import {
  awaitCampaign,
  awaitSummary,
  type Backup,
  directoryLines,
  directoryWarnings,
  eventLines,
  openBackup,
  readDirectoryBackup,
  throwIfErased,
} from "@empanel/campaigns";
import { KeyError } from "@empanel/directory";
import { erasureCheck, eventsOf, partitionOf, sendActions } from "@empanel/pipeline";
import type { VaultRecord } from "@empanel/transport";
import type { Command } from "commander";
import { hostPipeline, openExisting, type Pipeline, RESTORING_SERVICES } from "../../hosting.ts";
import { keysIn } from "../../options/directory-key.ts";
import { readSecret } from "../../options/secret-files.ts";
import { note, printResult, showProgress, warn, whole } from "../../output.ts";
import { isStandardOutput, isWorkbook, prepareFile, writeOutput } from "../../output-files.ts";
import { UsageError } from "../../usage.ts";
import { noteInTrail } from "./trail.ts";

/** A device or a pipe has nothing beside it. */
function contactsBeside(file: string): string | undefined {
  const { dir, name } = parse(file);
  return isStandardOutput(file) || (existsSync(file) && !statSync(file).isFile())
    ? undefined
    : format({ dir, name, ext: ".contacts.jsonl" });
}

export interface SaveOptions {
  out: string;
  directory?: string;
  contacts: boolean;
  json?: boolean;
}

export async function saveCampaign(campaignId: string, options: SaveOptions, command: Command): Promise<void> {
  const file = options.out;
  if (isWorkbook(file)) throw new UsageError("A backup is JSON Lines, and no workbook. Name a .jsonl file.");
  if (options.directory && resolve(options.directory) === resolve(file))
    throw new UsageError("--out and --directory must name two files, or the contacts would replace the events.");
  let events = 0;
  const directory = await openExisting(command, async (pipeline) => {
    const { log } = pipeline;
    prepareFile(file);
    if (options.directory) prepareFile(options.directory);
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
    const records = options.contacts ? await pipeline.directory.save(campaignId) : [];
    const contactsFile = records.length > 0 ? (options.directory ?? contactsBeside(file)) : undefined;
    await noteInTrail(pipeline, contactsFile ? "back-up-with-contacts" : "back-up", campaignId);
    if (contactsFile) await writeOutput(contactsFile, directoryLines(campaignId, events, records));
    else if (options.directory) throw new UsageError(`The directory has no contacts of campaign ${campaignId}.`);
    else if (records.length > 0) note("The contacts are left out. Name a file for them with --directory.");
    return contactsFile;
  });
  if (isStandardOutput(file)) return;
  printResult(options, { campaignId, events, file, directory }, () => [
    `Wrote ${whole(events)} events of ${campaignId} to ${file}`,
    ...(directory ? [`Wrote its contacts to ${directory}. Keep the two together, and the directory's key apart.`] : []),
  ]);
}

export interface RestoreOptions {
  json?: boolean;
  partial?: boolean;
  contacts: boolean;
  directory?: string;
  keyFile?: string;
}

/** Contacts that merely lie beside a backup may be left from an earlier one, and would then lack later refusals. */
async function contactsFor(file: string, backup: Backup, options: RestoreOptions): Promise<VaultRecord[]> {
  if (options.directory) return (await readDirectoryBackup(options.directory, backup.campaignId)).records;
  const beside = contactsBeside(file);
  if (!options.contacts || !beside || !existsSync(beside)) return [];
  const { events, records } = await readDirectoryBackup(beside, backup.campaignId);
  if (events === backup.events || options.partial) return records;
  throw new UsageError(
    `${beside} was saved at another time than ${file}. Name it with --directory to use it all the same, or add --no-contacts.`,
  );
}

/** Restoring again changes nothing, and completes a restore that broke off. */
export async function restoreCampaign(file: string, options: RestoreOptions, command: Command): Promise<void> {
  const backup = await openBackup(file, options.partial);
  if (backup.warnings.length > 0) warn(backup.warnings);
  backup.notes.forEach(note);
  const { campaignId, events } = backup;
  const contacts = await contactsFor(file, backup, options);
  const keys = keysIn(options.keyFile && readSecret(options.keyFile));
  if (options.keyFile && keys.length === 0) throw new UsageError(`${options.keyFile} holds no key.`);
  async function restore(pipeline: Pipeline): Promise<void> {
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
    await pipeline.directory.restore(campaignId, contacts, keys, backup.hasDone).catch((error: unknown) => {
      if (!(error instanceof KeyError) || options.directory || options.keyFile) throw error;
      const message = "The contacts are not restored, since this backend lacks the key that they were saved under.";
      warn([{ code: "contacts-locked", message, remedy: "Restore again with that key as --key-file." }]);
    });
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
  }
  await hostPipeline(command, restore, RESTORING_SERVICES);
  printResult(options, { campaignId, events }, () => [
    `Campaign ${campaignId} is restored, with ${whole(events)} events.`,
    "If it comes from another backend, its mailed links open here only with that one's secret in EMPANEL_LINK_SECRET. The command link-secret prints it.",
  ]);
}
