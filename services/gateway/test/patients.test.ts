/** Promise 14 on the patient's page. Zelda, 007, is the mother of Wilhelmina, 009, and Barnaby, 010. */
import { expect, it } from "vitest";
import { startDeployment } from "../../../test/support/one-process.ts";
import { CLINIC, PATIENTS } from "../../../test/support/roster.ts";

const CHANGED = "so we saved nothing";

async function family(options = {}) {
  const clinic = await startDeployment();
  await clinic.create({ clinic: CLINIC, keepContacts: true, allowSwitching: true, ...options });
  const seats = async () => {
    const { items } = await clinic.get("/assignments");
    return ["007", "009", "010"].map((id) => {
      const { status, providerId } = items.find(({ patientId }) => patientId === id);
      return providerId ?? status;
    });
  };
  const place = (id: string, providerId: string) => clinic.api("PUT", `/patients/${id}/match`, { providerId });
  return { ...clinic, seats, place };
}

it.each([
  ["one after the other", async (page) => [await page.confirm(), await page.confirm()]],
  ["at once", (page) => Promise.all([page.confirm(), page.confirm()])],
])("withdraws only the children whom it named, when it is confirmed twice %s", async (_, tapTwice) => {
  const { patientPage, place, seats } = await family();
  await place("007", "D2");
  const asking = await (await patientPage("007")).follow("I have found care elsewhere");
  expect(asking.text).toContain("We will not keep a place for Wilhelmina and Barnaby,");
  for (const { text } of await tapTwice(asking)) {
    expect(text).toMatch(/This is for Wilhelmina and Barnaby\. We noted that you have found care elsewhere/);
    expect(text).not.toContain(CHANGED);
  }
  expect(await seats()).toEqual(["D2", "withdrawn", "withdrawn"]);
});

it.each([
  ["Choose Dr. Ana Alvarez", ["009"]],
  ["Choose Dr. Ana Alvarez", ["009", "010"]],
  ["I have found care elsewhere", ["009"]],
])("does nothing with “%s” for two children once the desk has placed %s", async (step, placed) => {
  const { patientPage, place, seats } = await family();
  await place("007", "D2");
  const asking = await (await patientPage("007")).follow(step);
  for (const id of placed) await place(id, "D3");
  const before = await seats();
  expect((await asking.confirm()).text).toContain(CHANGED);
  expect(await seats()).toEqual(before);
});

it("does not turn to the mother when the child whom a page was for has another guardian", async () => {
  const { patientPage, upload, seats } = await family();
  const asking = await (await patientPage("007", "?for=2")).follow("I have found care elsewhere");
  await upload("/patients", { patients: PATIENTS.replace("H1,007,D9\n010", "H1,008,D9\n010") });
  for (const { text } of [await asking.confirm(), await asking.again()]) {
    expect(text).toContain(CHANGED);
    expect(text).not.toMatch(/Wilhelmina|We will not keep/);
  }
  expect(await seats()).toEqual(["no-response", "no-response", "no-response"]);
});

it("tells a mother about the children for whom she has chosen, also after Back, and chooses once", async () => {
  const { patientPage, place, seats, get } = await family();
  await place("007", "D2");
  const menu = await patientPage("007");
  expect(menu.text).toContain("Choose a provider for Wilhelmina and Barnaby");
  const asking = await menu.follow("Choose Dr. Ana Alvarez");
  for (const { text } of [await asking.confirm(), await asking.confirm(), await asking.again()]) {
    expect(text).toMatch(/You are all set.*The new provider for Wilhelmina and Barnaby is: Dr. Ana Alvarez/);
    expect(text).not.toMatch(/no room|saved nothing/i);
  }
  expect([await seats(), (await get()).metrics.responses]).toEqual([["D2", "D1", "D1"], 1]);
});

it("does not say that all is set while a child has nobody, and says whom choosing together covers", async () => {
  const { patientPage } = await family();
  const { text } = await (await (await patientPage("007", "?for=0")).follow("Choose Dr. Ana Alvarez")).confirm();
  expect(text).toMatch(/Not everyone has a provider yet.*There is no provider yet for Wilhelmina and Barnaby\./);
  expect(text).toContain("Choose for Wilhelmina and Barnaby together");
  expect(text).not.toContain("all set");
});

it("does not turn a first choice into a switch", async () => {
  const { patientPage, place, get } = await family();
  const asking = await (await patientPage("011")).follow("Choose Dr. Ana Alvarez");
  await place("011", "D2");
  expect((await asking.confirm()).text).toMatch(/saved nothing.*Dr. Tom Brennan/);
  expect((await get("/patients/011")).providerId).toBe("D2");
});

it("opens an address that is typed in capitals, with a slash or without its /p/, and answers any other with a page", async () => {
  const { app, patientPage } = await family();
  const { path } = await patientPage("011");
  for (const url of [path.toUpperCase(), `${path}/`, path.slice(2), `${path.slice(2).toUpperCase()}/?lang=en`]) {
    const { headers } = await app.inject({ url });
    expect((await app.inject({ url: headers.location })).body, url).toContain("José");
  }
  for (const url of ["/p/", "/P/nothing/", "/nothing"]) {
    const { statusCode, body } = await app.inject({ url, headers: { accept: "text/html" } });
    expect([statusCode, body]).toEqual([404, expect.stringContaining("This link does not work")]);
  }
});

it("says no to nobody from a page of an earlier round", async () => {
  const { patientPage, api, reach, get } = await family();
  const asking = await patientPage("011", `?lang=en&step=none`);
  await api("POST", "/rounds", {});
  await reach("open");
  expect((await asking.confirm()).text).toContain(CHANGED);
  expect((await get("/patients/011")).status).toBe("no-response");
});
