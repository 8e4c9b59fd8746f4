/** A program that knows Empanel only through the generated client, and must compile against its types. */
import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import * as api from "./out/client.ts";

export { defaults } from "./out/client.ts";

const id = "spring";
/** Only a campaign that was made from rosters has weights, and this generator sends no files. */
const FROM_ROSTERS = "c";
const DEADLINE = "2091-01-01T00:00:00.000Z";
const ROOMS = { A: 3, B: 3, C: 1 };

const pairsOf = (patientIds: string[]) =>
  patientIds.flatMap((patientId) =>
    Object.keys(ROOMS).map((providerId, rank) => ({ patientId, providerId, quality: 1 - rank / 4 })),
  );

async function reach(stage: string, cohort?: string): Promise<void> {
  for (;;) {
    const campaign = await api.getCampaign({ id });
    if ((campaign.cohorts?.find((one) => one.cohort === cohort) ?? campaign).stage === stage) return;
    await sleep(10);
  }
}

const refusal = (request: Promise<unknown>): Promise<string | undefined> =>
  request.then(
    () => "none",
    ({ data }: { data: api.Problem }) => data.code,
  );

const seatOf = async (patientId: string) => (await api.getPatient({ id, patientId })).providerId;

async function open(): Promise<void> {
  const patientIds = ["P1", "P2", "P3", "P4", "P5"];
  await api.createCampaign({
    body: {
      id,
      hold: true,
      keepContacts: true,
      effort: 0.01,
      providers: Object.entries(ROOMS).map(([id, capacity]) => ({ id, capacity })),
      patients: patientIds.map((id) => ({
        id,
        contact: { name: `Pat ${id}`, address: ["1 Elm Street", "Worcester, MA 01602"] },
      })),
      quality: pairsOf(patientIds),
    },
  });
  await reach("draft");
  await api.setClinic({ id, body: { name: "Lakeside", phone: "508-555-0100", timeZone: "America/New_York" } });
  assert.equal((await api.listMenus({ id })).total, 5);
  const early = await api.sendResponse({ id, body: { responseId: "r/1", patientId: "P1", choices: ["A"] } });
  assert.deepEqual(early, { status: "waiting" });
  await api.publishDraft({ id });
  assert.deepEqual(await api.getResponseOutcome({ id, responseId: "r/1" }), { outcome: "matched", providerId: "A" });
  assert.equal((await api.setDeadline({ id, body: { deadline: DEADLINE } })).deadline, DEADLINE);
  assert.equal((await api.setSwitching({ id, body: { allowed: true } })).allowSwitching, true);
}

async function reachPatients(): Promise<void> {
  const patient = { id, patientId: "P2" };
  const [invited] = (await api.listInvitations({ id, limit: 1 })).items;
  assert.notEqual((await api.revokeLink({ id, patientId: invited.patientId })).link, invited.link);
  assert.equal((await api.sendMessages({ id, body: { kind: "invitations" } })).queued, 0);
  assert.equal(
    await refusal(api.sendTestMessage({ id, body: { kind: "results", to: "a@example.org" } })),
    "no-channel",
  );
  assert.match(await api.printLetters({ id, all: true }), /Pat P2/);
  const { letters } = await api.markLettersMailed({ id, body: { all: true } });
  assert.equal((await api.listNotices({ id })).total, letters);
  await api.recordUndelivered({ ...patient, body: { channel: "letter" } });
  assert.equal((await api.getMessageStatus({ id })).kinds.length, 3);
  assert.ok((await api.listCalls({ id })).items.some(({ patientId }) => patientId === "P2"));
  await api.recordCall({ ...patient, body: { result: "no-answer" } });
  await api.replaceContact({ ...patient, body: { name: "Robin Vale", email: "robin@example.org" } });
  await api.changeContact({ ...patient, body: { email: null } });
  const { name, email } = await api.getContact(patient);
  assert.deepEqual([name, email], ["Robin Vale", undefined]);
  assert.equal((await api.searchPatients({ id, body: { text: "vale" } })).items[0].patientId, "P2");
  assert.equal((await api.eraseContact(patient)).wasKept, true);
}

async function seatPatients(): Promise<void> {
  const responses = [
    { responseId: "r2", patientId: "P2", choices: ["B"], with: ["P3", "P4"] },
    { responseId: "r3", patientId: "P5", choices: ["B"] },
  ];
  assert.deepEqual((await api.sendResponses({ id, body: { responses } })).items, [
    { outcome: "matched", providerId: "B" },
    { outcome: "unavailable" },
  ]);
  await api.releasePatient({ id, patientId: "P2", $with: ["P3", "P4"], $from: "B", mistake: true });
  assert.deepEqual(await Promise.all(["P2", "P3", "P4"].map(seatOf)), [undefined, undefined, undefined]);
  await api.placePatient({ id, patientId: "P2", body: { providerId: "C", from: null } });
  await api.withdrawPatient({ id, patientId: "P3", cause: "left" });
  assert.equal((await api.listPatients({ id, status: "withdrawn" })).total, 1);
  await api.reinstatePatient({ id, patientId: "P3" });
  await api.addProvider({ id, body: { id: "D", capacity: 1 } });
  for (const _ of [1, 2]) await api.changeProvider({ id, providerId: "A", idempotencyKey: "once", body: { add: 2 } });
  assert.equal((await api.listProviders({ id })).items[0].capacity, 5);
  await api.removeProvider({ id, providerId: "D", release: true });
  await api.endRound({ id });
  await api.startRound({ id });
  await reach("open");
}

