import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { assign } from "@empanel/matching";
import { describe, expect, test } from "vitest";
import { type Clinic, type ClinicInput, exampleClinic, readClinic } from "../src/index.ts";
import { TODAY } from "./support.ts";

const EXAMPLE = fileURLToPath(new URL("../../../examples/clinic/", import.meta.url));
const DATA = fileURLToPath(new URL("../../../../shared/data/", import.meta.url));
const hasData = existsSync(DATA);
if (!hasData) console.warn("The tests on public data are skipped: ../shared/data is absent.");

describe("the example clinic", () => {
  test("is the one in examples/clinic", () => {
    const { patients, providers } = exampleClinic();
    for (const { name, bytes } of [patients, providers])
      expect(readFileSync(EXAMPLE + name, "utf8").replaceAll("\r", "")).toBe(Buffer.from(bytes).toString());
  });

  test("uses every column, has fewer places than patients, and comes with the default scoring", async () => {
    const clinic = await readClinic(exampleClinic());
    expect(clinic.notes.join()).not.toContain("Ignored");
    expect(clinic.excluded).toEqual([]);
    expect(clinic.instance.capacity.reduce((sum, places) => sum + places)).toBeLessThan(clinic.instance.patients);
    expect(await readClinic({ ...exampleClinic(), scoring: `${EXAMPLE}scoring.yaml` })).toEqual(clinic);
  });
});

describe.skipIf(!hasData)("public data, unedited", () => {
  const read = (paths: Pick<ClinicInput, "quality" | "patients" | "providers">): Promise<Clinic> =>
    readClinic({
      ...Object.fromEntries(Object.entries(paths).map(([role, path]) => [role, DATA + path])),
      today: TODAY,
    });

  test("students' ratings of project sites have the optimum that SciPy finds", async () => {
    const { instance } = await read({
      quality: "wpi-2017-2018/student_preference.csv",
      providers: "wpi-2017-2018/project_capacity.csv",
    });
    expect([instance.patients, instance.providers, assign(instance).value]).toEqual([928, 46, 906.5]);
  });

  test("only primary care is offered from the CMS directory", async () => {
    const clinic = await read({
      patients: "synthea-new-111",
      providers: "cms-dac-sample/DAC_NationalDownloadableFile.csv",
    });
    const offered = new Set(Array.from(clinic.instance.provider, (at) => clinic.providerDetails?.[at].specialty));
    const primary = [
      "Family Medicine",
      "General Practice",
      "Internal Medicine",
      "Pediatric Medicine",
      "Nurse Practitioner",
      "Physician Assistant",
    ];
    expect(offered).toContain("Family Medicine");
    expect([...offered].filter((specialty) => !primary.includes(specialty))).toEqual([]);
  });

  test.each([
    ["synthea-new-111/patients.csv", "synthea-new-111/providers.csv", 11, 215],
    ["synthea-new-111", "cms-dac-sample/DAC_NationalDownloadableFile.csv", 11, 371],
    ["fhir-bulk-100", "fhir-bulk-100", 20, 271],
    ["fhir-bulk-100/Patient.000.ndjson", "fhir-bulk-100/Practitioner.000.ndjson", 20, 271],
  ])("%s with %s", async (patients, providers, deceased, providerCount) => {
    const { instance, leftOut, excluded, notes } = await read({ patients, providers });
    expect([instance.patients, leftOut.length, instance.providers, excluded.length]).toEqual([
      100,
      deceased,
      providerCount,
      0,
    ]);
    expect(notes.join()).toContain("Quality weighs distance");
  });
});
