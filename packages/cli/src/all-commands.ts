/** The entry of the program that has every command. */
import { setFlagsFromString } from "node:v8";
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
import { runProgram } from "./program.ts";

// V8 would take batches of rows or records for lasting data. That can double the time to read a file, and swells a ledger.
setFlagsFromString("--no-allocation-site-pretenuring");

await runProgram([
  addPlan,
  addRun,
  addReplay,
  addCompare,
  addStudy,
  addServe,
  addCampaign,
  addStaff,
  addAudit,
  addStress,
  addVerify,
  addDeadLetters,
  addBackup,
  addDirectory,
  addLinkSecret,
  addCatalog,
  addDemo,
]);
