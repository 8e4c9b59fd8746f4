/** The facts from which an ongoing campaign scores its patients again. They are in the directory, and never in the log. */
import { KeyError } from "@empanel/directory";
import { counted, patientWithId, type ReadonlyCampaign, type Warning } from "@empanel/domain";
import type { Clinic, PatientFacts, RosterReading } from "@empanel/intake";
import { isDone } from "../client/act.ts";
import { readingOf } from "../creating/upload.ts";
import { someOf } from "../creating/warnings.ts";
import type { DirectoryClient } from "./contacts.ts";

export type Facts = Map<string, PatientFacts>;

/** Nothing for a campaign whose qualities were given, or that is not ongoing. */
export function scoringOf(campaign: ReadonlyCampaign): RosterReading | undefined {
  const reading = campaign.ongoing && readingOf(campaign);
  return reading?.hasFacts ? reading : undefined;
}

export const canKeepFacts = ({ directory }: DirectoryClient): Promise<boolean> =>
  directory.checkKey().then(
    () => true,
    (error: unknown) => (error instanceof KeyError ? false : Promise.reject(error)),
  );

export const FACTS_NOT_KEPT: Warning = {
  code: "facts-not-kept",
  message:
    "The deployment has no directory key, so what scoring needs of the patients is not kept. A hire will need the patient roster again.",
  remedy: "Set EMPANEL_DIRECTORY_KEY, and send the patient roster once more.",
};

/** Once there is a key, a hire says by itself whose facts are still missing. */
export async function withoutMended(client: DirectoryClient, warnings: Warning[]): Promise<Warning[]> {
  const others = warnings.filter(({ code }) => code !== FACTS_NOT_KEPT.code);
  return others.length < warnings.length && (await canKeepFacts(client)) ? others : warnings;
}

export function withoutFacts(ids: string[]): Warning[] {
  if (ids.length === 0) return [];
  return [
    {
      code: "patients-without-facts",
      message: `Nothing is kept to score ${counted(ids.length, "patient")} by (${someOf(ids)}), so they are not paired with a provider who joins or changes.`,
      count: ids.length,
      remedy: "Send the roster with these patients again. If their qualities were given, send those.",
    },
  ];
}

export async function factsOf(
  { directory }: DirectoryClient,
  campaign: ReadonlyCampaign,
  patientIds: string[],
): Promise<Facts> {
  return patientIds.length === 0
    ? new Map()
    : directory.factsOf(campaign.id, patientIds, (commandId) => isDone(campaign, commandId));
}

/** Writes the facts of a campaign's first roster. A repeat adds only what is missing. */
export async function keepFirstFacts(
  client: DirectoryClient,
  campaign: ReadonlyCampaign,
  { patientIds, facts }: Clinic,
): Promise<void> {
  if (!facts || !(await canKeepFacts(client))) return;
  const kept = await factsOf(client, campaign, patientIds);
  const isOwed = (id: string): boolean => !kept.has(id) && patientWithId(campaign, id)?.status !== "withdrawn";
  await client.directory.keepFacts(
    campaign.id,
    new Map(patientIds.flatMap((id, row) => (isOwed(id) ? [[id, facts[row]]] : []))),
  );
  if (!campaign.definition?.keepContacts) await client.directory.finish(campaign.id);
}

/** The facts change at the moment when the ledger carries out the command, whatever becomes of its sender. */
export async function changeFactsWith(
  client: DirectoryClient,
  campaign: ReadonlyCampaign,
  facts: Facts,
  commandId: string,
  carryOut: () => Promise<void>,
): Promise<void> {
  if (facts.size === 0 || !(await canKeepFacts(client))) return carryOut();
  await client.directory.keepFacts(campaign.id, facts, { commandId, isDone: (id) => isDone(campaign, id) });
  await carryOut();
  await client.directory.keepFacts(campaign.id, facts);
}
