import { describe, expect, test } from "vitest";
import { type Clinic, inspectClinic, readClinic, scoreFacts } from "../src/index.ts";
import { file, qualities, rosters, TODAY, warningWith, workbook } from "./support.ts";

const PROVIDERS = `provider_id,npi,name,open_places
D1,1000000004,Ann Lee MD,3
D2,1000000012,Bo Lee MD,2
D3,1000000020,Cy Cruz NP,1
99,,Unassigned,0`;
const ongoing = (patients: string, providers = PROVIDERS, more = {}) =>
  rosters(patients, providers, { ongoing: true, ...more });
const withPcps = (...cells: string[]) => `mrn,PCP\n${cells.map((cell, at) => `p${at},"${cell}"`).join("\n")}`;
const own = ({ patientIds, traits }: Clinic) => patientIds.map((_, at) => traits?.[at].providerId);
const codes = ({ warnings }: Pick<Clinic, "warnings">) => warnings.map(({ code }) => code);

describe("the provider whom a patient has", () => {
  test("is found by id, NPI or name, and nobody is taken to be leaving", async () => {
    const clinic = await ongoing(withPcps("D1", "1000000004", "LEE, ANN M", "Dr. Cruz"));
    expect(own(clinic)).toEqual(["D1", "D1", "D1", "D3"]);
    expect([clinic.leftOut, clinic.departing, codes(clinic)]).toEqual([[], undefined, []]);
    expect(qualities(clinic).p0).toEqual({ D1: 1, D2: 1, D3: 1 });
    expect([...clinic.instance.capacity]).toEqual([6, 2, 2, 0]);
  });

  test.each(["", "Unassigned", "NO PCP ASSIGNED", "PCP, NONE", "n/a", "Not on file", "0", "99"])(
    "is nobody for %j",
    async (cell) => {
      const clinic = await ongoing(withPcps("D1", cell));
      expect([own(clinic), codes(clinic)]).toEqual([["D1", undefined], []]);
    },
  );

  test("is in doubt where it is unknown or could be several", async () => {
    const clinic = await ongoing(withPcps("D1", "Dr. Quill", "Dr. Lee", "Dr. Quill"));
    expect(warningWith(clinic, "provider-not-found")).toMatchObject({
      file: "the patient roster",
      rows: [3, 5],
      message: expect.stringContaining('"Dr. Quill" (2)'),
    });
    expect(warningWith(clinic, "provider-ambiguous")).toMatchObject({ rows: [4] });
  });

  test("is told from a namesake by an id beside the name, and from a former provider", async () => {
    const clinic = await ongoing("mrn,pcp_name,pcp_id,former_pcp\np0,Dr. Lee,D2,D3");
    expect([own(clinic), codes(clinic)]).toEqual([["D2"], []]);
  });

  test("is in doubt where there is no such column, also to an inspection", async () => {
    const files = { patients: file("mrn\np0\np1"), providers: file(PROVIDERS), today: TODAY, ongoing: true };
    expect(codes(await inspectClinic(files))).toEqual(["no-provider-column"]);
    expect(codes(await ongoing(withPcps(...Array(50).fill(""))))).toEqual(["no-provider-column"]);
  });

  test("comes from a workbook, and beside given qualities", async () => {
    const patients = file(
      workbook({
        Patients: [
          ["mrn", "current_provider"],
          ["p0", "D2"],
          ["p1", ""],
        ],
      }),
      "p.xlsx",
    );
    const quality = file("patient_id,provider_id,quality\np0,D2,0.5\np1,D1,0.7");
    for (const providers of [file(PROVIDERS), undefined]) {
      const clinic = await readClinic({ patients, quality, providers, capacity: 2, today: TODAY, ongoing: true });
      expect([own(clinic), clinic.facts]).toEqual([["D2", undefined], undefined]);
      expect(clinic.instance.capacity[clinic.providerIds.indexOf("D2")]).toBe(3);
    }
  });

  test("is FHIR's generalPractitioner, beside an organization", async () => {
    const listing = (id: string, ...references: string[]) => ({
      resourceType: "Patient",
      id,
      generalPractitioner: references.map((reference) => ({ reference })),
    });
    const resources = [
      listing("p0", "Organization/o", "Practitioner/d1"),
      listing("p1"),
      listing("p2", "Organization/o"),
      ...["d1", "d2"].map((id) => ({ resourceType: "Practitioner", id, name: [{ family: id }] })),
    ];
    const all = file(resources.map((one) => JSON.stringify(one)).join("\n"), "all.ndjson");
    const clinic = await readClinic({ patients: all, providers: all, capacity: 5, today: TODAY, ongoing: true });
    expect([own(clinic), codes(clinic)]).toEqual([["d1", undefined, undefined], []]);
    expect(clinic.traits?.[0].fhir?.entries?.[1]).toMatchObject({ providerId: "d1", isDeparting: true });
  });
});

