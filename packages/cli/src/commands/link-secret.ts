import { storedLinkSecret } from "@empanel/outreach";
import type { Command } from "commander";
import { openExisting } from "../hosting.ts";
import { withBackend } from "../options/backend.ts";
import { printResult, withOutput } from "../output.ts";
import { UsageError } from "../usage.ts";

export function addLinkSecret(program: Command): void {
  const command = program
    .command("link-secret")
    .description("print the secret of patients' links, for the EMPANEL_LINK_SECRET of a deployment that takes over");
  withOutput(withBackend(command), "empanel link-secret --data .empanel").action(
    async (options: { json?: boolean }) => {
      const secret =
        process.env.EMPANEL_LINK_SECRET || (await openExisting(command, ({ secrets }) => storedLinkSecret(secrets)));
      if (!secret)
        throw new UsageError("This backend has no link secret. It gets one when empanel serve first starts.");
      printResult(options, { secret }, () => [secret]);
    },
  );
}
