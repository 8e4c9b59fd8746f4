/** `empanel directory rotate-key`. Entries are not touched: only each campaign's key is wrapped anew. */

import type { Directory } from "@empanel/directory";
import { counted } from "@empanel/domain";
import type { Command } from "commander";
import { openExisting } from "../hosting.ts";
import { backendConfigOf, withBackend } from "../options/backend.ts";
import { givenKeys, KEY_BYTES, keyFileIn, keysIn } from "../options/directory-key.ts";
import { newSecret, readSecret, replaceSecret } from "../options/secret-files.ts";
import { printResult, withOutput } from "../output.ts";

export function addDirectory(program: Command): void {
  const directory = program
    .command("directory")
    .description("look after the encrypted directory of patients' contacts")
    .addHelpText("after", "\nExample:\n  empanel directory rotate-key");
  const rotating = directory
    .command("rotate-key")
    .description(
      "lock the directory with the first key of EMPANEL_DIRECTORY_KEY=new,old, or with a new one of its own",
    );
  withOutput(withBackend(rotating), "empanel directory rotate-key --data .empanel").action(rotate);
}

/** Each step leaves a file that opens every campaign, so it can break off anywhere. */
async function rotateOwnKey(directory: Directory, file: string): Promise<{ campaigns: number; retiredFile: string }> {
  const [key, old, retiredFile] = [newSecret(KEY_BYTES), keysIn(readSecret(file)), `${file}.retired`];
  replaceSecret(file, [key, ...old].join("\n"));
  const campaigns = await directory.rewrap();
  replaceSecret(retiredFile, [...old, ...keysIn(readSecret(retiredFile))].join("\n"));
  replaceSecret(file, key);
  return { campaigns, retiredFile };
}

async function rotate(options: { json?: boolean }, command: Command): Promise<void> {
  const config = backendConfigOf(command);
  const { campaigns, retiredFile } = await openExisting(command, async ({ directory }) => {
    await directory.checkKey();
    if (config.kind === "embedded" && givenKeys().length === 0)
      return rotateOwnKey(directory, keyFileIn(config.dataDir));
    return { campaigns: await directory.rewrap(), retiredFile: undefined };
  });
  printResult(options, { campaigns, retiredFile }, () => [
    `The new key now locks the contacts of ${counted(campaigns, "campaign")}.`,
    retiredFile
      ? `Only earlier backups need the old key. It is in ${retiredFile}: move it to where you keep keys, or delete it.`
      : "Only earlier backups need the old key. Take it out of EMPANEL_DIRECTORY_KEY.",
  ]);
}
