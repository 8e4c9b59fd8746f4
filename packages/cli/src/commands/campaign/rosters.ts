/** `campaign add-patients`: an updated roster, or a new cohort. */

import { createInterface } from "node:readline/promises";
import type { CampaignView, RosterChanges } from "@empanel/campaigns";
import { counted } from "@empanel/domain";
import type { Command } from "commander";
import { askApi, type ClientOptions, uploadOf } from "../../api-client.ts";
import { type InputOptions, withInput } from "../../options/input.ts";
import { note, printResult, table, warn } from "../../output.ts";
import { someIds } from "../../result-tables.ts";
import { define } from "./define.ts";
import { type AcceptOptions, acceptOption } from "./doubts.ts";
import { awaitPlan, campaignBlocks, deadlineOf, type RoundOptions, withRound } from "./view.ts";

interface RosterOptions extends AcceptOptions, ClientOptions, InputOptions, RoundOptions {
  cohort?: string;
  message?: string;
  preview?: boolean;
  yes?: boolean;
}

type Answer = CampaignView & { added: string[]; changes: RosterChanges; previewId?: string };

const LINES_SHOWN = 30;

function changesBlocks({ changes }: Answer): string[] {
  const kinds: [string, string[]][] = [
    ["New patients", changes.added],
    ["Died, so withdrawn", changes.died],
    ["Left, so withdrawn", changes.left],
    ["Active again, so reinstated", changes.reinstated],
    ["Left out, since their provider stays", changes.otherProviders],
    ["Changed contact details", changes.changedContacts],
    ["Changed insurance", changes.changedInsurance.map(({ patientId }) => patientId)],
    ["Scored again", changes.updated],
    ["New providers", changes.addedProviders],
    ["Changed providers", [...new Set(changes.changedProviders.map(({ providerId }) => providerId))]],
    ["Leaving, so offered no more", changes.closedProviders],
  ];
  const rows = kinds.filter(([, ids]) => ids.length > 0).map(([kind, ids]) => [kind, someIds(ids), ids.length]);
  const details = [
    ...changes.changedProviders.map((change) => ({ ...change, id: change.providerId })),
    ...changes.changedInsurance.map((change) => ({ ...change, id: change.patientId, field: "insurance" })),
    ...changes.changedTraits.map((change) => ({ ...change, id: change.patientId })),
  ];
  const lines = details.slice(0, LINES_SHOWN).map(({ id, field, from = "none", to = "none" }) => [id, field, from, to]);
  return [
    rows.length > 0 ? table(["Change", "Ids", "Count"], rows, 2) : "The files change nothing.",
    ...(lines.length > 0 ? [table(["Id", "What", "From", "To"], lines, 4)] : []),
    ...(details.length > lines.length ? [`With --json, all ${details.length} are listed.`] : []),
    ...(changes.absent > 0 ? [`Not in these files, and left as they are: ${counted(changes.absent, "patient")}.`] : []),
  ];
}

/** Adding needs no second look. Changing those whom the campaign has does. */
async function isConfirmed(preview: Answer): Promise<boolean> {
  const { added, otherProviders, absent, ...ofKnown } = preview.changes;
  if (Object.values(ofKnown).every(({ length }) => length === 0)) return true;
  changesBlocks(preview).forEach(note);
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const reply = await terminal.question("Apply these changes? [y/N] ").catch(() => "");
  terminal.close();
  return /^y(es)?$/i.test(reply.trim());
}

async function addPatients(id: string, options: RosterOptions): Promise<void> {
  const { cohort, hold, message, json, accept } = options;
  const upload = (stage: { preview?: true; previewId?: string }): Promise<Answer> =>
    askApi(options, {
      method: "POST",
      path: [id, "patients"],
      body: uploadOf(options, { cohort, hold, message, ...stage, accept, deadline: deadlineOf(options) }),
    });
  const asks = process.stdin.isTTY && process.stdout.isTTY && !json && !options.yes;
  const preview = options.preview || asks ? await upload({ preview: true }) : undefined;
  if (preview) {
    warn(preview.warnings);
    preview.notes.forEach(note);
    if (options.preview)
      return printResult(options, preview, () => [
        ...changesBlocks(preview),
        "This is a preview. Nothing has changed.",
        ...(preview.doubts
          ? [`The files are in doubt. Mend them, or add --accept ${preview.doubts.join(" --accept ")}.`]
          : []),
      ]);
    const isRefused = preview.doubts && cohort === undefined;
    if (!isRefused && !(await isConfirmed(preview))) throw new Error("Nothing has changed.");
  }
  const answer = await upload({ previewId: preview?.previewId });
  warn(answer.warnings);
  if (!asks) answer.notes.forEach(note);
  const campaign = { ...answer, ...(options.wait && (await awaitPlan(options, answer, cohort))) };
  const joined = campaign.cohorts?.find((one) => one.cohort === cohort);
  warn(joined?.warnings ?? []);
  if (joined?.doubts) process.exitCode = 2;
  if (joined?.failure) process.exitCode = 1;
  printResult(options, campaign, () => [...changesBlocks(answer), ...campaignBlocks(campaign)]);
}

export function addRosterCommands(campaign: Command): void {
  const command = define(
    campaign,
    "add-patients <id>",
    "bring the roster up to date from these files, or add them as a cohort",
    "add-patients spring --patients today.csv --providers providers.csv --preview",
  )
    .option("--preview", "only say what would change")
    .option("--yes", "in a terminal, do not ask before changing those whom the campaign has");
  withRound(withInput(command).addOption(acceptOption()), "Cohort:")
    .option("--cohort <name>", "the cohort that the new patients join; a new name starts one")
    .option("--message <text>", "what a new cohort's patients are told")
    .action(addPatients);
}
