import { describe, expect, test } from "vitest";
import { allowed, file, qualities, reasonsFor, refusal, rosters } from "./support.ts";

const scoring = (text: string) => ({ scoring: file(text, "scoring.yaml") });

describe("hard rules", () => {
  const providers = `provider_id,name,insurance,ages,accepting,lat,lon
D1,Ann Lee,Aetna;Medicare,18+,yes,42,-71
D2,Bo Ray,Aetna,0-17,Y,42,-71
D3,Cy Poe,all,,closed,42,-71
D4,Di Fox,Aetna,,1,42.7,-71`;
  const patients = `patient_id,dob,payer,current_pcp,max_miles,lat,lon
eighteen,2008-06-15,aetna,,,42,-71
seventeen,2008-06-16,AETNA,,30 miles,42,-71
unknown,,,,,42,-71
leaving,1950-01-01,Aetna,"Lee, Ann MD",,42,-71
tricare,1950-01-01,Tricare,,,42,-71
remote,1950-01-01,Aetna,,5,30,-90`;

  test("forbid pairs, and one whose age is missing gets only a provider who takes any", async () => {
    const clinic = await rosters(patients, providers);
    expect(allowed(clinic)).toEqual({
      eighteen: "D1 D4",
      seventeen: "D2",
      unknown: "D4",
      leaving: "D4",
      tricare: "",
      remote: "",
    });
    expect(clinic.excluded).toEqual([
      {
        patient: 4,
        reason: "insurance: no provider accepts the patient's insurance, of those that other rules leave (open panel)",
      },
      { patient: 5, reason: "greatest distance: no provider is near enough" },
    ]);
    expect(clinic.notes.join()).toContain("insurance for 1 patient");
  });

  test("can be switched off or tightened", async () => {
    const clinic = await rosters(
      patients,
      providers,
      scoring("rules: {insurance: no, openPanel: false, max_miles: 40}"),
    );
    expect(allowed(clinic).tricare).toBe("D1 D3");
    expect(clinic.notes[0]).toContain("Ignored: payer.");
  });

  test("a column for each plan says nothing of other plans", async () => {
    const clinic = await rosters("id,insurance\nP1,Medicaid\nP2,Aetna", "id,Accepts Medicaid?\nD1,yes\nD2,no");
    expect(allowed(clinic)).toEqual({ P1: "D1", P2: "D1 D2" });
  });

  test("an adult is not offered a pediatrician where no ages are given", async () => {
    const clinic = await rosters("id,age\nP1,6 months\nP2,40", "id,specialty\nD1,Pediatrics\nD2,Family Medicine");
    expect(allowed(clinic)).toEqual({ P1: "D1 D2", P2: "D2" });
  });
});

describe("terms", () => {
  test("quality is their weighted mean, and each gives a reason", async () => {
    const clinic = await rosters(
      "id,lat,lon,language,gender_preference,needs,previous_provider\nP1,42,-71,spa,F,type 2 diabetes|asthma,D1",
      "id,lat,lon,languages,gender,specialty\nD1,42.0304,-71,English/Español,female,ENDOCRINOLOGY\nD2,42,-71,en,m,Pulmonology",
    );
    expect(qualities(clinic).P1.D1).toBeCloseTo(0.35 * (10 / 12.1) + 0.25 + 0.1 + 0.15 / 2 + 0.15, 3);
    expect(qualities(clinic).P1.D2).toBe(0.425);
    expect(reasonsFor(clinic, 0, 0)).toBe(
      "2.1 miles, speaks Spanish, the gender you asked for, endocrinology, has seen you before",
    );
  });

  test("a missing value is neutral and counted", async () => {
    const clinic = await rosters("id,language\nP1,Spanish\nP2,\nP3,Hmong", "id,languages\nD1,es|en\nD2,en\nD3,");
    const neutral = { D1: 0.5, D2: 0.5, D3: 0.5 };
    expect(qualities(clinic)).toEqual({ P1: { D1: 1, D2: 0, D3: 0.5 }, P2: neutral, P3: neutral });
    expect(clinic.notes.join()).toContain("Missing language for 1 patient, language for 1 provider");
  });

  test("a provider with no location is neither near nor far", async () => {
    const { P1 } = qualities(await rosters("id,zip\nP1,02134", "id,zip\nD1,01610\nD2,02139\nD3,"));
    expect(P1.D3).toBeCloseTo((P1.D1 + P1.D2) / 2, 3);
  });

  test("distance is along the great circle, to the nearest office", async () => {
    const clinic = await rosters("id,lat,lon\nP1,40.6413,-73.7781", "id,lat,lon\nD1,21.3,-157.9\nD1,33.9416,-118.4085");
    expect(clinic.reasons?.miles[0]).toBeCloseTo(2469.6, 0);
  });

  test("a patient's own gender, race and ethnicity are not scored", async () => {
    const clinic = await rosters(
      "id,gender,race,ethnicity\nP1,F,black,hispanic",
      "id,gender,race\nD1,F,black\nD2,M,white",
    );
    expect(qualities(clinic)).toEqual({ P1: { D1: 1, D2: 1 } });
    expect(clinic.notes[0]).toContain("Race and ethnicity are never scored");
  });

  test("providers who list only further languages speak English", async () => {
    const clinic = await rosters("id,language\nP1,English\nP2,Spanish", "id,speaks_spanish\nD1,Y\nD2,N");
    expect(qualities(clinic)).toEqual({ P1: { D1: 1, D2: 1 }, P2: { D1: 1, D2: 0 } });
  });
});

describe("a scoring file", () => {
  test("changes weights, needs and column names", async () => {
    const clinic = await rosters(
      "Report\nRef;Tongue;Needs\nP1;Spanish;sleep apnea",
      "id,languages,specialty,Room For\nD1,es,none,4\nD2,en,Internal Medicine|Pulmonology,2",
      scoring(`weights: {language: 1, needs: "3"}
needs: {sleep apnea: pulmonology}
columns: {patients: {id: Ref, language: tongue}, providers: {capacity: Room For}}`),
    );
    expect(qualities(clinic)).toEqual({ P1: { D1: 0.625, D2: 0.75 } });
    expect([...clinic.instance.capacity]).toEqual([4, 2]);
  });

  test.each([
    ["weights:\n  distance: -1", "scoring.yaml, row 2: weights.distance must be a number"],
    ["weights: {distanse: 1}", "has no setting distanse; it has distance, language"],
    ["weights: {race: 1}", "race and ethnicity are never scored"],
    ["columns: {patients: {language: Ethnicity}}", "race and ethnicity are never scored"],
    ["columns: {patients: {id: phone}}", "personal details cannot serve as ids"],
    ["columns: {patients: {zip: Postleitzahl}}", 'no column "Postleitzahl"'],
    ["weights: [", "not valid YAML"],
  ])("%j is refused", async (text, words) => {
    const { message } = await refusal(rosters("id,phone,Ethnicity\nP1,5550100,x", "id\nD1", scoring(text)));
    expect(message).toContain(words);
  });
});

test("a scoring file may leave a mapping empty, and write a status in capitals", async () => {
  const read = (scoring: string) => rosters("id,status\n1,Snowbird\n2,", "id\nD1", { scoring: file(scoring) });
  expect((await read("statuses:\n#  Snowbird: inactive\nplans:\nneeds:")).patientIds).toEqual(["1", "2"]);
  expect((await read("statuses: {Snowbird: Inactive}")).patientIds).toEqual(["2"]);
});
