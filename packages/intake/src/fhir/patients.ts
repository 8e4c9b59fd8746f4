import type { Row } from "../files/rows.ts";
import { refuse } from "../problems.ts";
import {
  all,
  coordinate,
  current,
  extensions,
  type FhirRoster,
  idOf,
  languageOf,
  nameOf,
  type Resource,
  tableOfRows,
  text,
  texts,
} from "./resources.ts";

/** Those after `generalPractitioner` are never scored. They are there to be asked for, as a breakdown of results does. */
const COLUMNS: Record<string, (patient: Resource, home: unknown) => string> = {
  active: (patient) => (texts(patient, "link.type").includes("replaced-by") ? "false" : text(patient, "active")),
  deceased: (patient) => text(patient, "deceasedDateTime") || text(patient, "deceasedBoolean"),
  birthDate: (patient) => text(patient, "birthDate"),
  latitude: (_, home) => coordinate(home, "latitude"),
  longitude: (_, home) => coordinate(home, "longitude"),
  postalCode: (_, home) => text(home, "postalCode"),
  language: languages,
  generalPractitioner: (patient) => all(patient, "generalPractitioner").map(referredId).join("|"),
  name: nameOf,
  gender: (patient) => text(patient, "gender"),
  city: (_, home) => text(home, "city"),
  state: (_, home) => text(home, "state"),
  phone: (patient) => contact(patient, "phone"),
  email: (patient) => contact(patient, "email"),
  race: (patient) => category(patient, "us-core-race"),
  ethnicity: (patient) => category(patient, "us-core-ethnicity"),
};

/** A resource that comes again, as in overlapping exports, replaces the earlier one. */
export function fhirPatients(): FhirRoster {
  const rows = new Map<string, Row>();
  return {
    types: ["Patient"],
    add(found) {
      const { resource, file, number } = found;
      const id = idOf(found) || recordNumber(resource);
      const home = current(all(resource, "address"), "home");
      const cells = [id, ...Object.values(COLUMNS).map((read) => read(resource, home))];
      rows.set(id || `${file}:${number}`, { file, number, cells });
    },
    table(file) {
      if (rows.size === 0) refuse({ file }, "it has no Patient resources");
      return tableOfRows(file, ["id", ...Object.keys(COLUMNS)], [...rows.values()]);
    },
  };
}

function recordNumber(patient: Resource): string {
  return text(
    all(patient, "identifier").find((one) => texts(one, "type.coding.code").includes("MR")),
    "value",
  );
}

function languages(patient: Resource): string {
  const spoken = all(patient, "communication");
  const preferred = spoken.filter((one) => text(one, "preferred") === "true");
  return (preferred.length > 0 ? preferred : spoken).flatMap((one) => all(one, "language").map(languageOf)).join("|");
}

function referredId(reference: unknown): string {
  const address = text(reference, "reference").replace(/\/_history\/.*/, "");
  return address.replace(/^.*[:/|=]/, "") || text(reference, "identifier.value") || text(reference, "display");
}

function contact(patient: Resource, system: string): string {
  return text(
    current(
      all(patient, "telecom").filter((one) => text(one, "system") === system),
      "mobile",
    ),
    "value",
  );
}

function category(patient: Resource, urlEnding: string): string {
  return text(extensions(extensions(patient, urlEnding)[0], "text")[0], "valueString");
}
