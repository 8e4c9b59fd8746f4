/** How long huge rosters take to plan, and how much is lost by keeping only some candidates per patient. */
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { type Clinic, csvChunks, readClinic, type Source } from "@empanel/intake";
import { assign, createRandom, type Instance, type Random } from "@empanel/matching";
import { newFolder } from "../support/cli.ts";
import { costOf } from "./command-cost.ts";

type Rows = (string | number)[][];

const PATIENT_HEADER = "patient_id age latitude longitude language gender_preference needs insurance".split(" ");
const PROVIDER_HEADER = "provider_id capacity latitude longitude gender languages specialties insurance min_age".split(
  " ",
);
const PLANS = ["Medicaid", "Medicare", "Aetna", "Cigna", "Blue Cross"];
const NEEDS = ["diabetes", "asthma", "hypertension", "depression"];
const SPECIALTIES = ["endocrinology", "pulmonology", "cardiology", "behavioral health"];
const TOWNS = 12;
const PLACES_PER_PATIENT = 0.8;
const RESPONSE_RATES = [0.3, 0.5, 0.8, 1];

/** A region of some 100 miles. Patients crowd into the first towns more than providers do, so places there are scarce. */
function inventRosters(patientCount: number, providerCount: number): { patients: Rows; providers: Rows } {
  const random = createRandom(1);
  const towns = Array.from({ length: TOWNS }, () => [41 + 1.5 * random.next(), -73 + 2 * random.next()]);
  const site = (crowding: number): string[] =>
    towns[Math.floor(TOWNS * random.next() ** crowding)].map((degrees) =>
      (degrees + 0.06 * random.normal()).toFixed(5),
    );
  const some = (items: string[], share: number): string => items.filter(() => random.next() < share).join("|");
  const meanPlaces = (PLACES_PER_PATIENT * patientCount) / providerCount;
  return {
    patients: Array.from({ length: patientCount }, (_, index) => [
      `P${index}`,
      random.below(90),
      ...site(3),
      random.next() < 0.2 ? "es" : "en",
      random.next() < 0.3 ? pick(["female", "female", "male"], random) : "",
      some(NEEDS, 0.12),
      pick(PLANS, random),
    ]),
    providers: Array.from({ length: providerCount }, (_, index) => [
      `D${index}`,
      Math.round(meanPlaces * (0.25 + 1.5 * random.next())),
      ...site(1.5),
      pick(["female", "male"], random),
      random.next() < 0.12 ? "en|es" : "en",
      `family medicine|${some(SPECIALTIES, 0.08)}`,
      some(PLANS, 0.8),
      random.next() < 0.4 ? 18 : 0,
    ]),
  };
}

function pick(items: string[], random: Random): string {
  return items[random.below(items.length)];
}

function read(patients: Rows, providers: Rows, candidates: number): Promise<Clinic> {
  const file = (name: string, header: string[], rows: Rows): Source => ({
    name,
    bytes: Buffer.from([...csvChunks(header, rows)].join("")),
  });
  return readClinic({
    patients: file("patients.csv", PATIENT_HEADER, patients),
    providers: file("providers.csv", PROVIDER_HEADER, providers),
    today: "2026-01-01",
    candidates,
  });
}

/** The best assignment of the first patients, who stand for those who respond, over at most their `most` best pairs. */
function hindsight(instance: Instance, responseRate: number, most = Infinity): number {
  const patients = Math.round(instance.patients * responseRate);
  const rowStart = instance.rowStart.slice(0, patients + 1);
  if (most === Infinity) {
    const [provider, quality] = [
      instance.provider.subarray(0, rowStart[patients]),
      instance.quality.subarray(0, rowStart[patients]),
    ];
    return assign({ ...instance, patients, rowStart, provider, quality }).value;
  }
  const kept: number[] = [];
  for (let patient = 0; patient < patients; patient++) {
    const first = instance.rowStart[patient];
    const pairs = Array.from({ length: instance.rowStart[patient + 1] - first }, (_, at) => first + at);
    const best = pairs.sort((a, b) => instance.quality[b] - instance.quality[a]).slice(0, most);
    rowStart[patient + 1] = kept.push(...best.sort((a, b) => a - b));
  }
  const provider = Int32Array.from(kept, (pair) => instance.provider[pair]);
  const quality = Float64Array.from(kept, (pair) => instance.quality[pair]);
  return assign({ ...instance, patients, rowStart, provider, quality }).value;
}

export async function run(): Promise<void> {
  const huge = inventRosters(100_000, 2000);
  const folder = newFolder();
  await writeFile(join(folder, "patients.csv"), csvChunks(PATIENT_HEADER, huge.patients));
  await writeFile(join(folder, "providers.csv"), csvChunks(PROVIDER_HEADER, huge.providers));
  const files = ["--patients", "patients.csv", "--providers", "providers.csv", "--out", "menus.csv"];
  console.log("The whole of `plan`, from rosters to menus with their reasons. The target: 360 s and 2,048 MB.");
  console.table({ "100,000 patients x 2,000 providers": costOf(folder, ["plan", ...files]) });

  const { patients, providers } = inventRosters(8000, 2000);
  const { instance: whole } = await read(patients, providers, providers.length);
  const { instance: cut } = await read(patients, providers, 100);
  console.log("Quality lost from the best assignment by keeping 100 candidates, 8,000 patients x 2,000 providers:");
  console.table(
    RESPONSE_RATES.map((rate) => {
      const best = hindsight(whole, rate);
      const loss = (value: number): string => `${(100 * (1 - value / best)).toFixed(3)}%`;
      return {
        "response rate": rate,
        "cut by price and quality": loss(hindsight(cut, rate)),
        "cut by quality alone": loss(hindsight(whole, rate, 100)),
      };
    }),
  );
}
