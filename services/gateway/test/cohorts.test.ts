/** A second doctor leaves, who is one of the campaign's own providers. */
import { DAY_MS } from "@empanel/domain";
import { expect, it } from "vitest";
import { START, startDeployment } from "../../../test/support/one-process.ts";
import { PROVIDERS } from "../../../test/support/roster.ts";

const HEADER = "patient_id,birth_date,language,zip,departing_provider";
const rowsOf = (leaving: string, ...ids: string[]) =>
  [HEADER, ...ids.map((id) => `${id},1970-01-01,English,01609,${leaving}`)].join("\n");
const WITHOUT_D2 = PROVIDERS.replace(/^D2.*\n/m, "");
const inDays = (days: number) => new Date(Date.parse(START) + days * DAY_MS).toISOString();

async function clinic(options = {}) {
  const started = await startDeployment();
  await started.create(options);
  const addCohort = (more = {}) =>
    started.upload("/patients", {
      cohort: "lee",
      patients: rowsOf("D2", "021"),
      providers: PROVIDERS,
      accept: "all",
      ...more,
    });
  const provider = async (id: string) =>
    (await started.get("/providers")).items.find(({ providerId }) => providerId === id);
  return { ...started, addCohort, provider };
}

it.each([
  ["has them", { providers: PROVIDERS }],
  ["omits them", { providers: WITHOUT_D2 }],
  ["omits them, and the rows have their name", { providers: WITHOUT_D2, patients: rowsOf("Tom Brennan", "021") }],
])("gives a doctor who is leaving nobody, whatever frees up, where the provider file %s", async (_, files) => {
  const { api, get, respond, addCohort, reach, provider, signIn } = await clinic();
  await respond("011", "D2");
  await addCohort(files);
  await reach("open", "lee");
  await api("DELETE", "/patients/011");
  await api("PATCH", "/providers/D2", { add: 5 });
  expect(await provider("D2")).toMatchObject({ standing: "leaving", accepting: false, placesLeft: 0 });
  expect((await get("/patients/013")).menu).not.toContain("D2");
  expect(await respond("013", "D2")).toEqual({ outcome: "unavailable" });
  expect((await api("PUT", "/patients/013/match", { providerId: "D2", override: true })).body.detail).toContain(
    "is leaving",
  );
  await api("PATCH", "/providers/D1", { capacity: 0 });
  const { placements, shortfalls } = (await api("POST", "/place-rest", { preview: true })).body;
  expect(JSON.stringify([placements, shortfalls.map(({ remedy }) => remedy)])).toMatch(/^(?!.*D2).*D3/);
  expect((await (await signIn()).open("/providers")).body).toMatch(/Brennan<\/a> <span[^>]*>Is leaving/);
});

it("leaves the doctor's places alone while the cohort is a draft, once it is discarded, and if its name is taken", async () => {
  const { api, get, addCohort, reach, provider } = await clinic();
  await addCohort({ hold: true });
  await reach("draft", "lee");
  const others = {
    patients: rowsOf("D3", "031"),
    providers: `${PROVIDERS}D4,Dr. New,MD,3,01609,male,English,family medicine,,\n`,
  };
  expect(await addCohort(others)).toMatchObject({ status: 409, body: { code: "already-exists" } });
  const untouched = ["D1", "D2", "D3"].map((providerId) => ({ providerId, standing: "open" }));
  expect((await get("/providers")).items).toMatchObject([...untouched, { providerId: "D9" }]);
  await api("DELETE", "/cohorts/lee");
  expect(await provider("D2")).toMatchObject({ standing: "open", placesLeft: 2 });
});

it("lets other files say more of a provider whom only a discarded cohort brought, until staff have", async () => {
  const { api, addCohort, provider } = await clinic();
  async function bring(capacity: number) {
    await addCohort({
      hold: true,
      providers: `${PROVIDERS}D4,Dr. New,MD,${capacity},01609,male,English,family medicine,,\n`,
    });
    await api("DELETE", "/cohorts/lee");
    return (await provider("D4")).capacity;
  }
  expect([await bring(1), await bring(30)]).toEqual([1, 30]);
  await api("PATCH", "/providers/D4", { capacity: 12 });
  expect(await bring(40)).toBe(12);
});

it("takes a cohort's responses, on its page too, while the first cohort has a draft", async () => {
  const { api, app, get, respond, addCohort, reach } = await clinic();
  await addCohort({ patients: rowsOf("D2", "021", "022"), deadline: inDays(9) });
  await reach("open", "lee");
  await api("POST", "/rounds", { hold: true, deadline: inDays(3) });
  await reach("draft");
  const [{ link }] = (await get("/invitations")).items;
  expect((await app.inject(new URL(link).pathname)).body).toContain("Alvarez");
  expect([await respond("021", "D1"), await respond("013", "D1")]).toMatchObject([
    { outcome: "matched" },
    { reason: "round-ended" },
  ]);
  expect((await api("POST", "/publish")).body.cohorts).toMatchObject([
    { stage: "open", round: 2, deadline: inDays(3) },
    { stage: "open", round: 1, deadline: inDays(9) },
  ]);
});

