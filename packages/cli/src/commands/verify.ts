import { verifyLog } from "@empanel/audit";
import type { Command } from "commander";
import { openExisting } from "../hosting.ts";
import { withBackend } from "../options/backend.ts";
import { printResult, showProgress, table, withOutput } from "../output.ts";
import { verdict } from "../result-tables.ts";

export function addVerify(program: Command): void {
  const command = program.command("verify").description("rebuild every campaign from the log, and check the promises");
  withOutput(withBackend(command), "empanel verify --data .empanel").action(async (options) => {
    const result = await openExisting(command, (pipeline) =>
      verifyLog(pipeline, (fraction) => showProgress("Verifying", fraction)),
    );
    const rows = [
      ["Campaigns", result.campaigns],
      ["  with live metrics to compare", result.metricsCompared],
      ["Erased campaigns", result.erased ?? 0],
      ["Events", result.events],
      ["Responses decided", result.responses],
      ["Responses waiting for their campaign", result.waiting],
      ["Records that the ledger has not read yet", result.unread],
      ["Dead letters", result.deadLetters],
    ];
    printResult(options, result, () => [table(["In the log", "Count"], rows), ...verdict(result.violations)]);
    if (!result.ok) process.exitCode = 1;
  });
}
