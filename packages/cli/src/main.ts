#!/usr/bin/env node
import { setFlagsFromString } from "node:v8";
import { RefusedError } from "@empanel/campaigns";
import { KeyError } from "@empanel/directory";
import { InputError } from "@empanel/intake";
import { messageOf } from "@empanel/transport";
import { Command, CommanderError } from "commander";
import { VERSION } from "./built-files.ts";
import { addAudit } from "./commands/audit.ts";
import { addBackup } from "./commands/backup/index.ts";
import { addCampaign } from "./commands/campaign/index.ts";
import { addCatalog } from "./commands/catalog.ts";
import { addCompare } from "./commands/compare.ts";
import { addDeadLetters } from "./commands/dead-letters.ts";
import { addDemo } from "./commands/demo.ts";
import { addDirectory } from "./commands/directory.ts";
import { addLinkSecret } from "./commands/link-secret.ts";
import { addPlan } from "./commands/plan.ts";
import { addReplay } from "./commands/replay.ts";
import { addRun } from "./commands/run.ts";
import { addServe } from "./commands/serve.ts";
import { addStaff } from "./commands/staff.ts";
import { addStress } from "./commands/stress.ts";
import { addStudy } from "./commands/study.ts";
import { addVerify } from "./commands/verify.ts";
import { UsageError } from "./usage.ts";

// V8 would take batches of rows or records for lasting data. That can double the time to read a file, and swells a ledger.
setFlagsFromString("--no-allocation-site-pretenuring");

// Nearly all that a command writes is about patients, so it is for its owner alone.
process.umask(0o077);

const program = new Command("empanel")
  .description("Offers each patient a short menu of providers, so that the whole group ends up well matched.")
  .version(VERSION)
  .showHelpAfterError("Add --help to see the options and an example.")
  .addHelpText("after", "\nExample:\n  empanel plan --patients patients.csv --providers providers.csv --out menus.csv")
  .exitOverride();

addPlan(program);
addRun(program);
addReplay(program);
addCompare(program);
addStudy(program);
addServe(program);
addCampaign(program);
addStaff(program);
addAudit(program);
addStress(program);
addVerify(program);
addDeadLetters(program);
addBackup(program);
addDirectory(program);
addLinkSecret(program);
addCatalog(program);
addDemo(program);

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => process.exit(error.code === "EPIPE" ? 0 : 1));

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
  } else {
    process.stderr.write(`error: ${messageOf(error)}\n`);
    process.exitCode = [InputError, UsageError, RefusedError, KeyError].some((kind) => error instanceof kind) ? 2 : 1;
  }
}