it("asks a cohort whose round is over again along with the first, or by itself", async () => {
  const { api, respond, addCohort, reach } = await clinic();
  await addCohort({ patients: rowsOf("D2", "021", "022") });
  await reach("open", "lee");
  await api("POST", "/cohorts/lee/end-round");
  await api("POST", "/rounds", { hold: true });
  await reach("draft");
  await api("POST", "/publish");
  expect(await respond("021", "D1")).toMatchObject({ outcome: "matched" });
  await api("POST", "/end-round");
  await api("POST", "/cohorts/lee/rounds");
  await reach("open", "lee");
  expect([await respond("022", "D1"), await respond("013", "D1")]).toMatchObject([
    { outcome: "matched" },
    { reason: "round-ended" },
  ]);
});

it("lets a patient who is added after the deadline take what their menu offers", async () => {
  const { api, get, respond, clock } = await clinic({ deadline: inDays(3) });
  clock.ms += 4 * DAY_MS;
  await api("POST", "/patients", { id: "late", pairs: [{ providerId: "D1", quality: 0.5 }] });
  expect((await get("/patients/late")).menu).toEqual(["D1"]);
  expect([await respond("late", "D1"), await respond("013", "D1")]).toMatchObject([
    { outcome: "matched" },
    { reason: "round-ended" },
  ]);
});

it("closes and opens a panel, by the API and the dashboard, and the provider keeps their patients", async () => {
  const { api, respond, provider, signIn } = await clinic();
  await respond("011", "D1");
  await (await (await signIn()).form("/providers", "/provider", "Close the panel"))();
  expect(await provider("D1")).toMatchObject({ standing: "closed", taken: 1, capacity: 4, placesLeft: 0 });
  expect((await api("PATCH", "/providers/D1", { accepting: true, capacity: 9 })).status).toBe(400);
  await api("PATCH", "/providers/D1", { accepting: true });
  expect(await provider("D1")).toMatchObject({ standing: "open", placesLeft: 3 });
});

async function withEndedCohort() {
  const started = await clinic();
  await started.addCohort({ patients: rowsOf("D2", "021", "022") });
  await started.reach("open", "lee");
  await started.api("POST", "/cohorts/lee/end-round");
  const stages = async () => (await started.get()).cohorts.map(({ stage, deadline }) => [stage, deadline]);
  return { ...started, stages };
}

it("moves and ends the round of a cohort that was asked along with the first, until it has a time of its own", async () => {
  const { api, reach, stages } = await withEndedCohort();
  await api("POST", "/rounds", { deadline: inDays(5) });
  for (const cohort of ["first", "lee"]) await reach("open", cohort);
  await api("PUT", "/deadline", { deadline: inDays(15) });
  await api("POST", "/end-round");
  expect(await stages()).toEqual(Array(2).fill(["round-ended", inDays(15)]));
  await api("PUT", "/cohorts/lee/deadline", { deadline: inDays(20) });
  await api("PUT", "/deadline", { deadline: inDays(16) });
  expect(await stages()).toEqual([
    ["open", inDays(16)],
    ["open", inDays(20)],
  ]);
});

it("publishes all the cohorts of a round, or none", async () => {
  const { api, reach, stages, clock } = await withEndedCohort();
  await api("POST", "/rounds", { hold: true, deadline: inDays(9) });
  for (const cohort of ["first", "lee"]) await reach("draft", cohort);
  await api("PUT", "/cohorts/lee/deadline", { deadline: inDays(2) });
  clock.ms += 3 * DAY_MS;
  expect((await api("POST", "/publish")).status).toBe(400);
  expect((await stages()).map(([stage]) => stage)).toEqual(["draft", "draft"]);
});

it("leaves a cohort's own draft held, and lets its round change no shared setting", async () => {
  const { api, reach, stages } = await withEndedCohort();
  expect((await api("POST", "/cohorts/lee/rounds", { placeEveryone: false })).status).toBe(400);
  await api("POST", "/cohorts/lee/rounds", { hold: true });
  await reach("draft", "lee");
  await api("POST", "/rounds", { hold: true });
  await reach("draft");
  await api("POST", "/publish");
  expect((await stages()).map(([stage]) => stage)).toEqual(["open", "draft"]);
});

it("does not take a doctor who stays after all to be leaving with the next cohort", async () => {
  const { api, addCohort, reach, provider } = await clinic();
  await api("PATCH", "/providers/D9", { accepting: true });
  await addCohort();
  await reach("open", "lee");
  expect([(await provider("D9")).standing, (await provider("D2")).standing]).toEqual(["open", "leaving"]);
});