describe("a panel", () => {
  test("counts nobody twice where the provider's row counts patients too", async () => {
    const providers = "provider_id,panel_size,panel_limit,open_places\nD1,2,10,8\nD2,5,10,\nD3,4,,3";
    const { instance } = await ongoing(withPcps("D1", "D1", "D2", "D3"), providers);
    expect([[...instance.capacity], [...(instance.panelSize ?? [])]]).toEqual([
      [10, 6, 4],
      [0, 4, 3],
    ]);
  });

  test("is in doubt where a plain capacity looks like its limit", async () => {
    const patients = withPcps(...Array(60).fill("D1"));
    expect(codes(await ongoing(patients, "provider_id,capacity\nD1,70"))).toEqual(["capacity-or-limit"]);
    expect(codes(await ongoing(patients, "provider_id,capacity\nD1,7"))).toEqual([]);
  });

  test("keeps its patients when it ends, and its pairs before it begins", async () => {
    const providers = `provider_id,panel_limit,status,start_date,end_date
left,5,active,,2026-01-31
ending,5,active,,2026-12-31
contract,5,active,,2031-06-30
hire,5,onboarding,7/8/2026,`;
    const clinic = await ongoing(withPcps("left", "ending", ""), providers);
    expect(clinic.panels).toMatchObject([
      { standing: "closed", isEnding: true },
      { standing: "closed", isEnding: true },
      { standing: "open", isEnding: false },
      { standing: "open", startsOn: "2026-07-08" },
    ]);
    const { p0, p2 } = qualities(clinic);
    expect([Object.keys(p0), Object.keys(p2)]).toEqual([clinic.providerIds, ["ending", "contract", "hire"]]);
  });

  test.each([
    ["full", "near,1,,01610", "near"],
    ["not begun", "near,9,2026-09-01,01610", "far"],
  ])("that is near and %s leaves a patient the one far away", async (_, near, pcp) => {
    const providers = `provider_id,panel_limit,start_date,zip\n${near}\nfar,9,,10001`;
    const clinic = await ongoing(`mrn,zip,pcp\np0,01607,${pcp}\np1,01607,`, providers);
    expect(Object.keys(qualities(clinic).p1)).toEqual(["near", "far"]);
  });
});

describe("facts", () => {
  const read = (name: string) => new URL(`../../../examples/panels/${name}.csv`, import.meta.url).pathname;

  test("score as their rosters do", async () => {
    const files = { patients: read("patients"), providers: read("providers") };
    const clinic = await readClinic({ ...files, today: TODAY, ongoing: true });
    const { providerIds, providerFacts = [], facts = [], instance, reading } = clinic;
    const theirs = own(clinic);
    const known = providerIds.map((id, at) => ({
      id,
      facts: providerFacts[at],
      room: Math.max(0, instance.capacity[at] - theirs.filter((one) => one === id).length),
    }));
    const some = facts.map((one, row) => ({
      facts: JSON.parse(JSON.stringify(one)),
      own: theirs[row] ? [providerIds.indexOf(theirs[row])] : [],
      seeks: !theirs[row],
    }));
    const { provider, quality } = scoreFacts(some, known, reading, { today: TODAY, among: some.length });
    expect({ provider, quality }).toEqual({ provider: instance.provider, quality: instance.quality });
  });

  test("let an age go on where no birth date is given", async () => {
    const clinic = await ongoing("mrn,age,pcp\np0,17,", "provider_id,panel_limit,min_age\nadults,5,18");
    const known = [{ id: "adults", facts: clinic.providerFacts?.[0], room: 5 }];
    const pairsOn = (today: string) =>
      scoreFacts([{ facts: clinic.facts[0], own: [], seeks: true }], known, clinic.reading, { today, among: 1 })
        .provider.length;
    expect([pairsOn("2026-06-16"), pairsOn("2027-06-15")]).toEqual([0, 1]);
  });
});
