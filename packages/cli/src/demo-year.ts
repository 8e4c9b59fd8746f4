/**
 * A made-up clinic's past year, played through the tasks that staff use. No publisher runs meanwhile, since its processes
 * go by the machine's clock. Its jobs are run here, on the year's.
 */

import {
  askPanel,
  awaitCampaign,
  changeProvider,
  type Files,
  publishDraft,
  respondInOrder,
  startCampaign,
  updateRoster,
} from "@empanel/campaigns";
import { markMailed, printLetters, type Sender } from "@empanel/campaigns/messages";
import {
  DAY_MS,
  dayAt,
  firstCohort,
  isoTime,
  mayMove,
  menuOf,
  qualityOf,
  type ReadonlyCampaign,
  type ReadonlyPatient,
  seeksProvider,
} from "@empanel/domain";
import { type ClinicInput, type ExamplePanels, examplePanels, readClinic } from "@empanel/intake";
import { createRandom, type Random } from "@empanel/matching";
import { runJob } from "@empanel/menu-publisher";
import { createLinkCodes, linkKeysOf, newLinkSecret } from "@empanel/outreach";
import { BUILT_IN } from "@empanel/words";
import type { Pipeline } from "./hosting.ts";

const WEEKS = 52;
const WEEK_MS = 7 * DAY_MS;
const PLACE_AFTER_DAYS = 14;
const ARRIVALS_A_WEEK = { least: 3, spread: 6 };
const RESPONSE_RATE = 0.65;
/** Of those whom the relief has asked: the share who have moved by today, and who have said that they stay. */
const IN_RELIEF = { moved: 0.35, staying: 0.2 };

const [LEAVER, ON_LEAVE, RELIEVED, HIRE] = ["Dr. Price", "Dr. Huynh", "Dr. Brennan", "Dr. Novak"];
const PANELS: Parameters<ExamplePanels["listed"]>[0] = {
  "Dr. Alvarez": [180, 204],
  [RELIEVED]: [160, 190],
  "Dr. Chen": [200, 110],
  "Dr. Duarte": [270, 130],
  "Dr. Greene": [140, 80],
  [ON_LEAVE]: [100, 70],
  "Dr. Kapoor": [230, 100],
  "Dr. Mensah": [280, 120],
  [LEAVER]: [90, 80],
};

interface Year {
  client: Pipeline & Sender;
  campaign: ReadonlyCampaign;
  clinic: ExamplePanels;
  random: Random;
}

const filesOf = ({ now }: Pipeline, input: Omit<ClinicInput, "today">): Files => ({
  input: { ...input, today: isoTime(now()).slice(0, 10) },
  read: readClinic,
});

const inDays = ({ client, campaign }: Year, days: number): string => dayAt(campaign, client.now() + days * DAY_MS);

async function open(client: Pipeline, id: string, clinic: ExamplePanels): Promise<ReadonlyCampaign> {
  const request = startCampaign.input.parse({
    ...{ id, name: "Example Health Center", synthetic: true, keepContacts: true, hold: true, effort: 0.01 },
    ongoing: { placeAfterDays: PLACE_AFTER_DAYS },
    responseRate: RESPONSE_RATE,
    clinic: { name: "Example Health Center", phone: "508-555-0100", timeZone: "America/New_York" },
  });
  const files = filesOf(client, { patients: clinic.listed(PANELS), providers: clinic.providers(PANELS) });
  await startCampaign.run(client, request, files);
  const plan = await awaitCampaign(client, id, (now) => firstCohort(now).draft?.request);
  await runJob(client, client.watcher, { kind: "plan", campaignId: id, request: plan });
  const campaign = await client.watcher.latest(id);
  await publishDraft.run(client, campaign, {});
  return campaign;
}

/** Prices, timers and placing the overdue. Each may make another due. */
async function doWhatIsDue({ client, campaign }: Year): Promise<void> {
  for (let before = 0; campaign.sequence > before + 1; ) {
    before = campaign.sequence;
    await runJob(client, client.watcher, { kind: "prices", campaignId: campaign.id, sequence: before });
  }
}