async function addCohorts(): Promise<void> {
  const cohort = "autumn";
  await api.updateRoster({ id, body: { cohort: "spare", hold: true, quality: pairsOf(["P7"]) } });
  await reach("draft", "spare");
  await api.discardCohort({ id, cohort: "spare" });
  await api.updateRoster({ id, body: { cohort, hold: true, quality: pairsOf(["P6"]) } });
  await reach("draft", cohort);
  await api.publishCohortDraft({ id, cohort });
  await api.setCohortDeadline({ id, cohort, body: { deadline: null } });
  await api.endCohortRound({ id, cohort });
  await api.startCohortRound({ id, cohort });
  await reach("open", cohort);
}

async function finish(): Promise<void> {
  assert.equal((await api.listShortfalls({ id })).total, 0);
  const { previewId, placements } = await api.placeRest({ id, body: { preview: true } });
  assert.equal((await api.placeRest({ id, body: { previewId } })).placed, placements?.length);
  const { sequence } = await api.getCampaign({ id });
  assert.equal((await api.closeCampaign({ id })).withoutProvider, 0);
  const lines = (await api.listEvents({ id, after: sequence })).trim().split("\n");
  assert.ok(
    lines.map((line): api.CampaignEvent => JSON.parse(line)).some(({ type }) => type === "empanel.campaign-closed"),
  );
  assert.equal((await api.listAssignments({ id })).items.filter(({ providerId }) => providerId).length, 6);
  assert.equal((await api.getLearnedWeights({ id: FROM_ROSTERS })).isFitted, false);
  assert.ok((await api.listCampaigns({ synthetic: true })).items.some((listed) => listed.id === id));
  assert.ok((await api.searchAuditTrail({ patientId: "P2", $from: "2020-01-01" })).total > 0);
  assert.equal((await api.eraseCampaign({ id })).totals.patients, 6);
  assert.equal(await refusal(api.getCampaign({ id })), "erased");
}

async function keepPanels(): Promise<void> {
  const year = { id: "year" };
  const patients = ["Y1", "Y2"].map((id) => ({ id, providerId: "A" }));
  const providers = Object.entries(ROOMS).map(([id, capacity]) => ({ id, capacity }));
  await api.createCampaign({ body: { ...year, ongoing: {}, providers, patients, quality: pairsOf(["Y1", "Y2"]) } });
  while ((await api.getCampaign(year)).stage !== "open") await sleep(10);
  assert.equal((await api.setPlacingDays({ ...year, body: { placeAfterDays: 14 } })).ongoing?.placeAfterDays, 14);
  const leave = { ...year, cohort: "away" };
  assert.equal((await api.askPanel({ ...year, body: { id: "away", occasion: "leave", providerId: "A" } })).asked, 2);
  await api.moveReturn({ ...leave, body: { until: DEADLINE } });
  await api.placeRest({ ...year, body: {} });
  await api.setStaying({ ...year, patientId: "Y1", body: {} });
  await api.endLeave(leave);
  const { cohort } = await api.askPanel({ ...year, body: { occasion: "departure", providerId: "A" } });
  await api.callOffDeparture({ ...year, cohort });
  assert.deepEqual(
    (await api.listPanels(year)).items.map(({ patients }) => patients),
    [1, 1, 0],
  );
  assert.deepEqual((await api.enterPatient({ ...year, body: { patientId: "Y3", allowed: ["A"] } })).menu, ["A"]);
}

async function administer(): Promise<void> {
  const name = "Dana Ortiz";
  assert.ok((await api.addStaff({ body: { name, role: "viewer" } })).token);
  await api.changeStaff({ name, body: { role: "front-desk" } });
  assert.equal((await api.listStaff({})).items[0].role, "front-desk");
  await api.setStaffPolicy({ body: { requireSecondFactor: true } });
  assert.equal((await api.getStaffPolicy()).requireSecondFactor, true);
  await api.removeStaff({ name });
  assert.equal((await api.listRemovedStaff({})).total, 0);
  assert.equal(await refusal(api.letStaffIn({ name })), "not-found");
  assert.deepEqual([await api.getLiveness(), await api.getReadiness()], [{ status: "ok" }, { status: "ready" }]);
  assert.match(await api.getMetrics(), /empanel_outcomes_total/);
}

export async function run(): Promise<void> {
  for (const step of [open, reachPatients, seatPatients, addCohorts, finish, keepPanels, administer]) await step();
}
