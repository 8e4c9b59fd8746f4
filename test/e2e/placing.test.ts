/** Placing everyone, households, cohorts and updated rosters, as a clinic's scripts use them. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { afterAll, beforeAll, expect, it } from "vitest";
import { client } from "../support/api.ts";
import { onBothBackends } from "../support/backends.ts";
import { empanel, empanelJson, newFolder, type Served, serve, TOKEN } from "../support/cli.ts";

const PROVIDERS = `provider_id,name,capacity,specialty,insurance,zip
FAM,Dr. Fam,3,family medicine,Aetna|Medicaid,01602
KID,Dr. Kid,2,pediatrics,Aetna,01602
INT,Dr. Int,4,internal medicine,Aetna,01605
`;
const PATIENTS = `patient_id,age,insurance,zip,household_id,status
mom,35,Aetna,01602,H1,active
tot,3,Aetna,01602,H1,active
med1,50,Medicaid,01602,,active
med2,52,Medicaid,01605,,active
old,80,Aetna,01605,,active
`;

onBothBackends("a campaign that places everyone", (fresh) => {
  let env: ReturnType<typeof fresh>;
  const folder = newFolder();
  let server: Served;
  let api: ReturnType<typeof client>;

  function files(patients: string, providers = PROVIDERS) {
    writeFileSync(join(folder, "patients.csv"), patients);
    writeFileSync(join(folder, "providers.csv"), providers);
    return ["--patients", "patients.csv", "--providers", "providers.csv"];
  }
  const access = () => ({ EMPANEL_URL: server.url, EMPANEL_ADMIN_TOKEN: TOKEN });
  const campaign = (...args: string[]) => empanelJson(["campaign", ...args], access(), folder);
  const patient = (id: string) => api.get(`/spring/patients/${id}`);
  const place = (id: string, body: object) => api.call("PUT", `/spring/patients/${id}/match`, body);
  const respond = async (body: object) => (await api.call("POST", "/spring/responses", body)).body;

  beforeAll(async () => {
    env = fresh();
    server = await serve(env);
    api = client(server.url);
  });
  afterAll(() => server?.stop());

  it("says in the draft who cannot be placed, and what would mend it", async () => {
    const flags = ["--accept", "no-departing-provider", "--hold", "--effort", "0.05"];
    const draft = await campaign("create", "spring", ...files(PATIENTS, PROVIDERS.replace("Fam,3", "Fam,1")), ...flags);
    expect(draft.warnings).toContainEqual(
      expect.objectContaining({
        code: "cannot-place",
        message: "2 patients on Medicaid, and their one provider has 1 place. Add 1 with Dr. Fam.",
      }),
    );
    await api.call("PATCH", "/spring/providers/FAM", { capacity: 3 });
    expect((await api.call("POST", "/spring/publish")).body).toMatchObject({ stage: "open", shortfalls: [] });
  });

  it("warns of a second campaign that would give away the same places", async () => {
    const { warnings } = await campaign(
      "create",
      "autumn",
      ...files("patient_id,age,zip\nx,40,01602\n"),
      "--hold",
      "--accept",
      "all",
      "--effort",
      "0.05",
    );
    expect(warnings).toContainEqual(
      expect.objectContaining({ code: "providers-in-running-campaign", campaignId: "spring" }),
    );
  });

  it("holds from a family the places that two others need, until there is room for all", async () => {
    const family = { patientId: "mom", with: ["tot"], choices: ["FAM"] };
    expect(await respond({ ...family, responseId: "1" })).toMatchObject({ outcome: "unavailable" });
    expect((await api.get("/spring/patients/mom?with=tot")).menu).toEqual([]);
    await api.call("PATCH", "/spring/providers/FAM", { capacity: 4 });
    expect(await campaign("respond", "spring", "mom", "FAM", "--with", "tot")).toMatchObject({ outcome: "matched" });
    expect(await patient("tot")).toMatchObject({ status: "matched", providerId: "FAM" });
    expect((await patient("old")).menu).toEqual(["INT"]);
  });

  it("lets staff take a held place only by an override, and moves the patient on in one step", async () => {
    expect((await place("old", { providerId: "FAM" })).status).toBe(409);
    expect((await place("old", { providerId: "FAM", override: true })).status).toBe(200);
    await campaign("place", "spring", "old", "INT");
    const { history } = await patient("old");
    expect(history.slice(-2)).toMatchObject([{ providerIds: ["FAM"], detail: "hold" }, { providerIds: ["INT"] }]);
  });

  it("refuses an updated roster that would lose the rule on age", async () => {
    const { status, stderr } = await empanel(
      ["campaign", "add-patients", "spring", ...files("patient_id,Span,insurance,zip\nnew,80,Aetna,01602\n")],
      access(),
      folder,
    );
    expect({ status, stderr }).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/patients\.csv.*hard rule on age range/),
    });
  });

  it("shows what an updated roster changes before it does, and scores a row as it did before", async () => {
    const today = files(
      `${PATIENTS.replace("old,80,Aetna,01605,,active", "old,80,Aetna,01605,,deceased").replace("med2,52,Medicaid", "med2,52,Aetna")}twin,50,Medicaid,01602,,active\n`,
      `${PROVIDERS}NEW,Dr. New,1,family medicine,Medicaid,01605\n`,
    );
    const changes = {
      added: ["twin"],
      died: ["old"],
      addedProviders: ["NEW"],
      changedInsurance: [{ patientId: "med2", from: "Medicaid", to: "Aetna" }],
    };
    expect(await campaign("add-patients", "spring", ...today, "--preview")).toMatchObject({ changes, added: [] });
    expect(await patient("old")).toMatchObject({ providerId: "INT" });
    expect(await campaign("add-patients", "spring", ...today)).toMatchObject({ changes, added: ["twin"] });
    expect(await patient("old")).toMatchObject({ status: "withdrawn", withdrawalCause: "died" });
    const offers = Object.fromEntries((await api.get("/spring/menus")).items.map((row) => [row.patientId, row.offers]));
    expect(offers.twin.map(({ providerId }) => providerId).sort()).toEqual(["FAM", "NEW"]);
    expect(offers.twin).toEqual(offers.med1);
  });

  it("takes a cohort with its own deadline, and places each cohort's rest by itself", async () => {
    const deadline = "2099-01-01T00:00:00.000Z";
    const lee = files("patient_id,age,insurance,zip\nlee1,9,Aetna,01602\nlee2,60,Humana,01602\n");
    const { cohorts } = await campaign(
      "add-patients",
      "spring",
      ...lee,
      "--accept",
      "no-departing-provider",
      "--cohort",
      "lee",
      "--deadline",
      deadline,
    );
    expect(cohorts[1]).toMatchObject({ cohort: "lee", stage: "open", deadline, patients: 2 });
    const unplaced = [{ patientId: "lee2", reason: expect.stringMatching(/insurance/) }];
    expect(await campaign("place-rest", "spring", "--preview")).toMatchObject({ placed: 4, unplaced });
    expect((await api.get("/spring/calls")).items).toMatchObject([{ patientId: "lee2", reason: "no-provider" }]);
    expect(await campaign("place-rest", "spring", "--cohort", "first")).toEqual({ placed: 3, unplaced: [] });
    expect(await patient("lee1")).toMatchObject({ status: "no-response" });
  });

  it("places the last at the close, lists who stayed together, and passes the audit", async () => {
    await campaign("record-call", "spring", "lee2", "no-answer");
    expect((await campaign("calls", "spring")).items[0].lastCall).toMatchObject({ result: "no-answer" });
    const { metrics } = await campaign("close", "spring", "--assign-remaining");
    expect(metrics).toMatchObject({ patients: 7, matched: 2, assigned: 4, households: { total: 1, together: 1 } });
    await campaign("export", "spring", "--out", "final.csv");
    const rows = parse(readFileSync(join(folder, "final.csv")), { columns: true, bom: true });
    expect(rows[0]).toMatchObject({ patient_id: "mom", cohort: "first", kept_together: "yes" });
    await server.stop();
    expect(await empanelJson(["verify"], env)).toMatchObject({ ok: true });
  });
});
