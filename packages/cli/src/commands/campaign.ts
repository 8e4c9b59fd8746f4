/** `empanel campaign`: a client of the API. This file makes and reads campaigns, and `campaign-actions.ts` changes them. */
import { pipeline } from "node:stream/promises";
import { campaignIdSchema } from "@empanel/domain";
import type { CampaignView } from "@empanel/gateway";
import { type Command, Option } from "commander";
import { type ClientOptions, callApi, uploadOf, withClient } from "../api-client.ts";
import { awaitPlan, deadlineOf, printCampaign, type RoundOptions, withRound } from "../campaign-view.ts";
import { type InputOptions, withInput } from "../options/input.ts";
import { type ModelOptions, settingsOf, withModel, withPolicy } from "../options/model.ts";
import { decimal, note, percent, prepareFile, printResult, table, withOutput, writeOutput } from "../output.ts";
import { checked, UsageError } from "../usage.ts";
import { addCampaignActions } from "./campaign-actions.ts";

interface CreateOptions extends ClientOptions, InputOptions, ModelOptions, RoundOptions {
  id?: string;
  name?: string;
  freshMenus: boolean;
}

async function create(givenId: string | undefined, options: CreateOptions): Promise<void> {
  const { id = givenId, name, hold, freshMenus } = options;
  if (!id) throw new UsageError("Give the campaign an id: empanel campaign create ID ...");
  const body = uploadOf(options, { id, name, hold, freshMenus, deadline: deadlineOf(options), ...settingsOf(options) });
  const created = (await (await callApi(options, { method: "POST", path: [], body })).json()) as CampaignView;
  const campaign = options.wait ? await awaitPlan(options, created) : created;
  campaign.notes.forEach(note);
  printCampaign(options, campaign);
}

async function status(id: string | undefined, options: ClientOptions & { synthetic?: boolean }): Promise<void> {
  if (id) return printCampaign(options, (await (await callApi(options, { path: [id] })).json()) as CampaignView, false);
  const query = { limit: "10000", synthetic: `${options.synthetic ?? false}` };
  const page = (await (await callApi(options, { path: [], query })).json()) as { items: CampaignView[] };
  const rows = page.items.map(({ id, stage, metrics }) => [
    id,
    stage,
    metrics.patients,
    percent(metrics.matchRate),
    decimal(metrics.matchQuality),
  ]);
  printResult(options, page, () => [table(["Campaign", "Stage", "Patients", "Match rate", "Match quality"], rows, 2)]);
}

async function download(id: string, list: string, options: ClientOptions & { out?: string }): Promise<void> {
  const { out, json } = options;
  if (out) prepareFile(out);
  if (json && !out && list !== "events") {
    const items: unknown[] = [];
    for (let offset: number | undefined = 0; offset !== undefined; ) {
      const response = await callApi(options, { path: [id, list], query: { offset: `${offset}`, limit: "10000" } });
      const page = (await response.json()) as { items: unknown[]; nextOffset?: number };
      items.push(...page.items);
      offset = page.nextOffset;
    }
    return printResult(options, { items, total: items.length }, () => []);
  }
  const chunks = (await callApi(options, { path: [id, list], accept: "text/csv" })).body ?? [];
  if (!out) return pipeline(chunks, process.stdout, { end: false });
  await writeOutput(out, chunks);
  printResult(options, { file: out }, () => [`Wrote ${out}`]);
}

export function addCampaign(program: Command): void {
  const campaign = program
    .command("campaign")
    .description("create, follow and change live campaigns, through a running gateway")
    .addHelpText(
      "after",
      "\nExample:\n  empanel campaign create spring --patients patients.csv --providers providers.csv",
    );

  const creating = campaign.command("create [id]").description("upload the files, and wait for the plan");
  withClient(withRound(withPolicy(withModel(withInput(creating)))));
  withOutput(creating, "empanel campaign create spring --patients patients.csv --providers providers.csv --hold")
    .option("--id <id>", "the campaign's id, in place of the argument", checked(campaignIdSchema))
    .option("--name <name>", "what the dashboard calls it")
    .option("--no-fresh-menus", "leave a patient whose menu runs out until the next round")
    .action(create);
  withOutput(
    withClient(campaign.command("status [id]").alias("list").description("show one campaign, or list them all")),
    "empanel campaign status spring",
  )
    .option("--synthetic", "list test campaigns too")
    .action(status);
  withOutput(
    withClient(campaign.command("invitations <id>").description("links and menus for a mail merge")),
    "empanel campaign invitations spring --out invitations.csv",
  )
    .option("--out <file>", "default: standard output")
    .action((id, options) => download(id, "invitations", options));
  withOutput(
    withClient(campaign.command("export <id>").description("the assignments, menus or events")),
    "empanel campaign export spring --out assignments.csv",
  )
    .addOption(
      new Option("--what <list>", "events are the campaign's backup")
        .choices(["assignments", "menus", "events"])
        .default("assignments"),
    )
    .option("--out <file>", "default: standard output")
    .action((id, options) => download(id, options.what, options));
  addCampaignActions(campaign);
}
