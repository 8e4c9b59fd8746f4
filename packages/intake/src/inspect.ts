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

/** The fields whose names would not tell a reader what they are. */
const LABELS: Record<string, string> = {
  id: "ID",
  npi: "NPI",
  other_ids: "Other IDs",
  zip: "ZIP code",
  name: "Full name",
  address: "Whole address",
  street_2: "Street, second line",
  max_miles: "Farthest they can travel, in miles",
  needs: "Needs or diagnoses",
  deceased: "Deceased, or date of death",
  guardian: "Guardian or guarantor",
  relationship: "Relationship to the guarantor",
  opt_out: "Do not contact",
  consent: "May be contacted",
  capacity: "Places for new patients",
  accepting: "Accepting new patients",
  closed: "Panel closed",
  is_pcp: "Is a primary care provider",
  entity_type: "Person or organization",
  office_id: "Office ID",
  primary_switch: "Marks the main specialty",
  speaks_language: "Speaks the language in the header",
  accepts_plan: "Accepts the plan in the header",
  refused_plans: "Plans not accepted",
  min_age: "Youngest age",
  max_age: "Oldest age",
};

function labeled(spellings: object): Inspection["fields"]["patients"] {
  return Object.keys(spellings).map((field) => ({
    field,
    label: LABELS[field] ?? field[0].toUpperCase() + field.slice(1).replaceAll("_", " "),
  }));
}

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
    placesOf(providers.providers, survey.input.capacity, survey.scoring.rules.open_panel, reading);
    if (patients && !input.quality)
      reading.warnings.push(...doubtRules(patients.patients, providers.providers, survey));
  }
  return {
    files: (["patients", "providers"] as const).flatMap(
      (roster) => survey?.layouts[roster].map((layout) => describe(roster, layout)) ?? [],
    ),
    fields: { patients: labeled(PATIENT_FIELDS.spellings), providers: labeled(PROVIDER_FIELDS.spellings) },
    unknownStatuses: survey ? valuesOf(survey.unknownStatuses) : [],
    unacceptedPlans: survey ? valuesOf(survey.unacceptedPlans) : [],
    providersPlans: survey?.providersPlans ?? [],
    problems: reading.problems,
    warnings: byGravity(reading.warnings),
  };
}
