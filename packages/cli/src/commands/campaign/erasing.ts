/** `campaign erase` and `erase-contact`. */
import type { Held } from "@empanel/campaigns";
import { counted, type Erasure } from "@empanel/domain";
import type { Command } from "commander";
import { askApi, type ClientOptions } from "../../api-client.ts";
import { printResult } from "../../output.ts";
import { UsageError } from "../../usage.ts";
import { define } from "./define.ts";

type ErasingOptions = ClientOptions & { yes?: boolean };

function confirm({ yes }: ErasingOptions): void {
  if (!yes) throw new UsageError("Erasing cannot be undone. Add --yes to go ahead.");
}

function describeHeld({ topic, partition, records, keptBy, otherRecords }: Held): string {
  const keepers = [
    keptBy.length > 0 && `those of ${keptBy.join(", ")}`,
    otherRecords > 0 && `${counted(otherRecords, "record")} of no campaign, or not read yet`,
  ];
  return `  ${counted(records, "record")} in partition ${partition} of ${topic}, behind ${keepers.filter(Boolean).join(" and ")}`;
}

async function erase(id: string, options: ErasingOptions): Promise<void> {
  confirm(options);
  const answer = await askApi<Erasure & { held: Held[] }>(options, { method: "DELETE", path: [id] });
  const { totals, held } = answer;
  const stillHeld = [
    "Kafka can only cut a partition from the front, so it still holds these, with patients' ids and no names:",
    ...held.map(describeHeld),
    "They go when the campaigns before them are erased too.",
    ...(held.some(({ otherRecords }) => otherRecords > 0)
      ? ["Empanel never cuts a record of no campaign, since a dead letter points at it. See docs/security.md."]
      : []),
  ];
  printResult(options, answer, () => [
    `Campaign ${id} is erased. Its totals remain: ${counted(totals.patients, "patient")}, of whom ${totals.matched + totals.assigned} were placed.`,
    ...(held.length > 0 ? stillHeld : ["The log holds nothing more of it."]),
  ]);
}

async function eraseContact(id: string, patientId: string, options: ErasingOptions): Promise<void> {
  confirm(options);
  const answer = await askApi<{ wasKept: boolean }>(options, {
    method: "DELETE",
    path: [id, "patients", patientId, "contact"],
  });
  printResult(options, answer, () => [
    answer.wasKept
      ? `The name and contact details of ${patientId} are erased.`
      : `The directory has nothing of ${patientId}.`,
  ]);
}

export function addErasingCommands(campaign: Command): void {
  define(campaign, "erase <id>", "erase a closed campaign or a draft", "erase spring --yes")
    .option("--yes", "it cannot be undone")
    .action(erase);
  define(
    campaign,
    "erase-contact <id> <patient>",
    "erase one patient's name and contact details",
    "erase-contact spring P017 --yes",
  )
    .option("--yes", "it cannot be undone")
    .action(eraseContact);
}
