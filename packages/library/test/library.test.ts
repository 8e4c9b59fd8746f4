import { exampleClinic } from "@empanel/intake";
import { describe, expect, it } from "vitest";
import { plan, readRosters, replay, simulate } from "../src/index.ts";

const file = (name: string, text: string) => ({ name, bytes: Buffer.from(text) });
const providers = [{ id: "D1", capacity: 1 }];
const quality = [{ patientId: "P1", providerId: "D1", quality: 1 }];

it("plans for rosters that it has read, and passes on what it found in them", async () => {
  const clinic = await readRosters({
    patients: file("patients.csv", "patient_id,language,deceased\nP1,Spanish,no\nP2,English,yes"),
    providers: file("providers.csv", "provider_id,capacity,languages\nD1,1,English\nD2,1,Spanish"),
  });
  expect(await plan(clinic, { policy: "top", menuSize: 1 })).toMatchObject({
    menus: [{ patientId: "P1", providerIds: ["D2"] }],
    withoutMenu: [{ patientId: "P2", reason: "deceased" }],
    warnings: [{ code: "no-departing-provider" }],
  });
});

it("reads every patient of the example clinic", async () => {
  const { today, ...files } = exampleClinic();
  const { patients, warnings } = await readRosters({ ...files, asOf: today });
  expect([patients?.length, warnings]).toEqual([240, []]);
});

it("replays a log, up to a moment", async () => {
  const history = {
    quality: file("quality.csv", "patient_id,D1\nP1,0.5\nP2,1"),
    capacity: 1,
    responses: file("log.csv", "mrn,provider_id,at,status\nP1,D1,2026-03-01,confirmed\nP2,D1,2026-03-03,confirmed"),
  };
  expect(await replay(history)).toMatchObject({
    matchQuality: 0.25,
    nextPlan: { responseRate: 1 },
    assignments: [{ providerId: "D1", status: "matched" }, { providerId: null }],
    differences: [{ row: 3, patientId: "P2", logged: "done", outcome: "unavailable" }],
  });
  for (const until of ["2026-03-02", new Date("2026-03-02")])
    expect((await replay({ ...history, until })).outcomes).toMatchObject([
      { outcome: "matched" },
      { outcome: "skipped" },
    ]);
});

describe("a bad argument is refused by its name", () => {
  it.each<[string, () => Promise<unknown>]>([
    ["clinic is missing", () => plan()],
    ["clinic.quality is missing", () => plan({ providers })],
    ["clinic.providers must be an array", () => simulate({ providers: {}, quality }, [])],
    [
      "clinic.quality[0].patientId must be a string",
      () => plan({ providers, quality: [{ ...quality[0], patientId: 1 }] }),
    ],
    ["settings.menuSize must be a whole number", () => plan({ providers, quality }, { menuSize: 0 })],
    ["settings has no field menusize", () => plan({ providers, quality }, { menusize: 2 })],
    ["menus[0].providerIds is missing", () => simulate({ providers, quality }, [{ patientId: "P1" }])],
    ["files needs patients and providers, or quality", () => readRosters({ patients: "patients.csv" })],
    [
      "files.patients must be a path, or {name, bytes}",
      () => readRosters({ patients: [], providers: "providers.csv" }),
    ],
    ["files.asOf must be YYYY-MM-DD", () => readRosters({ quality: "quality.csv", asOf: "today" })],
    ["absent.csv: there is no such file", () => readRosters({ quality: "absent.csv" })],
    [
      "two menus for the patient P1",
      () => simulate({ providers, quality }, Array(2).fill({ patientId: "P1", providerIds: ["D1"] })),
    ],
    ["give quality, or both patients and providers", () => replay({ responses: file("log.csv", "mrn,provider_id") })],
    ["history.responses is missing", () => replay({ quality: "quality.csv" })],
    ['history.until: "soon" is not a date', () => replay({ responses: "log.csv", until: "soon" })],
  ])("%s", (message, call) => expect(call()).rejects.toThrow(message));
});
