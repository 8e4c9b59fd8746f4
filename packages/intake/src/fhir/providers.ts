import type { Row } from "../files/rows.ts";
import { refuse } from "../problems.ts";
import {
  all,
  coordinate,
  extensions,
  type FhirRoster,
  type Found,
  idOf,
  labelOf,
  languageOf,
  nameOf,
  tableOfRows,
  text,
  texts,
} from "./resources.ts";

const HEADER = [
  "id",
  "npi",
  "name",
  "gender",
  "language",
  "specialty",
  "accepting",
  "active",
  "latitude",
  "longitude",
  "postalCode",
];
/** The codes of the Da Vinci Plan-Net guide for a role that takes no new patients. */
const CLOSED = ["nopt", "existptonly", "existptfam"];

/** Joins practitioners to their roles and those to their locations, into a row for each office. */
export function fhirProviders(today: string): FhirRoster {
  const byType: Record<string, Map<string, Found>> = {
    Practitioner: new Map(),
    PractitionerRole: new Map(),
    Location: new Map(),
  };
  return {
    types: Object.keys(byType),
    add(found) {
      byType[found.resource.resourceType].set(idOf(found) || `${found.file}:${found.number}`, found);
    },
    table(file) {
      if (byType.Practitioner.size === 0)
        refuse({ file }, "it has no Practitioner resources; give the folder of the export, or all of its files");
      const findPractitioner = finder(byType.Practitioner);
      const findLocation = finder(byType.Location);
      const roles = new Map<Found | undefined, unknown[]>();
      for (const { resource } of byType.PractitionerRole.values()) {
        const practitioner = findPractitioner(all(resource, "practitioner")[0]);
        if (!roles.get(practitioner)?.push(resource)) roles.set(practitioner, [resource]);
      }
      const rows = [...byType.Practitioner.values()].flatMap((found) =>
        rowsOf(found, roles.get(found) ?? [], findLocation, today),
      );
      return tableOfRows(file, HEADER, rows);
    },
  };
}

/** Resolves a reference by address, by the search for an identifier that it holds, or by its own identifier. */
function finder(resources: Map<string, Found>): (reference: unknown) => Found | undefined {
  const known = new Map<string, Found>();
  for (const found of resources.values()) {
    for (const identifier of all(found.resource, "identifier")) {
      known.set(`${text(identifier, "system")}|${text(identifier, "value")}`, found);
      known.set(`|${text(identifier, "value")}`, found);
    }
    known.set(found.fullUrl, found);
  }
  known.delete("");
  known.delete("|");
  return (reference) => {
    const address = text(reference, "reference").replace(/\/_history\/.*/, "");
    const searched = new URLSearchParams(address.split("?")[1]).get("identifier") ?? "";
    return (
      known.get(address) ??
      resources.get(address.replace(/^.*[:/]/, "")) ??
      known.get(searched) ??
      known.get(`|${searched}`) ??
      known.get(`${text(reference, "identifier.system")}|${text(reference, "identifier.value")}`)
    );
  };
}

function rowsOf(
  found: Found,
  roles: unknown[],
  findLocation: (reference: unknown) => Found | undefined,
  today: string,
): Row[] {
  const { resource, file, number } = found;
  const openRoles = roles.filter((role) => isOpen(role, today));
  const isClosed = text(resource, "active") === "false" || (roles.length > 0 && openRoles.length === 0);
  const npi = text(
    all(resource, "identifier").find((one) => text(one, "system").endsWith("us-npi")),
    "value",
  );
  const specialties = openRoles.flatMap((role) => all(role, "specialty").map(labelOf));
  const person = [
    idOf(found) || npi,
    npi,
    nameOf(resource),
    text(resource, "gender"),
    all(resource, "communication").map(languageOf).join("|"),
    specialties.map((label) => `${label}|`).join(""),
    isClosed ? "no" : "",
    text(resource, "active") === "false" || (roles.length > 0 && !roles.some((role) => isHeld(role, today)))
      ? "no"
      : "",
  ];
  const offices = openRoles
    .flatMap((role) => all(role, "location").flatMap((reference) => findLocation(reference)?.resource ?? []))
    .filter((location) => text(location, "status") !== "inactive")
    .map((location) =>
      ["position.latitude", "position.longitude", "address.postalCode"].map((path) => text(location, path)),
    );
  const addresses = all(resource, "address")
    .filter((address) => !["old", "home", "billing"].includes(text(address, "use")))
    .map((address) => [coordinate(address, "latitude"), coordinate(address, "longitude"), text(address, "postalCode")]);
  const sites = [offices, addresses]
    .map((some) => some.filter((site) => site.some(Boolean)))
    .find((some) => some.length > 0);
  return (sites ?? [["", "", ""]]).map((site) => ({ file, number, cells: [...person, ...site] }));
}

function isOpen(role: unknown, today: string): boolean {
  const accepting = extensions(role, "/newpatients")
    .flatMap((one) => extensions(one, "acceptingPatients"))
    .flatMap((one) => texts(one, "valueCodeableConcept.coding.code"));
  const isClosed = accepting.length > 0 && accepting.every((code) => CLOSED.includes(code));
  return isHeld(role, today) && !isClosed;
}

function isHeld(role: unknown, today: string): boolean {
  const end = text(role, "period.end").slice(0, today.length);
  return text(role, "active") !== "false" && end >= today.slice(0, end.length);
}
