import { awaitCampaign, awaitSummary, eventLines, openBackup } from "@empanel/campaigns";
import { campaignIdSchema } from "@empanel/domain";
import { eventsOf, partitionOf, sendActions } from "@empanel/pipeline";
import type { Command } from "commander";
import { hostPipeline, openExisting, withHosting } from "../hosting.ts";
import { withBackend } from "../options/backend.ts";
import { isWorkbook, prepareFile, printResult, showProgress, warn, whole, withOutput, writeOutput } from "../output.ts";
import { checked, UsageError } from "../usage.ts";

export function addBackup(program: Command): void {
  const backup = program
    .command("backup")
    .description("save a campaign's events to a file, straight from the log")
    .argument("<id>", "the campaign", checked(campaignIdSchema));
  withOutput(withBackend(backup), "empanel backup spring --out spring.jsonl")
    .requiredOption("--out <file>", "JSON Lines")
    .action(save);

  const restore = program.command("restore <file>").description("bring a saved campaign into either backend");
  withOutput(withHosting(restore), "empanel restore spring.jsonl --kafka 127.0.0.1:9092 --redis redis://127.0.0.1:6379")
    .option("--partial", "restore a backup that is cut short, as far as it goes")
    .action(load);
}

async function save(campaignId: string, options: { out: string; json?: boolean }, command: Command): Promise<void> {
  const file = options.out;
  if (isWorkbook(file)) throw new UsageError("A backup is JSON Lines, and no workbook. Name a .jsonl file.");
  prepareFile(file);
  let events = 0;
  await openExisting(command, ({ log }) => {
    async function* lines(): AsyncIterable<string> {
      for await (const chunk of eventLines(log, campaignId)) {
        events += chunk.split("\n").length - 1;
        showProgress(`Saved ${whole(events)} events`);
        yield chunk;
      }
      if (events === 0) throw new UsageError(`There is no campaign ${campaignId}.`);
    }
    return writeOutput(file, lines());
  });
  printResult(options, { campaignId, events, file }, () => [
    `Wrote ${whole(events)} events of ${campaignId} to ${file}`,
  ]);
}

/** Restoring again changes nothing, and completes a restore that broke off. */
async function load(file: string, options: { json?: boolean; partial?: boolean }, command: Command): Promise<void> {
  const backup = await openBackup(file, options.partial);
  warn(backup.warnings);
  const { campaignId, events } = backup;
  await hostPipeline(command, async (pipeline) => {
    const { log, watcher } = pipeline;
    const checkFits = async (): Promise<boolean> => {
      const { sequence, restoring } = await watcher.latest(campaignId);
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
    if (await checkFits()) return;
    await sendActions(log, campaignId, backup.actions());
    const campaign = await awaitCampaign(pipeline, campaignId, (now) => {
      showProgress("Restoring", now.sequence / events);
      return now.sequence > 0 && !now.restoring ? now : undefined;
    });
    await checkFits();
    await awaitSummary(pipeline, campaign);
  });
  printResult(options, { campaignId, events }, () => [
    `Campaign ${campaignId} is restored, with ${whole(events)} events.`,
  ]);
}
