/** `empanel campaign`: a client of the API. This file makes and reads campaigns. */

import { type CampaignView, givenClinicSchema } from "@empanel/campaigns";
import { campaignIdSchema } from "@empanel/domain";
import { readSettings } from "@empanel/intake";
import type { Command } from "commander";
import { allItems, askApi, type ClientOptions, uploadOf, withClient } from "../../api-client.ts";
import { checkInputGiven, type InputOptions, withInput } from "../../options/input.ts";
import { campaignSettingsOf, type ModelOptions, withMenuOptions, withResearchOptions } from "../../options/model.ts";
import { decimal, note, percent, printResult, table, warn, withOutput } from "../../output.ts";
import { checked, UsageError } from "../../usage.ts";
import { addContactCommands } from "./contacts.ts";
import { type AcceptOptions, acceptOption } from "./doubts.ts";
import { addDownloadCommands } from "./downloads.ts";
import { addEntering } from "./entering.ts";
import { addErasingCommands } from "./erasing.ts";
import { addMessageCommands } from "./messages.ts";
import { addPanelCommands, placingDays } from "./panels.ts";
import { addPatientCommands } from "./patients.ts";
import { addPlaceCommands } from "./places.ts";
import { addRosterCommands } from "./rosters.ts";
import { addRoundCommands } from "./rounds.ts";
import { awaitPlan, deadlineOf, printCampaign, type RoundOptions, withRound } from "./view.ts";

interface CreateOptions extends AcceptOptions, ClientOptions, InputOptions, ModelOptions, RoundOptions {
  id?: string;
  name?: string;
  freshMenus: boolean;
  allowSwitching?: boolean;
  keepContacts?: boolean;
  clinic?: string;
  ongoing?: boolean;
  placeAfterDays?: number;
}

async function create(givenId: string | undefined, options: CreateOptions): Promise<void> {
  const { id = givenId, name, hold, freshMenus, allowSwitching, placeAfterDays } = options;
  if (!id) throw new UsageError("Give the campaign an id: empanel campaign create ID ...");
  checkInputGiven(options);
  const body = uploadOf(options, {
    id,
    name,
    hold,
    freshMenus,
    allowSwitching,
    ongoing: options.ongoing || placeAfterDays !== undefined ? JSON.stringify({ placeAfterDays }) : undefined,
    keepContacts: options.keepContacts,
    clinic: options.clinic && JSON.stringify(await readSettings(options.clinic, givenClinicSchema)),
    timeZone: Intl.DateTimeFormat().resolvedOptions().timeZone,
    deadline: deadlineOf(options),
    accept: options.accept,
    ...campaignSettingsOf(options),
    temperature: options.temperature,
  });
  const created = await askApi<CampaignView>(options, { method: "POST", path: [], body });
  warn(created.warnings);
  const campaign = options.wait ? await awaitPlan(options, created) : created;
  // The notes would push what needs an answer off the screen. They stay in --json, and on the Analysis page.
  if (campaign.doubts) process.exitCode = 2;
  else campaign.notes.forEach(note);
  printCampaign(options, campaign);
}

async function status(
  id: string | undefined,
  options: ClientOptions & { synthetic?: boolean; erased?: boolean },
): Promise<void> {
  if (id) return printCampaign(options, await askApi(options, { path: [id] }), false);
  const page = await allItems<CampaignView>(options, {
    path: [],
    query: { synthetic: options.synthetic, erased: options.erased },
  });
  const rows = page.items.map(({ id, stage, withoutProvider, metrics }) => [
    id,
    stage,
    withoutProvider,
    metrics.patients,
    percent(metrics.matchRate),
    decimal(metrics.matchQuality),
  ]);
  printResult(options, page, () => [
    table(["Campaign", "Stage", "Without a provider", "Patients", "Match rate", "Match quality"], rows, 2),
  ]);
}

export function addCampaign(program: Command): void {
  const campaign = program
    .command("campaign")
    .description("create, follow and change live campaigns, through a running gateway")
    .addHelpText(
      "after",
      "\nExample:\n  empanel campaign create spring --patients patients.csv --providers providers.csv",
    );

  const creating = campaign
    .command("create [id]")
    .description("upload the files, and wait for the plan")
    .optionsGroup("Campaign:")
    .option("--id <id>", "the campaign's id, in place of the argument", checked(campaignIdSchema))
    .option("--name <name>", "what the dashboard calls it")
    .option("--ongoing", "keep the panels all year, from a roster that names each patient's provider")
    .option("--place-after-days <n>", "in an ongoing campaign, place a silent new patient after so long", placingDays)
    .option("--keep-contacts", "keep names and contact details, encrypted, in the directory")
    .option("--clinic <file>", "the clinic's name, phone, timeZone and message, as YAML or JSON")
    .option("--allow-switching", "let a patient who has a provider choose another");
  withInput(withRound(creating, "Campaign:")).addOption(acceptOption());
  withOutput(
    withClient(withMenuOptions(creating)),
    "empanel campaign create spring --patients patients.csv --providers providers.csv --hold",
  ).helpOption("-h, --help");
  withResearchOptions(creating)
    .option("--no-fresh-menus", "leave a patient whose fixed menu runs out until the next round")
    .action(create);
  withOutput(
    withClient(campaign.command("status [id]").alias("list").description("show one campaign, or list them all")),
    "empanel campaign status spring",
  )
    .option("--synthetic", "list test campaigns too")
    .option("--erased", "list the erased campaigns instead")
    .action(status);
  addDownloadCommands(campaign);
  addMessageCommands(campaign);
  addRoundCommands(campaign);
  addEntering(campaign);
  addPatientCommands(campaign);
  addRosterCommands(campaign);
  addPlaceCommands(campaign);
  addPanelCommands(campaign);
  addContactCommands(campaign);
  addErasingCommands(campaign);
}
