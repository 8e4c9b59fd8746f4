/** Before a ledger writes, it makes sure that the commands and the events of its partition still belong together. */
import { answerTo, type Campaign, type Command, initialCampaign, type ReadonlyCampaign } from "@empanel/domain";
import { BadRecord, checkLastCommand, type Fold, type Runtime } from "@empanel/pipeline";
import { lostRecords } from "@empanel/transport";
import { commandIn, isOneTooMany } from "./admission.ts";

/** Every release gives these an event if they are new. Another command that one release passes over, the next may not. */
const isAlwaysAnswered = ({ commandId, action }: Command): boolean =>
  commandId !== undefined || action.type === "respond" || action.type === "create";

/**
 * Rejects if either topic has lost records. `decided` is the group's offset from before the events were folded. It
 * moves past a command only once that command's events are durable, so no earlier command may still be owed one.
 */
export async function accountForLog(
  { log }: Runtime,
  partition: number,
  { catalog, load }: Fold<Campaign>,
  decided: number,
): Promise<void> {
  async function expectNothingOwed(
    from: number,
    to: number,
    owes: (command: Command, offset: number) => Promise<boolean>,
  ): Promise<void> {
    for await (const { records } of log.read("commands", partition, { from, to })) {
      for (const record of records) {
        const command = commandIn(record, partition, log.partitions);
        if (command instanceof BadRecord || !isAlwaysAnswered(command)) continue;
        if (catalog.campaigns.get(command.campaignId)?.life === "erased" || !(await owes(command, record.offset)))
          continue;
        const evidence = `the ledger answered command ${record.offset}, of campaign ${command.campaignId}, and the answer is gone`;
        throw lostRecords("events", partition, evidence);
      }
    }
  }
  const givesEvent = (campaign: ReadonlyCampaign, command: Command, offset: number): boolean =>
    campaign.input < offset && typeof answerTo(campaign, command, offset) === "object";

  await checkLastCommand(log, partition, catalog.last);
  const [start, end, eventsStart] = await Promise.all([
    log.start("commands", partition),
    log.end("commands", partition),
    log.start("events", partition),
  ]);
  const beforeFirstEvent = eventsStart === 0 ? (catalog.firstInput ?? 0) : 0;
  await expectNothingOwed(start, beforeFirstEvent, async (command, offset) =>
    givesEvent(initialCampaign(command.campaignId), command, offset),
  );
  const afterLastEvent = Math.max(start, (catalog.last?.input ?? -1) + 1);
  await expectNothingOwed(afterLastEvent, Math.min(decided, end), async (command, offset) => {
    const campaign = catalog.campaigns.has(command.campaignId)
      ? await load(command.campaignId)
      : initialCampaign(command.campaignId);
    return givesEvent(campaign, command, offset) && !isOneTooMany(catalog, campaign, command);
  });
}
