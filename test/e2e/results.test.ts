/** The final workbook, and a provider's list. */
import { join } from "node:path";
import { readSheet } from "read-excel-file/node";
import { afterAll, beforeAll, expect, it } from "vitest";
import { client } from "../support/api.ts";
import { embedded, empanelJson, newFolder, type Served, serve, TOKEN } from "../support/cli.ts";
import { CLINIC, rosterFlags } from "../support/roster.ts";

let server: Served;
let providerOf: Record<string, string>;
const run = (...words) => empanelJson(["campaign", ...words], { EMPANEL_URL: server.url, EMPANEL_ADMIN_TOKEN: TOKEN });

async function exported(name: string, ...flags: string[]): Promise<string> {
  return (await run("export", "c", "--out", join(newFolder(), name), ...flags)).file;
}

async function rowsOf(file: string, sheet: string) {
  const [header, ...rows] = await readSheet(file, sheet);
  return rows.map((row) => Object.fromEntries(header.map((name, column) => [name, row[column]])));
}

beforeAll(async () => {
  server = await serve(embedded());
  const api = client(server.url);
  const clinic = { ...CLINIC, departureDate: "2099-06-30" };
  await run("create", "c", ...rosterFlags({ clinic }), "--keep-contacts", "--place-everyone", "--effort", "0.01");
  await api.respond("c", "011", (await api.get("/c/patients/011")).menu);
  await run("place", "c", "012", "D3");
  await run("withdraw", "c", "013", "--cause", "found-care");
  await run("place-rest", "c");
  const { items } = await api.get("/c/assignments");
  providerOf = Object.fromEntries(items.map(({ patientId, providerId }) => [patientId, providerId]));
});
afterAll(() => server?.stop());

it("lists who was placed, how and from when, with the others on a sheet of their own", async () => {
  const file = await exported("final.xlsx");
  const placed = await rowsOf(file, "Placed");
  expect(placed[0]).toMatchObject({ patient_id: "007", name: "Zelda Quarrington", effective_date: "2099-07-01" });
  expect(placed.map(({ how_placed }) => how_placed).slice(3)).toEqual(["Assigned", "Chose", "Placed by staff"]);
  expect(await rowsOf(file, "Unplaced")).toMatchObject([{ name: "Layla Haddadeen", why: "Has found care elsewhere" }]);
  const own = await rowsOf(await exported("d3.xlsx", "--provider", "D3"), "New patients");
  expect(own.map(({ patient_id }) => patient_id)).toEqual(
    Object.keys(providerOf).filter((id) => providerOf[id] === "D3"),
  );
});
