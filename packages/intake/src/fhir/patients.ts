import { generationOf } from "../cells/names.ts";
import type { ListedPractitioner, Row } from "../files/rows.ts";
import { addToGroup } from "../maps.ts";
import { refuse } from "../problems.ts";
import { isInForce, needOf, plansOf } from "./clinical.ts";
import { addressOf, contained, finder, keyOf, keysOf } from "./references.ts";
import {
  all,
  coordinate,
  currentName,
  extensions,
  type FhirRoster,
  type Found,
  idOf,
  inUse,
  isCurrent,
  languageOf,
  nameOf,
  npiOf,
  type Resource,
  serverIdOf,
  tableOfRows,
  telecoms,
  text,
  texts,
} from "./resources.ts";

const HOME_FIRST = ["home", "", "temp", "work", "billing"];

/** Those after `generalPractitioner` are never scored. They are for the directory, or for a breakdown of results. */
const COLUMNS: Record<string, (patient: Resource, home: unknown, today: string) => string> = {
  active: (patient) => (texts(patient, "link.type").includes("replaced-by") ? "false" : text(patient, "active")),
  deceased: (patient) => text(patient, "deceasedDateTime") || text(patient, "deceasedBoolean"),
  birthDate: (patient) => text(patient, "birthDate"),
  latitude: (_, home) => coordinate(home, "latitude"),
  longitude: (_, home) => coordinate(home, "longitude"),
  postalCode: (_, home) => text(home, "postalCode"),
  address: (_, home, today) => (text(home, "postalCode") || !isCurrent(home, today) ? "" : text(home, "text")),
  country: (_, home) => text(home, "country"),
  language: languages,
  generalPractitioner: (patient, _, today) =>
    all(patient, "generalPractitioner")
      .flatMap((reference) => practitionerOf(reference, patient, today).text || [])
      .join("|"),
  name: (patient, _, today) => nameOf(patient, today),
  firstName: (patient, _, today) => text(currentName(patient, today), "given"),
  lastName: (patient, _, today) => text(currentName(patient, today), "family"),
  gender: (patient) => text(patient, "gender"),
  suffix: (patient, _, today) =>
    texts(currentName(patient, today), "suffix").find((one) => generationOf(` ${one}`)) ?? "",
  // An address that has ended still says roughly where someone lives, but no letter may go there.
  street: (_, home, today) => (isCurrent(home, today) ? texts(home, "line").join(", ") : ""),
  city: (_, home) => text(home, "city"),
  state: (_, home) => text(home, "state"),
  phone: (patient, _, today) =>
    telecoms(patient, "phone", today)
      .map((one) => text(one, "value"))
      .join("|"),
  mobile: (patient, _, today) =>
    text(
      [
        ...telecoms(patient, "sms", today),
        ...telecoms(patient, "phone", today).filter((one) => text(one, "use") === "mobile"),
      ][0],
      "value",
    ),
  email: (patient, _, today) => text(telecoms(patient, "email", today)[0], "value"),
  race: (patient) => category(patient, "us-core-race"),
  ethnicity: (patient) => category(patient, "us-core-ethnicity"),
};

/** A resource that comes again replaces the earlier one. */
export function fhirPatients(today: string): FhirRoster {
  const patients = new Map<string, Row & { keys: string }>();
  const organizations: Found[] = [];
  const coverages = new Map<string, Resource>();
  const conditions = new Map<string, [patient: string, need: string]>();
  /** Whether each patient whom a Group lists is still a member of any. */
  const members = new Map<string, boolean>();

  const adders: Record<string, (found: Found, ownKey: string) => void> = {
    Patient(found, ownKey) {
      const { resource, file, number } = found;
      const id = idOf(found) || recordNumber(resource);
      const [home] = inUse(all(resource, "address"), HOME_FIRST, today);
      const cells = [id, ...Object.values(COLUMNS).map((read) => read(resource, home, today))];
      const facts = {
        id: serverIdOf(found),
        practitioners: all(resource, "generalPractitioner").map((one) => practitionerOf(one, resource, today)),
      };
      patients.set(id || ownKey, { file, number, cells, resource: facts, keys: keysOf(found).join("\n") });
    },
    Coverage: ({ resource }, ownKey) => coverages.set(ownKey, resource),
    Organization: (found) => organizations.push(found),
    Condition: ({ resource }, ownKey) => conditions.set(ownKey, [keyOf(resource.subject), needOf(resource)]),
    Group({ resource }) {
      for (const member of all(resource, "member")) {
        const patient = keyOf(all(member, "entity")[0]);
        members.set(patient, members.get(patient) || (text(member, "inactive") !== "true" && isCurrent(member, today)));
      }
    },
  };

  return {
    types: Object.keys(adders),
    add: (found) => adders[found.resource.resourceType](found, idOf(found) || `${found.file}:${found.number}`),
    table(file) {
      if (patients.size === 0) refuse({ file }, "it has no Patient resources");
      const findOrganization = finder(organizations);
      const plans = new Map<string, string[]>();
      const order = (coverage: Resource): number => Number(text(coverage, "order")) || 1;
      for (const coverage of [...coverages.values()]
        .filter((one) => isInForce(one, today))
        .sort((a, b) => order(a) - order(b))) {
        const patient = keyOf(coverage.beneficiary);
        plans.set(patient, [...(plans.get(patient) ?? []), ...plansOf(coverage, findOrganization)]);
      }
      const needs = new Map<string, string[]>();
      for (const [patient, need] of conditions.values()) if (need) addToGroup(needs, patient, need);
      const rows = [...patients.values()].map(({ keys, cells, ...place }) => {
        const cellOf = (lists: Map<string, Iterable<string>>): string =>
          lists.size === 0
            ? ""
            : [...new Set(keys.split("\n").flatMap((key) => [...(lists.get(key) ?? [])]))].join("|");
        const hasLeft = members.size > 0 && keys.split("\n").some((key) => members.get(key) === false);
        return { ...place, cells: [...cells, cellOf(plans), cellOf(needs), hasLeft ? "yes" : ""] };
      });
      return tableOfRows(
        file,
        ["id", ...Object.keys(COLUMNS), "Coverage", "Condition", "Inactive (in its Group)"],
        rows,
      );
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

/** A roster's cell would have a reference as a name, an id, or a name with the id in brackets. A clinic is nobody. */
function practitionerOf(reference: unknown, patient: Resource, today: string): ListedPractitioner {
  let target = reference;
  let inner = contained(patient, target);
  if (inner?.resourceType === "PractitionerRole") {
    target = inner.practitioner;
    inner = contained(patient, target);
  }
  const address = addressOf(target);
  if (/^Organization\b/.test(inner?.resourceType ?? (text(target, "type") || address))) return { text: "", key: "" };
  const isAddress = address !== "" && !/^#|\?/.test(address);
  const id = inner ? npiOf(inner) : isAddress ? address : keyOf(target).replace(/^#.*|^.*\|/, "");
  const name = ((inner && nameOf(inner, today)) || text(target, "display")).replace(/[|;]/g, " ");
  const literal = text(reference, "reference") || undefined;
  const identifier = literal ? undefined : text(reference, "identifier.value") || undefined;
  return { text: name && id ? `${name} [${id}]` : name || id, key: id, reference: literal, identifier };
}

function category(patient: Resource, urlEnding: string): string {
  return text(extensions(extensions(patient, urlEnding)[0], "text")[0], "valueString");
}
