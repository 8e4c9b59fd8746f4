/** `campaign invitations` and `export`. */
import { pipeline } from "node:stream/promises";
import type { CampaignView } from "@empanel/campaigns";
import { type Command, Option } from "commander";
import { z } from "zod";
import { allItems, askApi, type ClientOptions, callApi } from "../../api-client.ts";
import { printResult, whole } from "../../output.ts";
import { isWorkbook, prepareFile, writeOutput, writeTable } from "../../output-files.ts";
import { numeric, UsageError } from "../../usage.ts";
import { define } from "./define.ts";
import { exportFhir, withFhirOptions } from "./fhir-export.ts";

const OUT = "a name that ends in .xlsx gets a workbook (default: standard output)";
const SEQUENCE = "must be the sequence number of an event, or 0";
const TYPES = {
  csv: "text/csv",
  workbook: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
};

interface DownloadOptions extends ClientOptions {
  out?: string;
  cohort?: string;
  provider?: string;
  after?: number;
}

async function download(id: string, what: string, options: DownloadOptions): Promise<void> {
  const { out, json, cohort, provider: providerId, after } = options;
  const wantsWorkbook = out !== undefined && isWorkbook(out);
  if (what === "events" && (cohort !== undefined || wantsWorkbook))
    throw new UsageError(
      "The events are the whole campaign's backup, as JSON Lines. They fit no workbook and no --cohort.",
    );
  if (providerId !== undefined && what !== "assignments")
    throw new UsageError(`--provider does not go with --what ${what}.`);
  if (out) prepareFile(out);
  const request = { path: [id, what], query: { cohort, providerId, after } };
  if (json && !out && what !== "events") return printResult(options, await allItems(options, request), () => []);
  const type = what === "assignments" && wantsWorkbook ? "workbook" : "csv";
  const chunks = (await callApi(options, { ...request, accept: TYPES[type] })).body ?? [];
  if (!out) return pipeline(chunks, process.stdout, { end: false });
  await (type === "csv" ? writeTable : writeOutput)(out, chunks);
  const isFinalList = what === "assignments" && cohort === undefined && providerId === undefined;
  const households = isFinalList ? (await askApi<CampaignView>(options, { path: [id] })).metrics.households : undefined;
  printResult(options, { file: out, households }, () => [
    `Wrote ${out}`,
    ...(households ? [`Households kept together: ${whole(households.together)} of ${whole(households.total)}`] : []),
  ]);
}

export function addDownloadCommands(campaign: Command): void {
  define(campaign, "invitations <id>", "links and menus for a mail merge", "invitations spring --out invitations.csv")
    .option("--out <file>", OUT)
    .option("--cohort <name>", "only this cohort's patients")
    .action((id, options) => download(id, "invitations", options));
  const exporting = define(
    campaign,
    "export <id>",
    "the assignments, menus, notices or events",
    "export spring --out assignments.xlsx",
  )
    .addOption(
      new Option(
        "--what <list>",
        "notices are all messages and letters, events are the campaign's backup, and fhir sets each patient's generalPractitioner",
      )
        .choices(["assignments", "menus", "notices", "events", "fhir"])
        .default("assignments"),
    )
    .option("--cohort <name>", "only the menus or assignments of this cohort, which may be a draft")
    .option("--provider <id>", "only this provider's new patients")
    .option("--after <sequence>", "only the events after this one", numeric(z.int(SEQUENCE).min(0, SEQUENCE)))
    .option("--out <file>", OUT);
  withFhirOptions(exporting).action((id, options) => {
    if (options.after !== undefined && options.what !== "events")
      throw new UsageError("--after goes only with --what events.");
    return options.what === "fhir" ? exportFhir(id, options) : download(id, options.what, options);
  });
}
