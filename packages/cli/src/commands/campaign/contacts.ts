/** `campaign clinic`, `find` and `revoke-link`. */
import { givenClinicSchema, type searchPatients } from "@empanel/campaigns";
import { readSettings } from "@empanel/intake";
import type { Command } from "commander";
import { askApi, type ClientOptions } from "../../api-client.ts";
import { printResult, table } from "../../output.ts";
import { define } from "./define.ts";

async function setClinic(id: string, file: string, options: ClientOptions): Promise<void> {
  const body = await readSettings(file, givenClinicSchema);
  const clinic = await askApi<object>(options, { method: "PUT", path: [id, "clinic"], body });
  printResult(options, clinic, () => [`Campaign ${id} now has the clinic's details of ${file}.`]);
}

async function find(id: string, words: string[], options: ClientOptions): Promise<void> {
  const request = { method: "POST", path: [id, "search"], body: { text: words.join(" ") } };
  const answer = await askApi<{ items: Awaited<ReturnType<typeof searchPatients>> }>(options, request);
  const rows = answer.items.map(({ patientId, isExact, contact }) =>
    [patientId, contact?.name, contact?.birthDate, contact?.phones[0], isExact ? "exact" : "close"].map(
      (cell) => cell ?? "",
    ),
  );
  printResult(options, answer, () => [
    rows.length > 0 ? table(["Patient", "Name", "Born", "Phone", "Match"], rows, 5) : "Nobody matches.",
  ]);
}

async function revokeLink(id: string, patientId: string, options: ClientOptions): Promise<void> {
  const answer = await askApi<{ link: string }>(options, {
    method: "DELETE",
    path: [id, "patients", patientId, "link"],
  });
  printResult(options, answer, () => [`The earlier links of ${patientId} have ended. The new one is ${answer.link}`]);
}

export function addContactCommands(campaign: Command): void {
  define(
    campaign,
    "revoke-link <id> <patient>",
    "end a patient's links, and make a new one",
    "revoke-link spring P017",
  ).action(revokeLink);
  define(
    campaign,
    "clinic <id> <file>",
    "replace the clinic's details and wording",
    "clinic spring clinic.yaml",
  ).action(setClinic);
  define(
    campaign,
    "find <id> <words...>",
    "find patients by name, birth date, phone or id",
    "find spring garcia 3/4/1980",
  ).action(find);
}
