import type { TrailEntry } from "@empanel/campaigns";
import type { Command } from "commander";
import { askApi, type ClientOptions, callApi, withClient } from "../api-client.ts";
import { printResult, table, whole, withOutput } from "../output.ts";
import { prepareFile, writeTable } from "../output-files.ts";

const ROWS_SHOWN = 50;

type AuditOptions = ClientOptions &
  Partial<Record<"actor" | "action" | "campaign" | "patient" | "from" | "until" | "out", string>>;

async function audit(options: AuditOptions): Promise<void> {
  const { actor, action, campaign: campaignId, patient: patientId, from, until, out } = options;
  const query = { actor, action, campaignId, patientId, from, until, limit: ROWS_SHOWN };
  const request = { root: "audit" as const, path: [], query };
  if (out) {
    prepareFile(out);
    await writeTable(out, (await callApi(options, { ...request, accept: "text/csv" })).body ?? []);
    return printResult(options, { file: out }, () => [`Wrote ${out}`]);
  }
  const page = await askApi<{ items: TrailEntry[]; total: number }>(options, request);
  const rows = page.items.map((one) =>
    [one.at, one.actor, one.action, one.campaignId, one.patientId, one.detail].map((cell) => cell ?? ""),
  );
  printResult(options, page, () => [
    table(["When", "Who", "What", "Campaign", "Patient", "Detail"], rows, 6),
    `${whole(page.total)} in all.${page.total > ROWS_SHOWN ? " These are the newest, and --out saves all." : ""}`,
  ]);
}

export function addAudit(program: Command): void {
  withOutput(
    withClient(program.command("audit").description("search or export who did what, through a running gateway")),
    "empanel audit --patient P017",
  )
    .option("--actor <name>", "only what this account did")
    .option("--action <action>", "such as view-patient or export-assignments")
    .option("--campaign <id>", "only in this campaign")
    .option("--patient <id>", "only about this patient")
    .option("--from <date>", "such as 2027-03-01")
    .option("--until <date>", "that day included")
    .option("--out <file>", "save every entry that matches, as CSV or as a workbook")
    .action(audit);
}
