/** The desk's pages and the Providers tab of an ongoing campaign. */
import { DAY_MS } from "@empanel/domain";
import { expect, test } from "vitest";
import { textOf } from "../../../test/support/html-forms.ts";
import { startPanels } from "../../../test/support/panels.ts";

const FAMILY = { b0: { householdId: "h" }, b1: { householdId: "h" } };
const of = (patientId: string) => `/patient?patientId=${patientId}`;

async function start(...given: Parameters<typeof startPanels>) {
  const started = await startPanels(...given);
  const browser = await started.signIn();
  async function press(path: string, action: string, saying = "", fields = {}) {
    const { statusCode, body } = await (await browser.form(path, action, saying))(fields);
    expect(statusCode, textOf(body)).toBe(303);
  }
  return { ...started, ...browser, press, read: async (path: string) => textOf((await browser.open(path)).body) };
}

test("a settled patient has nothing to take back, and a wrong move returns them to a panel that is over its limit", async () => {
  const { read, press, get } = await start();
  expect(await read(of("a0"))).toContain("have never been asked");
  expect(await read(of("a0"))).not.toContain("by mistake");
  await press(of("a0"), "/response", "", { choice: "C" });
  expect(await read(of("a0"))).toContain("They are then with Dr. Ames again");
  await press(of("a0"), "/release", "Take it back");
  expect(await get("/patients/a0")).toMatchObject({ status: "listed", providerId: "A" });
  expect(await read(of("a0"))).toContain("taken back as a mistake, so they are with Dr. Ames again");
});

test("a move is not offered to be taken back once another patient has the place", async () => {
  const { api, read, arrive, respond } = await start();
  await api("PUT", "/patients/b0/match", { providerId: "C" });
  expect(await read(of("b0"))).toContain("by mistake");
  await arrive("n0");
  await respond("n0", "B");
  expect(await read(of("b0"))).not.toContain("by mistake");
});

test("the desk records a relief's move, and that a patient stays", async () => {
  const { ask, read, press, cohort } = await start();
  await ask("relief", "A", { count: 2 });
  expect(await read(of("a0"))).toContain("They are offered a move");
  expect(await read(of("a0"))).not.toMatch(/want none|by mistake/);
  await press(of("a0"), "/response", "They stay with Dr. Ames");
  expect(await read(of("a0"))).toMatch(/have said that they stay.*Said that they stay.*Was offered a move/s);
  await press(of("a1"), "/response", "Move the patient", { choice: "C" });
  expect(await cohort("relief")).toMatchObject({ moved: 1, staying: 1 });
  expect(await read("/patients?cohort=relief")).toContain("Offered a move, and stays");
});

test("a family with cover stays or goes back, and their history says what happened", async () => {
  const { api, ask, read, press, sizes } = await start({}, FAMILY);
  await ask("leave", "B", { until: "2090-06-01" });
  expect(await read(of("b0"))).toContain("Dr. Bell is on leave until Jun 1, 2090. They need a provider meanwhile");
  expect(await read(of("b0"))).not.toMatch(/after the leave|mistake/);
  const tab = await read("/providers");
  expect(tab).toMatch(/On leave until Jun 1, 2090.*4 to come back/s);
  expect(tab).not.toMatch(/Takes no new|Open the panel/);
  const family = `${of("b0")}&with11=on`;
  await press(family, "/response", "", { choice: "C" });
  await press(family, "/stay", "stay with Dr. Cruz after the leave");
  await press(of("b1"), "/stay", "go back to Dr. Bell");
  await api("POST", "/cohorts/leave/return");
  expect(await sizes()).toMatchObject({ B: 3, C: 3 });
  expect(await read(of("b1"))).toMatch(
    /Went back to Dr. Bell.*Asked to go back.*Asked to stay.*Needed cover for Dr. Bell/s,
  );
});

test("a new patient's page says when they are placed", async () => {
  const { arrive, read } = await start({ ongoing: { placeAfterDays: 14 } });
  await arrive("n0");
  expect(await read(of("n0"))).toMatch(/Asked to choose\s*2090-03-01.*New patient.*unless they choose\s*2090-03-15/s);
  expect(await read("/patients?cohort=first")).toContain("All of them (1)");
});

test("one whom no message reaches leaves the list to call once the desk has spoken with them, or has long been placed", async () => {
  const { api, get, arrive, ask, clock } = await start({ keepContacts: true });
  const calls = async () => (await get("/calls")).items.map(({ patientId }) => patientId);
  for (const id of ["n0", "n1"]) await arrive(id, { contact: { name: "Pat Doe", optOut: ["letter"] } });
  await api("PUT", "/patients/a0/contact", { name: "Al Doe", optOut: ["letter"] });
  await api("POST", "/place-rest");
  await ask("relief", "A", { count: 2 });
  expect(await calls()).toEqual(["n0", "n1"]);
  await api("POST", "/patients/n0/calls", { result: "spoke" });
  expect(await calls()).toEqual(["n1"]);
  clock.ms += 61 * DAY_MS;
  expect(await calls()).toEqual([]);
});

test("a limit below the panel releases nobody, and one who has patients is pointed to a departure", async () => {
  const { read, press, form, sizes, api } = await start();
  await press("/providers", "/provider", "Dr. Bell", { capacity: "1" });
  expect(await read("/providers")).toMatch(/4 of 1\s*3 over the limit.*Start a departure\s*: Dr. Bell/s);
  const markAsLeft = await form("/providers", "/provider-left", "Dr. Diaz");
  await api("PUT", "/patients/a0/match", { providerId: "D" });
  expect(textOf((await markAsLeft()).body)).toContain("Dr. Diaz still has 1 patient. Start a departure");
  expect(await sizes()).toEqual({ A: 9, B: 4, C: 2, D: 1 });
});
