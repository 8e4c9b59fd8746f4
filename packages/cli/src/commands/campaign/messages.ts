/** `campaign send`, `messages` and `letters`. */
import { counted, MESSAGE_KINDS, type MessageKind, type Warning } from "@empanel/domain";
import type { MessagesView } from "@empanel/gateway";
import { Argument, type Command, Option } from "commander";
import { allItems, askApi, type ClientOptions, callApi } from "../../api-client.ts";
import { printResult, table, warn } from "../../output.ts";
import { prepareFile, writeOutput } from "../../output-files.ts";
import { acts, define } from "./define.ts";

interface SendOptions extends ClientOptions {
  cohort?: string;
  test?: string;
  language?: string;
}

async function send(id: string, kind: MessageKind, options: SendOptions): Promise<void> {
  const { cohort, test: to, language } = options;
  if (to !== undefined) {
    const answer = await askApi<object>(options, {
      method: "POST",
      path: [id, "messages", "test"],
      body: { kind, to, language },
    });
    return printResult(options, answer, () => [`The mail server has taken a test message for ${to}.`]);
  }
  const request = { method: "POST", path: [id, "messages"], body: { kind, cohort } };
  const answer = await askApi<{ queued: number; unreachable: number; warnings: Warning[] }>(options, request);
  warn(answer.warnings);
  printResult(options, answer, () => [
    `Queued ${kind} for ${counted(answer.queued, "patient")}. Follow them with: empanel campaign messages ${id}`,
    ...(answer.unreachable > 0
      ? [
          `${counted(answer.unreachable, "patient")} cannot be reached that way. Print theirs with: empanel campaign letters ${id} --kind ${kind} --out letters.html`,
          `Those who can get no letter either are listed by: empanel campaign calls ${id}`,
        ]
      : []),
  ]);
}

async function show(id: string, options: ClientOptions): Promise<void> {
  const view = (await allItems(options, { path: [id, "messages"] })) as unknown as MessagesView;
  const counts = view.kinds.map(({ kind, due, waiting, sent, failed, byLetter }) => [
    kind,
    due,
    waiting,
    sent,
    failed,
    byLetter,
  ]);
  const failures = view.items.map(({ patientId, kind, failure }) => [patientId, kind, failure]);
  printResult(options, view, () => [
    table(["Patients", "Due", "Waiting", "Sent", "Failed", "By letter"], counts),
    ...(view.heldUp ? [view.heldUp] : []),
    ...(failures.length > 0 ? [table(["Patient", "Message", "Why it failed"], failures, 3)] : []),
  ]);
}

async function letters(
  id: string,
  options: ClientOptions & { out: string; kind: MessageKind; cohort?: string; all?: boolean; mailed?: boolean },
): Promise<void> {
  const { out, kind, cohort, all } = options;
  prepareFile(out);
  const response = await callApi(options, { path: [id, "letters"], query: { kind, cohort, all }, accept: "text/html" });
  const count = Number(response.headers.get("empanel-letters"));
  await writeOutput(out, response.body ?? []);
  if (options.mailed)
    await askApi(options, { method: "POST", path: [id, "letters"], body: { kind, cohort, all, count } });
  printResult(options, { file: out, letters: count }, () => [
    `Wrote ${counted(count, "letter")} to ${out}. Print it from a browser, at actual size and on one side.`,
  ]);
}

export function addMessageCommands(campaign: Command): void {
  define(campaign, "send <id>", "send a message to each patient who is due one", "send spring invitations")
    .addArgument(new Argument("<kind>").choices(MESSAGE_KINDS))
    .option("--cohort <name>", "only this cohort's patients")
    .option("--test <address>", "send one example to this email address, and none to patients")
    .option("--language <code>", "of the example")
    .action(send);
  define(campaign, "messages <id>", "what was sent, what waits, and what failed", "messages spring").action(show);
  define(campaign, "letters <id>", "pages to print for those whom no mail reaches", "letters spring --out letters.html")
    .requiredOption("--out <file>", "an HTML file")
    .addOption(new Option("--kind <kind>", "what the letters are").choices(MESSAGE_KINDS).default("invitations"))
    .option("--cohort <name>", "only this cohort's patients")
    .option("--all", "also those who have an email address, unless a mail has told them")
    .option("--mailed", "record them as mailed, so that they are not printed again")
    .action(letters);
  acts(
    define(
      campaign,
      "undelivered <id> <patient>",
      "record that the last email or letter came back",
      "undelivered spring P017 --channel letter",
    ).addOption(new Option("--channel <channel>", "what came back").choices(["email", "letter"]).default("email")),
    ([patient], { channel }) => ({ path: ["patients", patient, "undelivered"], body: { channel } }),
  );
}