async function takeFiles({ client, campaign }: Year, files: Omit<ClinicInput, "today">): Promise<void> {
  const options = updateRoster.input.parse({ accept: ["all"] });
  await updateRoster.run(client, campaign, { ...options, source: filesOf(client, files) });
}

async function mailLetters({ client, campaign }: Year, kind: "invitations" | "results"): Promise<void> {
  const { count } = await printLetters(client, campaign, { kind });
  if (count > 0) await markMailed.run(client, campaign, { kind });
}

/** Those who were asked just now answer, each with the providers of their menu, the best first. */
async function answer({ client, campaign, random }: Year): Promise<void> {
  const nowMs = client.now();
  function choicesOf(patient: ReadonlyPatient): string[] | undefined {
    const luck = random.next();
    const isOffer = mayMove(campaign, patient);
    if (isOffer && luck > 1 - IN_RELIEF.staying) return [];
    if (isOffer ? luck > IN_RELIEF.moved : luck > RESPONSE_RATE || !seeksProvider(patient)) return undefined;
    return menuOf(campaign, [patient])
      .toSorted((a, b) => qualityOf(patient, b) - qualityOf(patient, a))
      .map((provider) => campaign.providers[provider].id);
  }
  const responses = campaign.patients
    .filter(({ asking }) => asking?.atMs === nowMs)
    .flatMap((patient) => {
      const choices = choicesOf(patient);
      return choices ? { responseId: `${patient.id}-${nowMs}`, patientId: patient.id, choices } : [];
    });
  if (responses.length > 0) await respondInOrder(client, campaign.id, responses);
}

async function ask({ client, campaign, clinic }: Year, name: string, terms: object): Promise<void> {
  await askPanel.run(client, campaign, askPanel.input.parse({ providerId: clinic.idOf(name), ...terms }));
}

async function hire(year: Year): Promise<void> {
  const { client, campaign, clinic } = year;
  await takeFiles(year, { patients: clinic.arrivals(1), providers: clinic.providers({ [HIRE]: [40, 0] }) });
  for (const [days, capacity] of [
    [56, 100],
    [120, 160],
    [180, 220],
  ]) {
    const step = { providerId: clinic.idOf(HIRE), capacity, startsAt: inDays(year, days), release: false };
    await changeProvider.run(client, campaign, step);
  }
}

/** By the number of weeks before today. */
const OCCASIONS = new Map<number, (year: Year) => Promise<void>>([
  [36, (year) => ask(year, LEAVER, { occasion: "departure", date: inDays(year, 35) })],
  [12, hire],
  [6, (year) => ask(year, ON_LEAVE, { occasion: "leave", date: inDays(year, 21), until: inDays(year, 140) })],
  [1, (year) => ask(year, RELIEVED, { occasion: "relief", deadline: inDays(year, 28) })],
]);

/** It ends at the pipeline's own time. Only the ledger and the metrics may be running. */
export async function playYear(pipeline: Pipeline, id: string, signal: AbortSignal): Promise<void> {
  const todayMs = pipeline.now();
  let nowMs = todayMs - WEEKS * WEEK_MS;
  const client = {
    ...pipeline,
    now: () => nowMs,
    onProgress: undefined,
    ...{ links: createLinkCodes(linkKeysOf(newLinkSecret())), catalogs: BUILT_IN, publicUrl: () => "" },
    ...{ sending: { rate: 1 }, linkDays: 0 },
  };
  const clinic = examplePanels();
  const year = { client, clinic, campaign: await open(client, id, clinic), random: createRandom(1) };
  for (let weeksAgo = WEEKS; weeksAgo >= 0 && !signal.aborted; weeksAgo--) {
    pipeline.onProgress?.("Playing the year", 1 - weeksAgo / WEEKS);
    nowMs = todayMs - weeksAgo * WEEK_MS;
    await doWhatIsDue(year);
    await mailLetters(year, "results");
    await takeFiles(year, {
      patients: clinic.arrivals(ARRIVALS_A_WEEK.least + year.random.below(ARRIVALS_A_WEEK.spread)),
    });
    await OCCASIONS.get(weeksAgo)?.(year);
    // Today's arrivals have yet to be invited.
    if (weeksAgo === 0) break;
    await mailLetters(year, "invitations");
    await answer(year);
  }
}
