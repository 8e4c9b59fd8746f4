/** What the front desk does to patients' providers, by the API and by the dashboard's forms. */
import { expect, it } from "vitest";
import { startDeployment } from "../../../test/support/one-process.ts";

/** Zelda, 007, is the mother of 009 and 010. Dr. Brennan, D2, has two places. */
async function desk(options = {}) {
  const clinic = await startDeployment();
  await clinic.create(options);
  const seats = async (...ids: string[]) => {
    const { items } = await clinic.get("/assignments");
    return ids
      .map((id) => items.find(({ patientId }) => patientId === id))
      .map((row) => `${row.status} ${row.providerId ?? "-"}`);
  };
  const trail = async () => (await clinic.get("/v1/audit")).items;
  return { ...clinic, seats, trail, browser: await clinic.signIn() };
}
const WITH_CHILD = "/patient?patientId=007&with2=on";

it("corrects a family's doctor whole, as their own choice, once however often it is sent, and with an entry in the trail", async () => {
  const { respond, browser, seats, get, trail } = await desk();
  await respond("007", "D1", { with: ["009"] });
  const before = (await get()).metrics;
  const send = await browser.form(WITH_CHILD, "/response");
  for (const _ of [1, 2]) expect((await send({ choice: "D2" })).headers.location).toContain("done=recorded");
  expect(await seats("007", "009")).toEqual(["matched D2", "matched D2"]);
  expect((await get()).metrics).toMatchObject({ matchRate: before.matchRate, responders: 2, assigned: 0 });
  expect(await trail()).toContainEqual(
    expect.objectContaining({ action: "record-choice", patientId: "007", patientIds: ["009"], detail: "D2" }),
  );
});

it("moves nobody of a family for whom the room has gone", async () => {
  const { respond, browser, seats } = await desk();
  await respond("007", "D1", { with: ["009"] });
  const send = await browser.form(WITH_CHILD, "/response");
  await respond("011", "D2");
  expect((await send({ choice: "D2" })).body).toContain("Dr. Tom Brennan has just filled up");
  expect(await seats("007", "009")).toEqual(["matched D1", "matched D1"]);
});

it("counts a family's first choice as theirs, though one of them has a doctor", async () => {
  const { api, browser, seats, get } = await desk();
  await api("PUT", "/patients/009/match", { providerId: "D3" });
  await (await browser.form(WITH_CHILD, "/response"))({ choice: "D1" });
  expect([await seats("007", "009"), (await get()).metrics.responders]).toEqual([["matched D1", "matched D1"], 2]);
});

it("keeps a placing by the clinic as that when it is corrected, and counts a call after the deadline as a choice", async () => {
  const { api, browser, seats } = await desk();
  await api("POST", "/end-round");
  await api("PUT", "/patients/011/match", { providerId: "D3" });
  for (const id of ["011", "012"])
    await (await browser.form(`/patient?patientId=${id}`, "/response"))({ choice: "D1" });
  expect(await seats("011", "012")).toEqual(["assigned D1", "matched D1"]);
});

it("does not overwrite a choice that the patient has made since the page was opened", async () => {
  const { respond, browser, seats } = await desk({ allowSwitching: true });
  const send = await browser.form("/patient?patientId=011", "/response");
  await respond("011", "D3");
  expect([(await send({ choice: "D1" })).statusCode, await seats("011")]).toEqual([409, ["matched D3"]]);
});

it("moves those named by `with`, and nobody unless the patient is where `from` says", async () => {
  const { api, respond, seats } = await desk();
  await respond("007", "D1");
  const put = (more) => api("PUT", "/patients/007/match", { providerId: "D3", with: ["009", "010"], ...more });
  for (const from of [null, "D2"])
    expect(await put({ from })).toMatchObject({ status: 409, body: { code: "changed" } });
  expect((await put({ with: ["009", "nobody"] })).status).toBe(404);
  expect(await seats("007", "009")).toEqual(["matched D1", "no-response -"]);
  expect((await put({ from: "D1" })).status).toBe(200);
  expect(await seats("007", "009", "010")).toEqual(Array(3).fill("assigned D3"));
});

it.each(["API", "dashboard"])(
  "takes back a wrong entry by the %s, after which that provider may still take them",
  async (door) => {
    const patients = "patient_id,age,zip,departing_provider\n1001,35,01602,D9";
    const providers = "provider_id,name,capacity,zip\nD1,Dr. One,5,01602\nD9,Dr. Nine,0,01602";
    const { api, respond, browser, seats, get } = await desk({ patients, providers });
    await respond("1001", "D1");
    if (door === "API") await api("DELETE", "/patients/1001/match?mistake=true");
    else await (await browser.form("/patient?patientId=1001", "/release", "Take it back"))();
    expect([await seats("1001"), (await get()).metrics.responders]).toEqual([["no-response -"], 0]);
    expect((await browser.open("/patient?patientId=1001")).body).toContain("taken back as a mistake");
    expect((await api("POST", "/place-rest")).body).toEqual({ placed: 1, unplaced: [] });
  },
);

it("takes back a no that was entered for the wrong patient, and learns nothing from a wrong choice", async () => {
  const { api, respond, browser, seats, get } = await desk();
  await respond("011");
  await (await browser.form("/patient?patientId=011", "/release", "Take it back"))();
  await respond("012", "D1");
  expect((await get("/learned")).choices).toBe(1);
  await api("DELETE", "/patients/012/match?mistake=true");
  expect([await seats("011"), (await get()).metrics.responders, (await get("/learned")).choices]).toEqual([
    ["no-response -"],
    0,
    0,
  ]);
});
