/** The entry of the program that has only the commands which call a gateway. With no service in it, it starts in half the time. */
import { addAudit } from "./commands/audit.ts";
import { addCampaign } from "./commands/campaign/index.ts";
import { addStaff } from "./commands/staff.ts";
import { runProgram } from "./program.ts";

await runProgram([addCampaign, addStaff, addAudit]);
