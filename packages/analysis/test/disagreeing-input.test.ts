/** Logs that do not agree with the rosters or the qualities. */
import { describe, expect, it } from "vitest";
import { file, logged, replayed } from "./past.ts";

describe("a pair that was really offered or chosen", () => {
  const providers = file("providers.csv", "provider_id,capacity\nD1,9\nD2,9\nD3,9");
  const later = (patients: string, log: string, more = {}) =>
    replayed({
      providers,
      patients: file("patients.csv", patients),
      responses: file("log.csv", log),
      departing: ["D3"],
      ...more,
    });

  it("counts though a rule forbids it, and the rule is named", async () => {
    const providers = file("providers.csv", "provider_id,capacity,insurance\nD1,9,Aetna\nD2,9,Cigna\nD3,9,Aetna");
    const { has, summary } = await later("patient_id,insurance\nP1,Aetna", "mrn,provider_id\nP1,D2", { providers });
    expect(has).toEqual({ P1: "D2" });
    expect(summary.warnings).toMatchObject([{ code: "pair-ruled-out", message: expect.stringContaining("insurance") }]);
  });

  it("counts though the patient has died or moved on since", async () => {
    const patients = "patient_id,PCP,deceased\nP1,D1,yes\nP2,D2,no\nP3,D3,no\nP4,D3,yes";
    const { has, summary, codes } = await later(patients, "mrn,provider_id\nP1,D1\nP2,D1");
    expect([has, summary.patients, codes]).toEqual([{ P1: "D1", P2: "D1" }, 3, []]);
  });

  it("gets no advice where a later roster hides who else was asked", async () => {
    const [patients, log] = ["patient_id,PCP\nP1,D1\nP2,D2\nP3,D3", "mrn,provider_id\nP1,D1"];
    expect(await later(patients, log)).toMatchObject({ codes: ["later-roster"], advice: undefined });
    const menus = file("menus.csv", "mrn,menu\nP1,D1|D2\nP2,D1\nP3,D1");
    expect(await later(patients, log, { menus })).toMatchObject({ codes: [], advice: "--response-rate 0.33" });
  });

  it("is a doubt where the panel has closed since", async () => {
    const providers = file("providers.csv", "provider_id,capacity,accepting\nD1,2,no\nD2,2,yes\nD3,2,yes");
    const { codes, advice } = await later("patient_id,PCP\nP1,D1\nP2,D2", "mrn,provider_id\nP1,D1\nP2,D2", {
      providers,
    });
    expect([codes, advice]).toEqual([["provider-without-places"], undefined]);
  });

  it("has its own quality where the candidates were cut", async () => {
    const sites = (header: string, prefix: string) =>
      file(
        `${prefix}.csv`,
        [header, ...Array.from({ length: 12 }, (_, at) => `${prefix}${at},${42 + at / 50},-72`)].join("\n"),
      );
    const input = {
      patients: sites("patient_id,latitude,longitude", "P"),
      providers: sites("provider_id,latitude,longitude", "D"),
      responses: file("log.csv", "mrn,provider_id\nP0,D11\nP11,D0"),
      capacity: 9,
    };
    const [cut, whole] = [await replayed({ ...input, candidates: 3 }), await replayed(input)];
    expect(cut.history.clinic.instance.provider).toHaveLength(12 * 3 + 2);
    expect([cut.has, cut.summary.matchQuality, cut.codes]).toEqual([
      whole.has,
      whole.summary.matchQuality,
      whole.codes,
    ]);
  });

  it("counts with no quality where a file of qualities leaves it out", async () => {
    const quality = file("q.csv", "patient_id,D1,D2,D3\nP1,,0.5,\nP2,0.8,,0.2");
    const { has, codes, summary } = await logged("mrn,provider_id\nP1,D3\nP2,D1", { quality });
    expect([has, codes, summary.matchQuality]).toEqual([{ P1: "D3", P2: "D1" }, ["pair-without-quality"], 0.4]);
  });

  it("is still not on a menu that leaves it out", async () => {
    const { outcomes, codes } = await logged("mrn,provider_id\nP1,D3", { menus: file("menus.csv", "mrn,menu\nP1,D2") });
    expect([outcomes, codes]).toEqual([["rejected not-on-menu"], []]);
  });
});

it.each([
  ["p1,D1\np2,D2", "capital letters"],
  ["MRN-01,D1\nP2,D2", "what stands around the number"],
  ["0P1,D1\nP2,D2", "leading zeros"],
  ["X77,D1\nP2,D2", "another system"],
])("many unknown ids, as in %j, give no advice and have their cause named", async (rows, cause) => {
  const { summary, advice } = await logged(`patient_id,provider_id\n${rows}`);
  expect(summary.warnings).toMatchObject([{ code: "unknown-patients", message: expect.stringContaining(cause) }]);
  expect(advice).toBeUndefined();
});
