/** The final workbook, a provider's list, and the FHIR Bundle as a FHIR server applies it. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { indexSearchParameterBundle, indexStructureDefinitionBundle, validateResource } from "@medplum/core";
import { readJson } from "@medplum/definitions";
import { FhirRouter, MemoryRepository, makeSimpleRequest } from "@medplum/fhir-router";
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

it.each([[], ["--patient-system", "urn:oid:1.2.3", "--provider-system", "urn:npi"]].map((flags) => [flags]))(
  "sets generalPractitioner and nothing else, with %j",
  async (flags) => {
    for (const name of ["types", "resources"])
      indexStructureDefinitionBundle(readJson(`fhir/r4/profiles-${name}.json`));
    indexSearchParameterBundle(readJson("fhir/r4/search-parameters.json"));
    const repository = new MemoryRepository();
    const idOf = (id: string) => (flags.length > 0 ? `record-${id}` : id);
    for (const id of Object.keys(providerOf)) {
      const generalPractitioner = id === "007" ? undefined : [{ reference: "Practitioner/D9" }];
      const identifier = [{ system: "urn:oid:1.2.3", value: id }];
      await repository.createResource({
        resourceType: "Patient",
        id: idOf(id),
        identifier,
        gender: "other",
        generalPractitioner,
      });
    }
    const bundle = JSON.parse(readFileSync(await exported("bundle.json", "--what", "fhir", ...flags), "utf8"));
    expect(validateResource(bundle)).toEqual([]);
    const [, answer] = await new FhirRouter().handleRequest(makeSimpleRequest("POST", "/", bundle), repository);
    expect(answer.entry.map(({ response }) => response.status)).toEqual(Array(6).fill("200"));
    for (const [id, providerId] of Object.entries(providerOf)) {
      const patient = await repository.readResource("Patient", idOf(id));
      const byIdentifier = providerId && flags.length > 0;
      expect(validateResource(patient)).toEqual([]);
      expect(patient).toMatchObject({
        gender: "other",
        generalPractitioner: [
          byIdentifier
            ? { identifier: { system: "urn:npi", value: providerId } }
            : { reference: `Practitioner/${providerId ?? "D9"}` },
        ],
      });
    }
  },
);
