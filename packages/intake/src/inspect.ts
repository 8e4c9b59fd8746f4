import { createHash } from "node:crypto";
import { headerKey } from "./headers.ts";
import { attempt, newReading } from "./problems.ts";
import { readRosters, startSurvey } from "./read-rosters.ts";
import type { Layout } from "./rosters/layout.ts";
import { PATIENT_FIELDS } from "./rosters/patients/fields.ts";
import { PROVIDER_FIELDS } from "./rosters/providers/fields.ts";
import { placesOf } from "./rosters/providers/places.ts";
import { doubtRules } from "./scoring/doubts.ts";
import type { ClinicInput, Inspection } from "./types.ts";
import { byGravity, valuesOf } from "./warnings.ts";

const SAMPLES = { count: 5, length: 80 };

function describe(
  roster: "patients" | "providers",
  { file, header, columns, samples }: Layout<string>,
): Inspection["files"][number] {
  return {
    roster,
    file,
    signature: createHash("sha256")
      .update(JSON.stringify([roster, header.map(headerKey).sort()]))
      .digest("hex")
      .slice(0, 16),
    columns: header.map((name, at) => ({
      header: name,
      samples: [...new Set(samples[at])].slice(0, SAMPLES.count).map((text) => text.slice(0, SAMPLES.length)),
      field: Object.keys(columns).find((field) => columns[field]?.includes(at)),
    })),
  };
}

/** What each column of the rosters is taken for, and what is not understood. Bad files give problems, and no error. */
export async function inspectClinic(input: ClinicInput): Promise<Inspection> {
  const reading = newReading(input);
  const survey = await attempt(reading, () => startSurvey({ keepContacts: true, ...input }, reading));
  const { patients, providers } = (survey && (await attempt(reading, () => readRosters(survey, reading)))) ?? {};
  if (survey && providers) {
    if (!input.ongoing || input.quality)
      placesOf(providers.providers, survey.input.capacity, survey.scoring.rules.open_panel, reading);
    if (patients && !input.quality && !input.known?.providers)
      reading.warnings.push(...doubtRules(patients.patients, providers.providers, survey));
  }
  return {
    files: (["patients", "providers"] as const).flatMap(
      (roster) => survey?.layouts[roster].map((layout) => describe(roster, layout)) ?? [],
    ),
    fields: { patients: Object.keys(PATIENT_FIELDS.spellings), providers: Object.keys(PROVIDER_FIELDS.spellings) },
    unknownStatuses: survey ? valuesOf(survey.unknownStatuses) : [],
    unacceptedPlans: survey ? valuesOf(survey.unacceptedPlans) : [],
    providersPlans: survey?.providersPlans ?? [],
    problems: reading.problems,
    warnings: byGravity(reading.warnings),
  };
}
