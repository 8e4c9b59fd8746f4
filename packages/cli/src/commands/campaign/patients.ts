/** The commands about calling patients, and about what they answer. */
import { randomUUID } from "node:crypto";
import { callResultSchema, type Decision, withdrawalCauseSchema } from "@empanel/domain";
import { Argument, type Command, Option } from "commander";
import { allItems, askApi, type ClientOptions } from "../../api-client.ts";
import { note, printResult, table } from "../../output.ts";
import { commaList } from "../../usage.ts";
import { acts, define } from "./define.ts";

async function respond(
  id: string,
  patientId: string,
  choices: string[],
  options: ClientOptions & { responseId?: string; with?: string[] },
): Promise<void> {
  const body = { responseId: options.responseId ?? `phone-${randomUUID()}`, patientId, choices, with: options.with };
  const decision = await askApi<Partial<Decision>>(options, { method: "POST", path: [id, "responses"], body });
  const { outcome = "waiting for the campaign to open", providerId, reason } = decision;
  printResult(options, decision, () => [[outcome, providerId ?? reason].filter(Boolean).join(": ")]);
  if (outcome === "rejected") process.exitCode = 1;
  if (outcome !== "unavailable" && reason !== "not-on-menu") return;
  const { menu } = await askApi<{ menu: string[] }>(options, {
    path: [id, "patients", patientId],
    query: { with: options.with?.join(",") },
  });
  note(`The menu of ${[patientId, ...(options.with ?? [])].join(", ")} is now: ${menu.join(", ") || "empty"}`);
}

async function listCalls(id: string, options: ClientOptions): Promise<void> {
  const page = await allItems<{ patientId: string; reason: string; lastCall?: { at: string; result: string } }>(
    options,
    { path: [id, "calls"] },
  );
  const rows = page.items.map(({ patientId, reason, lastCall }) => [
    patientId,
    reason,
    lastCall ? `${lastCall.result}, ${lastCall.at}` : "",
  ]);
  printResult(options, page, () => [
    rows.length > 0 ? table(["Patient", "Why", "Last call"], rows, 3) : "There is nobody to call.",
  ]);
}

export function withOption(): Option {
  return new Option("--with <patients>", "others, with commas between, who go along: all of them, or none").argParser(
    (text, earlier: string[] = []) => [...earlier, ...commaList(text).filter(Boolean)],
  );
}

export function addPatientCommands(campaign: Command): void {
  define(campaign, "calls <id>", "whom to call, the most urgent first", "calls spring").action(listCalls);
  define(
    campaign,
    "respond <id> <patient> [providers...]",
    "enter a response taken by phone; with no provider it declines",
    "respond spring P017 D03 --with P018,P019",
  )
    .option("--response-id <id>", "makes the command safe to repeat")
    .addOption(withOption())
    .action(respond);
  acts(
    define(
      campaign,
      "withdraw <id> <patient>",
      "withdraw a patient, which frees any place",
      "withdraw spring P017",
    ).addOption(new Option("--cause <cause>", "why, for the record").choices(withdrawalCauseSchema.options)),
    ([patient], { cause }) => ({ method: "DELETE", path: ["patients", patient], query: { cause } }),
  );
  acts(
    define(
      campaign,
      "reinstate <id> <patient>",
      "undo a withdrawal, which gives the place back if it is free",
      "reinstate spring P017",
    ),
    ([patient]) => ({ path: ["patients", patient, "reinstate"] }),
  );
  acts(
    define(
      campaign,
      "record-call <id> <patient>",
      "record a call to a patient",
      "record-call spring P017 no-answer",
    ).addArgument(new Argument("<result>").choices(callResultSchema.options)),
    ([patient, result]) => ({ path: ["patients", patient, "calls"], body: { result } }),
  );
}
