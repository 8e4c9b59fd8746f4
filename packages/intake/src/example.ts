import { createRandom, type Random } from "@empanel/matching";
import { ADULT_AGE, SENIOR_AGE } from "./cells/ages.ts";
import { csvChunks } from "./export/csv.ts";
import type { ClinicInput } from "./types.ts";

const PATIENTS = 240;
const SEED = 7;
const TODAY = "2026-01-01";
/** The demo has this many times the example's places, which is about a tenth more than it has patients. */
const DEMO_ROOM = 1.7;

const PLANS = ["Medicaid", "Medicare", "Aetna", "Blue Cross"];
const ALL_PLANS = PLANS.join("|");
/** ZIP codes in and around Worcester, Massachusetts. Those in the city come twice as often. */
const CITY_ZIPS = ["01602", "01603", "01604", "01605", "01606", "01607", "01609", "01610"];
const ZIPS = [...CITY_ZIPS, ...CITY_ZIPS, "01501", "01520", "01527", "01545", "01562", "01581"];
const NEEDS = ["diabetes", "hypertension", "asthma", "depression"];

export const PROVIDER_HEADER =
  "provider_id name capacity panel_size accepting zip gender languages specialties insurance min_age max_age";
export const PROVIDERS = [
  ["Dr. Alvarez", 10, 1420, "yes", "01610", "female", "English|Spanish", "family medicine|diabetes", ALL_PLANS, 0, ""],
  ["Dr. Brennan", 12, 1180, "yes", "01602", "male", "English", "internal medicine|cardiology", ALL_PLANS, 18, ""],
  ["Dr. Chen", 8, 1610, "yes", "01605", "female", "English|Mandarin", "internal medicine", ALL_PLANS, 18, ""],
  ["Dr. Duarte", 8, 1350, "yes", "01604", "male", "English|Portuguese|Spanish", "family medicine", ALL_PLANS, 0, ""],
  [
    "Dr. Ellis",
    14,
    900,
    "yes",
    "01545",
    "female",
    "English",
    "family medicine|behavioral health",
    "Aetna|Blue Cross|Medicare",
    0,
    "",
  ],
  [
    "Dr. Farouk",
    10,
    1240,
    "yes",
    "01609",
    "male",
    "English|Arabic",
    "internal medicine|pulmonology",
    ALL_PLANS,
    18,
    "",
  ],
  [
    "Dr. Greene",
    12,
    1050,
    "yes",
    "01606",
    "female",
    "English",
    "pediatrics|asthma",
    "Aetna|Blue Cross|Medicaid",
    0,
    17,
  ],
  ["Dr. Huynh", 8, 1490, "yes", "01603", "female", "English|Vietnamese", "family medicine", ALL_PLANS, 0, ""],
  ["Dr. Ibarra", 8, 1300, "yes", "01607", "male", "English|Spanish", "pediatrics", "Blue Cross|Medicaid", 0, 17],
  ["Dr. Jensen", 16, 620, "yes", "01581", "male", "English", "family medicine", "Aetna|Blue Cross|Medicare", 0, ""],
  [
    "Dr. Kapoor",
    8,
    1550,
    "yes",
    "01605",
    "female",
    "English|Hindi",
    "internal medicine|endocrinology",
    ALL_PLANS,
    18,
    "",
  ],
  ["Dr. Laurent", 10, 870, "yes", "01520", "female", "English|French", "geriatrics", "Blue Cross|Medicare", 65, ""],
  ["Dr. Mensah", 12, 980, "yes", "01501", "male", "English", "family medicine|behavioral health", ALL_PLANS, 0, ""],
  ["Dr. Novak", 14, 710, "yes", "01562", "female", "English", "family medicine", ALL_PLANS, 0, ""],
  ["Dr. Ortiz", 6, 1680, "yes", "01604", "female", "English|Spanish", "internal medicine", ALL_PLANS, 18, ""],
  ["Dr. Price", 0, 1900, "no", "01609", "male", "English", "family medicine", ALL_PLANS, 0, ""],
];

const PATIENT_HEADER =
  "patient_id age zip language gender_preference needs insurance departing_provider earlier_providers";

export type Row = (string | number)[];
export type RosterFile = { name: string; bytes: Uint8Array };

export function fileOf(name: string, header: string, rows: Row[]): RosterFile {
  return { name, bytes: new TextEncoder().encode([...csvChunks(header.split(" "), rows)].join("")) };
}

/** An invented clinic whose last provider retires, so that the patients of that panel need a new one. */
export function exampleClinic(): ClinicInput & Record<"patients" | "providers", RosterFile> {
  const random = createRandom(SEED);
  const patients = Array.from({ length: PATIENTS }, (_, index) => inventPatient(index, random));
  const providers = PROVIDERS.map((cells, index) => [providerId(index), ...cells]);
  return {
    patients: fileOf("patients.csv", PATIENT_HEADER, patients),
    providers: fileOf("providers.csv", PROVIDER_HEADER, providers),
    today: TODAY,
  };
}

/** The example clinic with room for everyone, and with most children in the household of the adult before them. */
export function demoClinic(): ClinicInput {
  const random = createRandom(SEED);
  let adult: Row | undefined;
  const patients = Array.from({ length: PATIENTS }, (_, index): Row => {
    const patient = inventPatient(index, random);
    const [id, age, , , preference, needs, , departing, earlier] = patient;
    if (Number(age) >= ADULT_AGE && Number(age) < SENIOR_AGE) adult = patient;
    if (Number(age) >= ADULT_AGE || !adult) return [...patient, `H-${id}`, ""];
    const [guardian, , zip, language, , , plan] = adult;
    return [id, age, zip, language, preference, needs, plan, departing, earlier, `H-${guardian}`, guardian];
  });
  const providers = PROVIDERS.map(([name, capacity, ...rest], index) => [
    providerId(index),
    name,
    Math.round(Number(capacity) * DEMO_ROOM),
    ...rest,
  ]);
  return {
    patients: fileOf("patients.csv", `${PATIENT_HEADER} household_id guardian_id`, patients),
    providers: fileOf("providers.csv", PROVIDER_HEADER, providers),
    today: TODAY,
  };
}

export function providerId(index: number): string {
  return `D${String(index + 1).padStart(2, "0")}`;
}

export function inventPatient(index: number, random: Random): Row {
  const pick = (items: string[]): string => items[random.below(items.length)];
  const sometimes = (share: number, items: string[]): string => (random.next() < share ? pick(items) : "");
  const age = 1 + random.below(88);
  const needs = age < ADULT_AGE ? sometimes(0.2, ["asthma"]) : NEEDS.filter(() => random.next() < 0.13).join("|");
  return [
    `P${String(index + 1).padStart(3, "0")}`,
    age,
    pick(ZIPS),
    sometimes(0.22, ["Spanish"]) || sometimes(0.08, ["Portuguese", "Vietnamese"]) || "English",
    sometimes(0.3, ["female", "female", "male"]),
    needs,
    age >= SENIOR_AGE ? "Medicare" : pick(PLANS.filter((plan) => plan !== "Medicare")),
    providerId(PROVIDERS.length - 1),
    sometimes(0.15, [0, 3, 7, 12, 13].map(providerId)),
  ];
}
