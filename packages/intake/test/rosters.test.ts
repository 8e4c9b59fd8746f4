import { describe, expect, test } from "vitest";
import { readClinic } from "../src/index.ts";
import { allowed, file, qualities, refusal, rosters, TODAY, workbook } from "./support.ts";

const ADULTS_ONLY = "provider_id,min_age\nD1,18";

describe("headers are known by meaning", () => {
  const clean = () =>
    rosters(
      "patient_id,birth_date,zip,language,gender_preference,insurance\n17,1980-03-25,02134,Spanish,female,Aetna",
      "provider_id,capacity,zip,languages,gender,insurance,min_age\n1003000126,5,01610,Spanish|English,female,Aetna,18",
    );

  test.each([
    [
      "a practice's export",
      "Last Name;Pt. MRN;D.O.B.;Home ZIP Code;Preferred Language;Provider Gender Preference;Primary Payer\nLee;17.0;25.03.1980;2134;ES;Woman;AETNA",
      "NPI #\tProvider\tOpen Slots\tOffice Zip\tLanguages Spoken\tSex\tInsurances Accepted\tMinimum Age (years)\n1003000126\tAnn Ray\t5\t16101234\tspa, eng\tF\taetna\t18",
    ],
    [
      "a directory with panels, and whole addresses",
      'PAT_ID,BIRTH_DATE,ADDRESS,LANG,PREF_PROVIDER_GENDER,PAYOR\n17,25MAR1980,"1 Main St, Allston, MA 02134-1001",es-MX,f,Aetna',
      'NPI,Provider Last Name,Max Panel Size,Current Panel Size,ZIP Code,Language 1,Language 2,gndr,Payers,Ages Seen\n1003000126,RAY,"1,500",1495,01610-1234,Spanish,English,F,Aetna,18 and up',
    ],
    [
      "headers in the clinic's own words",
      "Chart No,Born,Residential ZIP,Language at home,Preferred gender of provider,Insurance ID,Name of insurer\n17,19800325,02134,Español,female,X99,Aetna",
      "Clinician ID,Remaining panel capacity,Main office postal code,Fluent languages,Gender,In-network payers,Youngest patient age\n1003000126,5,01610,Spanish and English,F,Aetna,18 yrs",
    ],
    [
      "nested JSON",
      '{"patients":[{"id":17,"dateOfBirth":"March 25th, 1980","address":{"postalCode":2134},"languages":["es"],"genderPreference":"female","insurance":"Aetna"}]}',
      '{"providerId":1003000126,"capacity":5,"zipCode":"01610","languages":["es","en"],"gender":"female","acceptedInsurance":["Aetna"],"minAge":18}',
    ],
  ])("%s", async (_, patients, providers) => {
    const [other, { instance, reasons, patientIds, providerIds }] = await Promise.all([
      rosters(patients, providers),
      clean(),
    ]);
    expect(other).toMatchObject({
      reasons,
      patientIds,
      providerIds,
      instance: { quality: instance.quality, capacity: instance.capacity },
    });
    expect(other.notes.join()).toContain(
      "Hard rules: insurance, age range, at most 50 miles beyond the nearest provider.",
    );
  });

  test("one workbook can hold both rosters", async () => {
    const both = file(
      workbook({
        Patients: [
          ["MRN", "DOB"],
          ["P1", 29_305],
          ["P2", 44_000],
        ],
        Providers: [
          ["NPI", "Min age"],
          ["D1", 18],
        ],
      }),
    );
    expect(allowed(await readClinic({ patients: both, providers: both, today: TODAY }))).toEqual({ P1: "D1", P2: "" });
  });
});

