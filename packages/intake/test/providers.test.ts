/** Who can be offered, and to whom. */
import { describe, expect, test } from "vitest";
import { allowed, file, qualities, reasonsFor, rosters, warningWith } from "./support.ts";

const AGES = "id,age\nchild,6\nadult,40\nsenior,80";

/** Who of a child, an adult and a senior is offered a provider with these cells, beside a family doctor. */
async function takes(header: string, value: string, usual = ""): Promise<string> {
  const clinic = await rosters(AGES, `id,${header}\nD1,${value}\nfam,${usual}`);
  return Object.entries(allowed(clinic))
    .flatMap(([id, providers]) => (providers.includes("D1") ? id : []))
    .join(" ");
}

describe("primary care", () => {
  test.each([
    [
      "child adult senior",
      "Family Medicine;FAMILY PRACTICE;Fam Med;General Practice;Med-Peds;Internal Medicine/Pediatrics;Internal Medicine & Pediatrics;FNP;Nurse Practitioner, Family;Physician Assistant;Primary Care;207Q00000X;363LF0000X;Behavioral Health|Family Medicine;Family Medicine with OB;Family Medicine, Sports Medicine;Allopathic & Osteopathic Physicians/Family Medicine;Community Health",
    ],
    [
      "adult senior",
      "Internal Medicine;Internist;General Internal Medicine;IM;Adult Medicine;Adult-Gerontology NP;207R00000X;Internal Medicine|Cardiology;Primary Care - Adult;Medicina Interna",
    ],
    ["senior", "Geriatrics;GERIATRIC MEDICINE;207RG0300X"],
    [
      "child",
      "Pediatrics;Pediatrician;PEDIATRIC MEDICINE;General Pediatrics;CPNP;Pediatric Primary Care;Pediatrics & Adolescent Medicine;208000000X;363LP0200X;Pediatría;Pedi",
    ],
    [
      "",
      "Anesthesiology;CERTIFIED REGISTERED NURSE ANESTHETIST (CRNA);Physical Therapy;CLINICAL SOCIAL WORKER;Marriage and Family Therapist;Pediatric Cardiology;Pediatric Dentistry;Family Dentistry;Internal Medicine, Cardiovascular Disease;Internal Medicine - Nephrology;Hospitalist;Walk-In;Hospital Medicine;Urgent Care;Emergency Medicine|Family Medicine;Psychiatric Nurse Practitioner;Geriatric Psychiatry;OB/GYN;Podiatry;Optometry;Chiropractic;Sleep Medicine;Pain Management;Registered Dietitian;Pharmacy;Family Planning;Otolaryngology;Sports Medicine;Peds Endo;Child Abuse Pediatrics;Hem/Onc;Neuro;207RC0000X;2080P0202X;207L00000X;1041C0700X;282N00000X;261QP2300X;363LP0808X",
    ],
  ])("%j are taken by these specialties", async (expected, specialties) => {
    for (const specialty of specialties.split(";"))
      expect.soft(await takes("specialty", `"${specialty}"`, "Family Medicine"), specialty).toBe(expected);
  });

  test.each([
    ["Provider Type", "Registered Nurse", "Physician"],
    ["Role", "Medical Assistant", "MD"],
    ["Job Title", "Care Manager", "Nurse Practitioner"],
    ["PROV_TYPE", "Resource", "Physician"],
    ["Credentials", "LICSW", "MD"],
    ["name", '"Jo Lee, RN"', '"Al Ray, MD"'],
    ["name", "Elm Street Pharmacy LLC", "Al Ray"],
    ["name", "Flu Clinic", "Al Ray"],
    ["name", "Vacant", "Al Ray"],
    ["name", "Ned Old (RETIRED)", "Al Ray"],
    ["name", '"NURSE, FLU CLINIC"', '"Nurse, Paul"'],
    ["name", "TBD - new hire", "Al Ray"],
    ["PCP Flag", "N", "Y"],
    ["PCP/Specialist", "Specialist", "PCP"],
    ["Entity Type", "Organization", "Individual"],
    ["Status", "Terminated", "Active"],
    ["ACTIVE_STATUS", "Inactive", "Active"],
    ["Status", "On leave", "Active"],
    ["Active", "FALSE", "TRUE"],
    ["Start Date", "2026-09-01", "2010-01-01"],
    ["Term Date", "5/31/2026", "12/31/9999"],
    ["Retirement Date", "2026-07-31", ""],
    ["Termination Dt", "20250630", "99991231"],
    ["Accepting New Patients", "Existing patients only", "Yes"],
    ["Accepting New Patients", "Not at this time", "Accepting new patients"],
    ["Accepting", "nopt", "newpt"],
  ])("a %s of %s takes nobody", async (header, value, usual) => {
    expect(await takes(header, value, usual)).toBe("");
    expect(await takes(header, usual, usual)).toBe("child adult senior");
  });

  test.each([
    ["Internal Medicine", "5+", "child adult senior"],
    ["Geriatrics", "18 and over", "adult senior"],
    ["Family Medicine", "Adults only", "adult senior"],
    ["Family Medicine", "6 months - 64 years", "child adult"],
    ["Family Medicine", "Newborn to 18", "child"],
    ["Family Medicine", "Birth-21 yrs", "child"],
    ["Family Medicine", "under 65", "child adult"],
    ["Family Medicine", "12 yrs & up", "adult senior"],
    ["Family Medicine", "No children under 12", "adult senior"],
    ["Family Medicine", "18-99+", "adult senior"],
    ["Pediatrics", "All ages", "child adult senior"],
  ])("%s with a range of its own, %s, takes %s", async (specialty, range, expected) => {
    expect(await takes("specialty,Ages Seen", `${specialty},${range}`, "Family Medicine,")).toBe(expected);
  });

  test.each([
    ["ELM DERMATOLOGY PC", ""],
    ["Elm Urgent Care", ""],
    ["Elm Pediatrics LLC", "child"],
    ["Technology Park Medical Group", "child adult senior"],
  ])("a nurse practitioner at %s takes %j", async (group, expected) => {
    expect(await takes("pri_spec,org_nm", `NURSE PRACTITIONER,${group}`, "FAMILY PRACTICE,")).toBe(expected);
  });

  test.each([
    ["Yes - adults only", "adult senior"],
    ["Yes (ages 0-17)", "child"],
    ["Children only", "child"],
  ])("%s, as the answer to whether a panel is open, takes %s", async (answer, expected) => {
    expect(await takes("accepting", answer, "Yes")).toBe(expected);
  });

  test("a condition or a remark that is not understood is a warning", async () => {
    const clinic = await rosters(
      AGES,
      "id,accepting,Notes\nD1,Yes - by referral,\nD2,Accepting new patients,Retiring 1/31",
    );
    expect(warningWith(clinic, "unknown-provider-status")).toMatchObject({ count: 1, rows: [2] });
    expect(warningWith(clinic, "ignored-column")?.message).toContain('"Notes"');
  });

  test("a limit to women or men is a warning", async () => {
    const clinic = await rosters(AGES, "id,Gender Restriction\nD1,None\nD2,None\nD3,Female only");
    expect(warningWith(clinic, "ignored-column")?.message).toContain("only women");
  });

  test("the first of a list of specialties decides, and a comma joins the parts of one name", async () => {
    const taken = (specialty: string) => takes("specialty", `"${specialty}"`, "Family Medicine");
    expect(await taken("Internal Medicine; Nephrology")).toBe("adult senior");
    expect(await taken("Nephrology; Internal Medicine")).toBe("");
    expect(await taken("Internal Medicine, Nephrology")).toBe("");
  });

  test("a roster of only specialists is a specialty clinic", async () => {
    const clinic = await rosters(AGES, "id,specialty\nD1,Cardiology\nD2,Pediatric Cardiology\nD3,Dietitian");
    expect(allowed(clinic)).toEqual({ child: "D1 D2", adult: "D1", senior: "D1" });
    expect(clinic.notes.join()).toContain("specialty clinic");
  });

  test("a rule turns all of it off", async () => {
    const providers = "id,specialty,end_date\nD1,Radiology,\nD2,Pediatrics,\nD3,Family Medicine,2020-01-01";
    expect(allowed(await rosters(AGES, providers, { scoring: file("rules: {primary_care: false}") })).adult).toBe(
      "D1 D2 D3",
    );
  });

  test("the answer of the NPI registry's API is read at its practice address and main taxonomy", async () => {
    const person = (number: string, code: string) => ({
      created_epoch: "1",
      enumeration_type: "NPI-1",
      number,
      addresses: [
        { address_purpose: "MAILING", postal_code: "981010000", country_code: "US" },
        { address_purpose: "LOCATION", postal_code: "016021111", country_code: "US" },
      ],
      practiceLocations: [],
      basic: { first_name: "ADA", last_name: "QUILL", credential: "M.D.", status: "A" },
      taxonomies: [
        { code: "207R00000X", desc: "Internal Medicine", primary: false },
        { code, primary: true },
      ],
    });
    const results = [person("1999999984", "207Q00000X"), person("1999999976", "207RC0000X")];
    const clinic = await rosters("id,zip\n1,01602", JSON.stringify({ result_count: 2, results }));
    expect(allowed(clinic)).toEqual({ 1: "1999999984" });
    expect(reasonsFor(clinic, 0, 0)).toBe("nearby");
  });

  test("a list of offices in JSON counts by the nearest", async () => {
    const offices = [
      { lat: 47.6, lon: -122.3 },
      { lat: 42, lon: -71 },
    ];
    const clinic = await rosters("id,lat,lon\n1,42,-71", JSON.stringify([{ id: "D1", offices }]));
    expect(reasonsFor(clinic, 0, 0)).toBe("nearby");
  });
});

