import { holdsTaxonomyCode } from "../cells/taxonomy.ts";
import type { Row } from "../files/rows.ts";
import { addToGroup } from "../maps.ts";
import { refuse } from "../problems.ts";
import { contained, type Finder, finder, keysOf } from "./references.ts";
import {
  all,
  coordinate,
  currentName,
  extensions,
  type FhirRoster,
  type Found,
  idOf,
  isCurrent,
  labelOf,
  languageOf,
  nameOf,
  npiOf,
  serverIdOf,
  tableOfRows,
  telecoms,
  text,
  texts,
} from "./resources.ts";

const PERSON = ["id", "npi", "other_ids", "name", "credentials", "gender", "language", "specialty", "role", "active"];
const OFFICE = [
  "accepting",
  "latitude",
  "longitude",
  "postalCode",
  "street",
  "city",
  "state",
  "country",
  "office",
  "phone",
];
const TYPES = ["Practitioner", "PractitionerRole", "Location", "HealthcareService", "Organization"] as const;
/** The codes of the Da Vinci Plan-Net guide for a role, a service or a location that takes no new patients. */
const CLOSED = ["nopt", "existptonly", "existptfam"];

type Finders = Record<(typeof TYPES)[number], Finder>;

/** Joins practitioners to their roles and those to their locations, into a row for each office. */
export function fhirProviders(today: string): FhirRoster {
  const byType = Object.fromEntries(TYPES.map((type) => [type, new Map<string, Found>()]));
  return {
    types: [...TYPES],
    add(found) {
      byType[found.resource.resourceType].set(idOf(found) || `${found.file}:${found.number}`, found);
    },
    table(file) {
      const find = Object.fromEntries(TYPES.map((type) => [type, finder(byType[type].values())])) as Finders;
      const practitioners = [...byType.Practitioner.values()];
      const roles = new Map<unknown, Found[]>();
      for (const role of byType.PractitionerRole.values()) {
        const inner = contained(role.resource, role.resource.practitioner);
        const practitioner = inner
          ? { ...inner, id: npiOf(inner) || idOf(role) }
          : find.Practitioner(role.resource.practitioner, undefined);
        if (inner && practitioner) practitioners.push({ ...role, resource: practitioner });
        addToGroup(roles, practitioner, role);
      }
      if (practitioners.length === 0)
        refuse({ file }, "it has no Practitioner resources; give the folder of the export, or all of its files");
      // One whom a role contains has no address of their own.
      const standalone = new Set(byType.Practitioner.values());
      const rows = practitioners.flatMap((found) => {
        const resource = { id: standalone.has(found) ? serverIdOf(found) : undefined };
        return rowsOf(found, roles.get(found.resource) ?? [], find, today).map((row) => ({ ...row, resource }));
      });
      return tableOfRows(file, [...PERSON, ...OFFICE], rows);
    },
  };
}

function rowsOf(found: Found, roles: Found[], find: Finders, today: string): Row[] {
  const { resource, file, number } = found;
  const held = roles
    .map((role) => role.resource)
    .filter((role) => text(role, "active") !== "false" && isCurrent(role, today));
  const isGone = text(resource, "active") === "false" || (roles.length > 0 && held.length === 0);
  const qualifications = all(resource, "qualification")
    .filter((one) => isCurrent(one, today))
    .flatMap((one) => all(one, "code"));
  const specialties = [
    held.flatMap((role) => all(role, "specialty")),
    held.flatMap((role) => servicesOf(role, find).flatMap((service) => all(service, "specialty"))),
    qualifications.filter((concept) => texts(concept, "coding.code").some(holdsTaxonomyCode)),
  ].find((some) => some.length > 0);
  const addresses = [found, ...roles].flatMap(keysOf).filter((key) => /^(Practitioner|urn:)/.test(key));
  const npi = npiOf(resource);
  const person = [
    idOf(found) || npi,
    npi,
    [...new Set([...addresses, ...texts(resource, "identifier.value")])].join("|"),
    nameOf(resource, today),
    texts(currentName(resource, today), "suffix")
      .filter((suffix) => !/^(jr|sr|i+)\.?$/i.test(suffix))
      .join(", "),
    text(resource, "gender"),
    all(resource, "communication").map(languageOf).join("|"),
    listOf(specialties ?? []),
    listOf(held.flatMap((role) => all(role, "code"))),
    isGone ? "no" : "",
  ];
  const own = all(resource, "address").filter(
    (address) => !["old", "home", "billing"].includes(text(address, "use")) && isCurrent(address, today),
  );
  const offices = (held.length > 0 ? held : [undefined]).flatMap((role) => officesOf(role, own, resource, find, today));
  return offices.map((office) => ({ file, number, cells: [...person, ...office] }));
}

/** A NUCC code says more surely than its label what someone is. The last bar keeps a comma from splitting the cell. */
function listOf(concepts: unknown[]): string {
  const nameOfConcept = (concept: unknown): string =>
    texts(concept, "coding.code").find(holdsTaxonomyCode) ?? labelOf(concept);
  return [...new Set(concepts.map(nameOfConcept))].flatMap((name) => (name ? `${name}|` : [])).join("");
}

function servicesOf(role: unknown, find: Finders): unknown[] {
  return all(role, "healthcareService").flatMap((reference) => find.HealthcareService(reference, role) ?? []);
}

/** Where a role is held: at its locations, or else at its services', the practitioner's own addresses or its organization's. */
function officesOf(
  role: unknown,
  ownAddresses: unknown[],
  practitioner: unknown,
  find: Finders,
  today: string,
): string[][] {
  const services = servicesOf(role, find);
  const locationsOf = (owner: unknown): unknown[] =>
    all(owner, "location")
      .flatMap((reference) => find.Location(reference, owner) ?? [])
      .filter((location) => !["inactive", "suspended"].includes(text(location, "status")));
  const organization = find.Organization(all(role, "organization")[0], role);
  const places = [
    locationsOf(role),
    services.flatMap(locationsOf),
    ownAddresses.map((address) => ({ address })),
    all(organization, "address").map((address) => ({ name: organization?.name, address })),
  ].find((some) => some.some((place) => text(place, "position.latitude") || all(place, "address").length > 0));
  return (places ?? [locationsOf(role)[0]]).map((place) => {
    const [address] = all(place, "address");
    const answers = [[role], [place], services]
      .map((some) => some.flatMap(acceptingCodes))
      .find((codes) => codes.length > 0);
    return [
      answers?.every((code) => CLOSED.includes(code)) ? "no" : "",
      text(place, "position.latitude") || coordinate(address, "latitude"),
      text(place, "position.longitude") || coordinate(address, "longitude"),
      text(address, "postalCode"),
      texts(address, "line").join(", "),
      ...["city", "state", "country"].map((part) => text(address, part)),
      text(place, "name"),
      text(
        [role, place, practitioner]
          .flatMap((owner) => telecoms(owner, "phone", today))
          .find((one) => !["home", "mobile"].includes(text(one, "use"))),
        "value",
      ),
    ];
  });
}

function acceptingCodes(owner: unknown): string[] {
  return extensions(owner, "/newpatients")
    .flatMap((one) => extensions(one, "acceptingPatients"))
    .flatMap((one) => texts(one, "valueCodeableConcept.coding.code"));
}
