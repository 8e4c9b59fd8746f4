/** The whole deployment in one encrypted file. */
import { verifyLog } from "@empanel/audit";
import {
  awaitRestored,
  ErasedMeanwhile,
  inspectBackup,
  type Keys,
  restoreBackup,
  saveBackup,
  type Totals,
} from "@empanel/backup";
import { refuseHalfRestored } from "@empanel/backup/mark";
import { counted, type Warning } from "@empanel/domain";
import { neededLinkSecret, storedLinkSecret, storeLinkSecret } from "@empanel/outreach";
import type { BackendConfig } from "@empanel/transport";
import type { Command } from "commander";
import { host, hostPipeline, openExisting, type Pipeline, RESTORING_SERVICES } from "../../hosting.ts";
import { backendConfigOf } from "../../options/backend.ts";
import { keyringOf } from "../../options/directory-key.ts";
import { tokenFileIn } from "../../options/gateway.ts";
import { readSecret, replaceSecret } from "../../options/secret-files.ts";
import { webhookSecretFileIn } from "../../options/sending.ts";
import { printResult, showProgress, warn, whole } from "../../output.ts";
import { isStandardOutput, isStream, prepareFile, writeOutput } from "../../output-files.ts";
import { verdict } from "../../result-tables.ts";
import { UsageError } from "../../usage.ts";
import { noteInTrail } from "./trail.ts";

const ATTEMPTS = 3;

/** The secrets that the embedded backend keeps in files, and the variables that give them elsewhere. */
const OWN_SECRETS = [
  { name: "adminToken", fileIn: tokenFileIn, variable: "EMPANEL_ADMIN_TOKEN" },
  { name: "webhookSecret", fileIn: webhookSecretFileIn, variable: "EMPANEL_WEBHOOK_SECRET" },
] as const;

function passphraseOf(): string {
  const passphrase = process.env.EMPANEL_BACKUP_PASSPHRASE;
  if (passphrase) return passphrase;
  throw new UsageError(
    "A backup of the whole deployment is encrypted. Set EMPANEL_BACKUP_PASSPHRASE, and keep it apart from the backups.",
  );
}

async function keysOf(pipeline: Pipeline, config: BackendConfig): Promise<Keys> {
  const keys: Keys = {};
  if (config.kind === "embedded")
    for (const { name, fileIn } of OWN_SECRETS) keys[name] = readSecret(fileIn(config.dataDir));
  const token = (): string | undefined => process.env.EMPANEL_ADMIN_TOKEN?.trim() || keys.adminToken;
  return { ...keys, linkSecret: process.env.EMPANEL_LINK_SECRET || (await neededLinkSecret(pipeline, token)) };
}

function warningsOf({ locked, unread }: Totals): Warning[] {
  const lockedOut = {
    code: "contacts-locked",
    message: `The backup was taken without the key of the contacts of ${locked.join(", ")}, and holds them locked.`,
    remedy: "They open only where EMPANEL_DIRECTORY_KEY has that key.",
  };
  const cutOff = {
    code: "responses-unread",
    message: `The backup may lack responses that had no outcome yet. ${unread[0]}`,
    remedy: "Have those sent again.",
  };
  return [...(locked.length > 0 ? [lockedOut] : []), ...(unread.length > 0 ? [cutOff] : [])];
}

function summaryOf(totals: Totals): { warnings?: Warning[]; campaigns: number; events: number } {
  const warnings = warningsOf(totals);
  const campaigns = totals.campaigns.filter(({ life }) => life === "created").length;
  return { warnings, campaigns, events: totals.records.events ?? 0 };
}

const inWords = ({ campaigns, events }: ReturnType<typeof summaryOf>): string =>
  `${counted(campaigns, "campaign")} with ${counted(events, "event")}, and the contacts, staff, audit trail and keys`;

export async function saveDeployment(options: { out: string; json?: boolean }, command: Command): Promise<void> {
  const [file, passphrase, config] = [options.out, passphraseOf(), backendConfigOf(command)];
  const summary = await openExisting(command, async (pipeline) => {
    prepareFile(file);
    await refuseHalfRestored(pipeline.secrets);
    const secrets = { passphrase, keys: await keysOf(pipeline, config), keyring: keyringOf(config) };
    await noteInTrail(pipeline, "back-up-all");
    for (let attempt = 1; ; attempt++) {
      const { bytes, totals } = saveBackup(pipeline, secrets, (folder, records) =>
        showProgress(`Saving ${folder}: ${whole(records)}`),
      );
      try {
        await writeOutput(file, bytes);
        return summaryOf(totals);
      } catch (error) {
        if (!(error instanceof ErasedMeanwhile) || attempt === ATTEMPTS || isStream(file)) throw error;
      }
    }
  });
  if (isStandardOutput(file)) return warn(summary.warnings ?? []);
  printResult(options, { ...summary, file }, () => [`Wrote ${inWords(summary)} to ${file}`]);
}

async function writeKeys({ secrets }: Pipeline, config: BackendConfig, keys: Keys): Promise<void> {
  if (keys.linkSecret && !(await storedLinkSecret(secrets))) await storeLinkSecret(secrets, keys.linkSecret);
  if (config.kind === "distributed") return;
  for (const { name, fileIn } of OWN_SECRETS) if (keys[name]) replaceSecret(fileIn(config.dataDir), keys[name]);
}

/** Restoring again changes nothing, and completes a restore that broke off. */
export async function restoreDeployment(
  file: string,
  options: { json?: boolean; logLevel?: string },
  command: Command,
): Promise<void> {
  const { logLevel } = options;
  const config = backendConfigOf(command);
  const backup = await inspectBackup(file, passphraseOf());
  const { keys, takenAt } = backup.head;
  // No ledger runs yet, so that a response from outside cannot get ahead of its campaign's history.
  const isOwed = await host(config, { services: [], logLevel }, async (pipeline) => {
    if (backup.totals.unlocked.length > 0) await pipeline.directory.checkKey();
    const target = { keyring: keyringOf(config), writeKeys: () => writeKeys(pipeline, config, keys) };
    return restoreBackup(pipeline, backup, target, (fraction) => showProgress("Writing", fraction));
  });
  async function takeIn(pipeline: Pipeline): Promise<void> {
    await noteInTrail(pipeline, "restore-all");
    await awaitRestored(pipeline, backup, (fraction) => showProgress("Restoring", fraction));
  }
  if (isOwed) await hostPipeline(command, takeIn, RESTORING_SERVICES);
  const verification = await host(config, { services: [], logLevel }, (pipeline) =>
    verifyLog(pipeline, (fraction) => showProgress("Verifying", fraction)),
  );
  const summary = summaryOf(backup.totals);
  const toGive = config.kind === "distributed" ? OWN_SECRETS.filter(({ name }) => keys[name]) : [];
  printResult(options, { ...summary, takenAt, verification }, () => [
    isOwed ? `Restored ${inWords(summary)}, as of ${takenAt}.` : "This backup has been restored here already.",
    ...verdict(verification.violations),
    "A campaign sends nothing by itself until staff have sent something from it, so that nobody gets a message twice.",
    ...toGive.map(({ name, variable }) => `Set ${variable}. The old one is ${name} in the archive's backup.json.`),
  ]);
  if (!verification.ok) process.exitCode = 1;
}