describe("distance", () => {
  test("a far provider is offered only to whom no near one may take", async () => {
    const clinic = await rosters(
      "id,zip,payer\n1,01602,Aetna\n2,01602,Cigna",
      "id,zip,insurance\nnear,01610,Aetna\nfar,10001,Aetna|Cigna",
    );
    expect(allowed(clinic)).toEqual({ 1: "near", 2: "far" });
    expect(warningWith(clinic, "far-away")).toMatchObject({ count: 1, rows: [3] });
  });

  test.each([
    ["Germany", "10115"],
    ["FR", "75001"],
    ["MX", "06600"],
  ])("a postal code in %s is no ZIP code, though only one roster names the country", async (country, code) => {
    const clinic = await rosters(`id,postal code,country\n1,${code},${country}`, "id,postal code\nD1,10117\nD2,75002");
    expect([...new Set(clinic.reasons?.miles)]).toEqual([Number.NaN]);
    expect(warningWith(clinic, "no-location")).toBeDefined();
  });

  test("a column of city, state and ZIP code gives a location", async () => {
    expect(reasonsFor(await rosters('id,City/State/Zip\n1,"Worcester, MA 01602"', "id,zip\nD1,01602"), 0, 0)).toBe(
      "nearby",
    );
  });

  test("the ZIP code 99999 is not in Alaska", async () => {
    expect(warningWith(await rosters("id,zip\n1,99999", "id,zip\nD1,01602"), "no-location")?.rows).toEqual([2]);
  });

  test("postcodes of four digits, with no country, are not taken for ZIP codes that lost a zero", async () => {
    const clinic = await rosters("id,postcode\n1,2000\n2,3000", "id,postcode\nA,2010\nB,3053");
    expect([...new Set(clinic.reasons?.miles)]).toEqual([Number.NaN]);
  });
});

