import { createReadStream } from "node:fs";
import { text } from "node:stream/consumers";
import { campaignIdSchema } from "@empanel/domain";
import { type Command, Option } from "commander";
import { withHosting } from "../../hosting.ts";
import { withBackend } from "../../options/backend.ts";
import { withOutput } from "../../output.ts";
import { checked, UsageError } from "../../usage.ts";
import { type RestoreOptions, restoreCampaign, type SaveOptions, saveCampaign } from "./campaign.ts";

const AGE_START = "age-encryption.org/";
const CAMPAIGN_ONLY = "For one campaign:";

/** The reader of the other kind reports a file that cannot be read. */
async function isEncrypted(file: string): Promise<boolean> {
  return (await text(createReadStream(file, { end: AGE_START.length - 1 })).catch(() => "")) === AGE_START;
}

function forDeployment(command: Command): Promise<typeof import("./deployment.ts")> {
  const given = command.options.find(
    (option) =>
      option.helpGroupHeading === CAMPAIGN_ONLY && command.getOptionValueSource(option.attributeName()) === "cli",
  );
  if (given)
    throw new UsageError(`${given.long} is for the backup of one campaign, and this is of the whole deployment.`);
  return import("./deployment.ts");
}

const noContacts = (): Option => new Option("--no-contacts", "leave its contacts out").conflicts("directory");

export function addBackup(program: Command): void {
  const backup = program
    .command("backup")
    .description("save the whole deployment to one file, encrypted with EMPANEL_BACKUP_PASSPHRASE, or one campaign")
    .argument("[id]", "only this campaign, as JSON Lines", checked(campaignIdSchema));
  withOutput(withBackend(backup), "empanel backup --out clinic.tar.gz.age")
    .requiredOption("--out <file>", "where to save it")
    .optionsGroup(CAMPAIGN_ONLY)
    .option("--directory <file>", "where to save its contacts, still encrypted (default: beside the events)")
    .addOption(noContacts())
    .action(async (id: string | undefined, options: SaveOptions) =>
      id ? saveCampaign(id, options, backup) : (await forDeployment(backup)).saveDeployment(options, backup),
    );

  const restore = program.command("restore <file>").description("bring a backup into either backend");
  withOutput(withHosting(restore), "empanel restore clinic.tar.gz.age --data new-folder")
    .optionsGroup(CAMPAIGN_ONLY)
    .option("--partial", "restore a backup that is cut short, as far as it goes")
    .option("--directory <file>", "its saved contacts (default: those beside the file)")
    .addOption(noContacts())
    .option("--key-file <file>", "the key that they were saved under, if this backend has another")
    .action(async (file: string, options: RestoreOptions) =>
      (await isEncrypted(file))
        ? (await forDeployment(restore)).restoreDeployment(file, options, restore)
        : restoreCampaign(file, options, restore),
    );
}
