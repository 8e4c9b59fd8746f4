import { RefusedError } from "@empanel/campaigns";
import { KeyError } from "@empanel/directory";
import { InputError } from "@empanel/intake";
import { messageOf } from "@empanel/transport";
import { Command, CommanderError } from "commander";
import { VERSION } from "./built-files.ts";
import { UsageError } from "./usage.ts";

/** Runs whichever of the commands the arguments name, and sets the exit status. */
export async function runProgram(commands: ((program: Command) => void)[]): Promise<void> {
  const program = new Command("empanel")
    .description("Offers each patient a short menu of providers, so that the whole group ends up well matched.")
    .version(VERSION)
    .showHelpAfterError("Add --help to see the options and an example.")
    .addHelpText(
      "after",
      "\nExample:\n  empanel plan --patients patients.csv --providers providers.csv --out menus.csv",
    )
    .exitOverride();

  for (const add of commands) add(program);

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
}