describe("insurance", () => {
  test.each([
    [
      "Blue Cross Blue Shield",
      "BCBS|BC/BS|BCBSMA|Blue Cross HMO|Anthem BCBS|BLUE SHIELD OF CA",
      "Blue Cross Medicaid|Aetna",
    ],
    [
      "UnitedHealthcare",
      "UHC|United Health Care|United|UHC Choice Plus|UNITED HEALTHCARE PPO",
      "UHC Community Plan|United Teachers Fund",
    ],
    [
      "Medicare",
      "MCR|Medicare Part A & B|MEDICARE B-MA: NATIONAL GOVERNMENT SERVICES|Original Medicare|Railroad Medicare",
      "Medicaid|Humana Medicare Advantage",
    ],
    ["Medicaid", "MCD|MassHealth|Medi-Cal|Medicaid - MA|MEDICAID OF OHIO|MassHealth Standard", "Medicare"],
    ["Aetna", "AETNA INC|Aetna Choice POS II|Aetna (PPO)|Aetna US Healthcare", "Aetna Better Health"],
    ["Aetna PPO", "Aetna|Aetna Open Choice PPO", "Aetna HMO"],
    ["Tricare", "TRICARE East|Tricare Prime|Tricare for Life", "Cigna"],
    ["Cigna", "Self Pay|SELF-PAY|*SELF PAY*|Uninsured|None|Cash|No insurance|Sliding Fee Scale|Patient pay", "Humana"],
  ])("%s covers %s", async (listed, covered, others) => {
    const plans = [...covered.split("|"), ...others.split("|")];
    const clinic = await rosters(
      ["id,payer", ...plans.map((plan, at) => `P${at},"${plan}"`)].join("\n"),
      `id,insurance\nD1,${listed}`,
    );
    expect(plans.filter((_, at) => allowed(clinic)[`P${at}`]).join("|")).toBe(covered);
  });

  test.each([
    ["insurance", "All except MassHealth", "aetna hmo medicare"],
    ["insurance", "All but Medicaid and Medicare", "aetna hmo"],
    ["insurance", "All commercial; Medicare; no Medicaid", "aetna hmo medicare"],
    ["insurance", "No Medicaid", "aetna hmo medicare"],
    ["insurance", "Aetna (no HMO), Medicare", "aetna medicare"],
    ["insurance", "Most major plans (except Medicaid)", "aetna hmo medicare"],
    ["insurance", "All, no HMOs", "aetna medicaid medicare"],
    ["Plans not accepted", "Medicaid, Medicare", "aetna hmo"],
    ["accepting", "Yes, no Medicaid", "aetna hmo medicare"],
  ])("%s of %j takes %s", async (header, cell, expected) => {
    const patients = "id,payer\naetna,Aetna PPO\nhmo,Aetna HMO\nmedicaid,MassHealth\nmedicare,Medicare";
    const taken = Object.entries(allowed(await rosters(patients, `id,${header}\nD1,"${cell}"`)));
    expect(taken.flatMap(([id, providers]) => (providers ? id : [])).join(" ")).toBe(expected);
  });

  test("a panel that is closed for one plan stays open for the others", async () => {
    const providers = "id,Line of Business,Panel Status\nD1,Medicare,Closed\nD1,Medicaid,Open";
    expect(allowed(await rosters("id,Financial Class\n1,Medicaid\n2,Medicare", providers))).toEqual({ 1: "D1", 2: "" });
  });

  test("a plan that nobody lists is named, and can be mapped", async () => {
    const read = (more = {}) => rosters("id,payer\n1,NHP\n2,Aetna", "id,insurance\nD1,Neighborhood Health|Aetna", more);
    expect(warningWith(await read(), "plan-not-accepted")?.message).toContain('"NHP" (1)');
    expect(allowed(await read({ scoring: file("plans: {NHP: Neighborhood Health}") }))).toEqual({ 1: "D1", 2: "D1" });
    expect(allowed(await read({ scoring: file("plans: {Neighborhood Health: [NHP, NHP Gold]}") }))).toEqual({
      1: "D1",
      2: "D1",
    });
  });
});

