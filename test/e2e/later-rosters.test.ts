/** Files that come after a campaign has begun: parts of a roster, and the panel of a second doctor who leaves. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, it } from "vitest";
import { client } from "../support/api.ts";
import { embedded, empanelJson, newFolder, type Served, serve, TOKEN } from "../support/cli.ts";
import { rosterFlags } from "../support/roster.ts";

const HEADER = "patient_id,name,age,zip,email,mobile,phone,do_not_email,guarantor,priority";
const MOTHER = "1001,Ann Lee,35,01602,old@example.org,508-555-0166,508-555-0101,yes,Ann Lee,3";
const CHILD = "1003,Cy Lee,4,01602,cy@example.org,,,,Ann Lee,";
const LONER = "1004,Al Ray,70,01602,,,508-555-0104,,,";
const rows = (...some: string[]) => [HEADER, ...some].join("\n");
const providers = "provider_id,name,capacity,zip\nD1,Dr. One,2,01602\nD2,Dr. Two,9,01605";

let server: Served;
let api: ReturnType<typeof client>;
beforeAll(async () => {
  server = await serve(embedded());
  api = client(server.url);
});
afterAll(() => server?.stop());

const run = (...args: string[]) =>
  empanelJson(["campaign", ...args], { EMPANEL_URL: server.url, EMPANEL_ADMIN_TOKEN: TOKEN });
const send = (command: string, id: string, patients: string, ...more: string[]) =>
  run(command, id, ...rosterFlags({ patients, providers }), ...more);
const create = (id: string) => send("create", id, rows(MOTHER, CHILD, LONER), "--keep-contacts", "--accept", "all");

it("keeps a family, its guardian and the priorities through files that have only some rows or columns", async () => {
  await create("parts");
  const unchanged = { updated: [] };
  expect((await send("add-patients", "parts", rows(CHILD))).changes).toMatchObject(unchanged);
  const bare = "patient_id,age,zip\n1001,35,01602\n1003,4,01602";
  expect((await send("add-patients", "parts", bare)).changes).toMatchObject(unchanged);
  const apart = rows(MOTHER, CHILD.replace("Ann Lee", "Bo Day"));
  expect((await send("add-patients", "parts", apart)).changes.updated).toEqual(["1003"]);
});

it("keeps each correction until the roster has a new value for it, and lets a file empty an email", async () => {
  await create("fixed");
  const [path, mobile] = ["/fixed/patients/1001/contact", "508-555-0177"];
  const corrected = {
    ...(await api.get(path)),
    email: "new@example.org",
    mobile,
    phones: [mobile, "508-555-0101"],
    optOut: [],
  };
  await api.call("PUT", path, corrected);
  await send(
    "add-patients",
    "fixed",
    rows(MOTHER.replace("old@example.org", "").replace("0101", "0102"), CHILD.replace("cy@example.org", "")),
  );
  expect(await api.get(path)).toEqual({ ...corrected, phones: [mobile, "508-555-0102"] });
  expect((await api.get("/fixed/patients/1003/contact")).email).toBeUndefined();
});

it("lists for a call whoever was placed and can be told in no other way", async () => {
  await create("calls");
  await run("place-rest", "calls");
  expect((await api.get("/calls/calls")).items).toEqual([]);
  const contact = await api.get("/calls/patients/1004/contact");
  await api.call("PUT", "/calls/patients/1004/contact", { ...contact, optOut: ["letter"] });
  expect((await api.get("/calls/calls")).items).toEqual([{ patientId: "1004", reason: "no-address" }]);
});

it("gives nobody of any cohort to the doctor whom a new cohort is leaving", async () => {
  await create("two");
  await api.call("PUT", "/two/patients/1004/match", { providerId: "D2" });
  const panel = "patient_id,age,zip,departing_provider\n2001,50,01602,D2";
  const { changes, warnings } = await send("add-patients", "two", panel, "--cohort", "two");
  expect(changes.closedProviders).toEqual(["D2"]);
  expect(warnings[0].message).toContain("Dr. Two is one of the campaign's providers, with 1 placed");
  await run("place-rest", "two");
  const placed = (await api.get("/two/patients")).items.filter(({ providerId }) => providerId === "D2");
  expect(placed.map(({ patientId }) => patientId)).toEqual(["1004"]);
});

it("replays the events of a run with live menus and households to the same assignments", async () => {
  const [first, again] = [newFolder(), newFolder()];
  const flags = ["--place-everyone", "--live-menus", "--response-rate", "0.7", "--out", first];
  await empanelJson(["run", ...rosterFlags(), ...flags], embedded());
  const { tookBest } = await empanelJson(["replay", "--responses", join(first, "events.jsonl"), "--out", again]);
  expect(readFileSync(join(again, "assignments.csv"), "utf8")).toBe(
    readFileSync(join(first, "assignments.csv"), "utf8"),
  );
  expect(tookBest.mean).toBe(1);
});