describe("birth dates", () => {
  test("that could be day first or month first name the option, which settles them", async () => {
    const patients = "id,dob\nP1,03/07/2008";
    const { message } = await refusal(rosters(patients, ADULTS_ONLY));
    expect(message).toMatch(/patients.csv, row 2, column dob: .*--date-order/);
    expect(message).not.toContain("2008");
    expect(allowed(await rosters(patients, ADULTS_ONLY, { dateOrder: "mdy" })).P1).toBe("D1");
    expect(allowed(await rosters(patients, ADULTS_ONLY, { dateOrder: "dmy" })).P1).toBe("");
  });

  test("are settled by a later row", async () => {
    expect(allowed(await rosters("id,dob\nP1,03/07/2008\nP2,25/12/49", ADULTS_ONLY))).toEqual({ P1: "", P2: "D1" });
  });

  test.each(["1990-02-30", "2031-01-01", "soon"])("%s is refused", async (date) => {
    expect((await refusal(rosters(`id,dob\nP1,${date}`, ADULTS_ONLY))).problems).toMatchObject([
      { row: 2, column: "dob" },
    ]);
  });
});

describe("patients", () => {
  test("who have died or are inactive are left out and counted", async () => {
    const clinic = await rosters(
      "id,death_date,status\nP1,,Active\nP2,2020-01-01,\nP3,NULL,inactive\nP4,,Deceased",
      "id\nD1",
    );
    expect(clinic.patientIds).toEqual(["P1"]);
    expect(clinic.leftOut.map(({ reason }) => reason)).toEqual(["deceased", "inactive", "deceased"]);
    expect(clinic.notes[0]).toContain("2 deceased patients");
  });

  test.each([
    "name,zip\nAnn Lee,02134",
    "Patient,zip\nAnn Lee,02134",
    "SSN,zip\n123-45-6789,02134",
    "id,zip\n123-45-6789,02134",
    "id,zip\nann.lee@example.org,02134",
    "id,zip\n(617) 555-6789,02134",
    "Ann Lee,02134\nBo Ray,02135",
  ])("never get an id from %j, nor does the message quote it", async (patients) => {
    expect((await refusal(rosters(patients, "id\nD1"))).message).not.toMatch(/lee|6789/i);
  });

  test("are not mistaken for providers", async () => {
    expect((await refusal(rosters("provider_id,zip\nD1,02134", "patient_id,name\nP1,Ann Lee"))).message).toContain(
      "swapped",
    );
  });

  test("keep the columns asked for, in one spelling", async () => {
    const patients = "id,Preferred Language,Zip,Race\nP1,es,2134,Asian\nP2,SPANISH,02134-1001,";
    const clinic = await rosters(patients, "id\nD1", { keepColumns: ["language", "zip", "race"] });
    expect(clinic.patientColumns).toEqual({
      language: ["Spanish", "Spanish"],
      zip: ["02134", "02134"],
      race: ["Asian", ""],
    });
    expect((await refusal(rosters(patients, "id\nD1", { keepColumns: ["county"] }))).message).toContain(
      'no column "county"',
    );
  });
});

describe("a provider's offices", () => {
  test("share one capacity, and only open ones count", async () => {
    const patients = "id,zip\nP1,02134";
    const clinic = await rosters(patients, "id,zip,capacity,accepting\nD1,02134,5,no\nD1,01610,5,yes\nD1,10001,,yes");
    expect([...clinic.instance.capacity]).toEqual([5]);
    expect(qualities(clinic)).toEqual(qualities(await rosters(patients, "id,zip\nD1,01610")));
  });

  test("must agree on it", async () => {
    const { problems } = await refusal(rosters("id\nP1", "id,zip,capacity\nD1,02134,5\nD1,01610,3"));
    expect(problems).toMatchObject([{ row: 3, column: "capacity" }]);
  });
});

test("a bad coordinate is one problem, though the address is read from the same row", async () => {
  const { problems } = await refusal(
    rosters("id,lat,lon\nP1,95,-71", "id,lat,lon\nD1,42,-190", { keepContacts: true }),
  );
  expect(problems).toMatchObject([
    { file: "patients.csv", row: 2, column: "lat" },
    { file: "providers.csv", row: 2, column: "lon" },
  ]);
});

test("a terminal's color codes are no part of a patient's name", async () => {
  const { contacts } = await rosters("id,name\nP1,\x1b[32mAnn Lee\x1b[0m", "id\nD1", { keepContacts: true });
  expect(contacts?.[0].name).toBe("Ann Lee");
});