test.each([
  [
    true,
    "E11.65|e119|T2DM|DM II|IDDM|Non-insulin-dependent diabetes|HTN, DM|I10 E11.9|diabetes, no asthma|Hypothyroidism|no asthma but has diabetes",
  ],
  [
    false,
    "no diabetes|Denies DM|r/o diabetes|Family history of diabetes|diabetes: no|diabetes (resolved)|non-diabetic|Z83.3|no history of asthma or diabetes|asthma, no diabetes|Vitamin E deficiency|denies asthma, diabetes|mother has diabetes",
  ],
])("it is %s that these need endocrinology: %s", async (isMet, needs) => {
  for (const need of needs.split("|")) {
    const { 1: row } = qualities(
      await rosters(`id,problems\n1,"${need}"`, "id,specialty\nD1,Family Medicine|Endocrinology\nD2,Family Medicine"),
    );
    expect.soft(row.D1 > row.D2, need).toBe(isMet);
  }
});

test.each(["Ghost Row", "GHOST ROW"])("a scoring file says what the provider's status %s means", async (status) => {
  const scoring = file("statuses: {ghost row: inactive}");
  const clinic = await rosters("id\nP1", `id,status\nD1,${status}\nD2,Active`, { scoring });
  expect(allowed(clinic)).toEqual({ P1: "D2" });
});
