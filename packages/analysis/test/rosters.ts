/** An invented clinic in which every term varies, and the choices of patients who go by other weights than its own. */
import { type Clinic, readClinic } from "@empanel/intake";
import { createRandom, type Menus, syntheticResponses } from "@empanel/matching";
import { settings } from "./clinics.ts";

export const WISHES = { distance: 15, language: 10, needs: 10, relationship: 25, gender: 40 };
const [LANGUAGES, GENDERS] = [
  ["English", "Spanish", "Portuguese"],
  ["female", "male"],
];
const [NEEDS, SPECIALTIES] = [
  ["diabetes", "asthma", "depression"],
  ["diabetes", "asthma", "behavioral health"],
];

export function rosters(
  patients: number,
  providers: number,
  places: number,
  seed: number,
): { patients: string; providers: string } {
  const random = createRandom(seed);
  const pick = (items: string[]) => items[random.below(items.length)];
  const site = () => [42 + 0.5 * random.next(), -72 + 0.5 * random.next()].map((degrees) => degrees.toFixed(4));
  const file = (header: string, count: number, row: (at: number) => unknown[]) =>
    [header, ...Array.from({ length: count }, (_, at) => row(at).join(","))].join("\n");
  return {
    patients: file(
      "patient_id,latitude,longitude,language,gender_preference,needs,earlier_providers",
      patients,
      (at) => [
        `P${at}`,
        ...site(),
        pick(LANGUAGES),
        pick(GENDERS),
        `${pick(NEEDS)}|${pick(NEEDS)}`,
        `D${random.below(providers)}`,
      ],
    ),
    providers: file("provider_id,capacity,latitude,longitude,languages,gender,specialties", providers, (at) => [
      `D${at}`,
      places,
      ...site(),
      LANGUAGES[at % 3],
      GENDERS[at % 2],
      `family medicine|${pick(SPECIALTIES)}`,
    ]),
  };
}

export function scored(files: ReturnType<typeof rosters>, scoring: object = {}): Promise<Clinic> {
  const source = (name: string, text: string) => ({ name, bytes: Buffer.from(text) });
  return readClinic({
    patients: source("patients.csv", files.patients),
    providers: source("providers.csv", files.providers),
    scoring: source("scoring.json", JSON.stringify(scoring)),
    today: "2026-01-01",
  });
}

/** The rows of a response log. `truth` is the clinic as its patients see it. */
export function choicesBy(truth: Clinic, menus: Menus, model: object, seed = 1) {
  return syntheticResponses(truth.instance, menus, settings(model), seed).map(({ patient, choices }) => ({
    patientId: `P${patient}`,
    choices: choices.map((provider) => `D${provider}`),
  }));
}
