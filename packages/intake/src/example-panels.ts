/** The example clinic as one that keeps its panels: its rosters on the first day, and those who come later. */
import { createRandom, type Random } from "@empanel/matching";
import { fileOf, inventPatient, PROVIDER_HEADER, PROVIDERS, providerId, type RosterFile, type Row } from "./example.ts";

const SEED = 11;
const PATIENT_HEADER =
  "patient_id age zip language gender_preference needs insurance current_provider first_name last_name address city state";
const FIRST_NAMES = "Ada Bruno Carla Dev Elena Femi Grace Hugo Ines Jon Kim Luis Mai Noor Omar Pia Rosa Sam Tess Vic";
const LAST_NAMES =
  "Abbot Baker Costa Dang Egan Flores Gray Haddad Ito Joyce Kane Lima Moss Nunez Owusu Pham Reyes Silva";
const STREETS = "Maple Cedar Birch Willow Chestnut Laurel Spruce Aspen";

/** By name: the limit of the panel, and its size on the first day. */
type Panels = Record<string, [limit: number, size: number]>;

export interface ExamplePanels {
  idOf(name: string): string;
  providers(panels: Panels): RosterFile;
  listed(panels: Panels): RosterFile;
  /** Each call gives other patients. */
  arrivals(count: number): RosterFile;
}

const indexOf = (name: string): number => PROVIDERS.findIndex(([theirs]) => theirs === name);

function mayTake(name: string, [, age, , , , , plan]: Row): boolean {
  const [plans, youngest, oldest] = PROVIDERS[indexOf(name)].slice(-3);
  return `${plans}`.includes(`${plan}`) && age >= youngest && (oldest === "" || age <= oldest);
}

function inventPerson(index: number, random: Random, name?: string): Row {
  const patient = inventPatient(index, random);
  if (name && !mayTake(name, patient)) return inventPerson(index, random, name);
  const pick = (words: string): string => words.split(" ")[random.below(words.split(" ").length)];
  const contact = [pick(FIRST_NAMES), pick(LAST_NAMES), `${index + 1} ${pick(STREETS)} Street`, "Worcester", "MA"];
  return [`P${1001 + index}`, ...patient.slice(1, -2), name ? providerId(indexOf(name)) : "", ...contact];
}

export function examplePanels(): ExamplePanels {
  const random = createRandom(SEED);
  let invented = 0;
  const invent = (count: number, name?: string): Row[] =>
    Array.from({ length: count }, () => inventPerson(invented++, random, name));
  const idOf = (name: string): string => providerId(indexOf(name));
  return {
    idOf,
    providers: (panels) =>
      fileOf(
        "providers.csv",
        PROVIDER_HEADER.replace("capacity panel_size accepting", "panel_limit"),
        Object.entries(panels).map(([name, [limit]]) => [
          idOf(name),
          name,
          limit,
          ...PROVIDERS[indexOf(name)].slice(4),
        ]),
      ),
    listed: (panels) =>
      fileOf(
        "patients.csv",
        PATIENT_HEADER,
        Object.entries(panels).flatMap(([name, [, size]]) => invent(size, name)),
      ),
    arrivals: (count) => fileOf("patients.csv", PATIENT_HEADER, invent(count)),
  };
}
