import { Readable } from "node:stream";
import { isObject } from "../files/json.ts";
import type { Row } from "../files/rows.ts";
import type { Table } from "../files/table.ts";

const LOOK_AHEAD_ROWS = 40;

export type Resource = Record<string, unknown> & { resourceType: string };

/** A resource with where it was found. */
export interface Found {
  resource: Resource;
  /** The address by which the other entries of its Bundle refer to it. */
  fullUrl: string;
  file: string;
  number: number;
}

/** Gathers the resources of one roster, and then lays them out as a table with headers that rosters have. */
export interface FhirRoster {
  types: string[];
  add(found: Found): void;
  table(file: string): Table;
}

export function isResource(value: unknown): value is Resource {
  return isObject(value) && typeof value.resourceType === "string";
}

/** The values at a path such as `name.given`. As in FHIRPath, lists are flattened and what is absent gives nothing. */
export function all(value: unknown, path: string): unknown[] {
  let found = [value];
  for (const key of path.split(".")) {
    const next: unknown[] = [];
    for (const item of found) {
      const child = isObject(item) ? item[key] : undefined;
      if (Array.isArray(child)) for (const one of child) next.push(one);
      else if (child !== undefined && child !== null) next.push(child);
    }
    found = next;
  }
  return found;
}

export function texts(value: unknown, path: string): string[] {
  return all(value, path).flatMap((item) => (typeof item === "object" ? [] : [String(item).trim()]));
}

export function text(value: unknown, path: string): string {
  const first = all(value, path).find((item) => typeof item !== "object");
  return first === undefined ? "" : String(first).trim();
}

export function extensions(value: unknown, urlEnding: string): unknown[] {
  return all(value, "extension").filter((extension) => text(extension, "url").endsWith(urlEnding));
}

export function idOf({ resource, fullUrl }: Found): string {
  return text(resource, "id") || fullUrl.replace(/^.*[:/]/, "");
}

/** The id by which a server knows a resource. A `urn:` address holds none. */
export function serverIdOf(found: Found): string | undefined {
  const { resource, fullUrl } = found;
  const isOnServer = text(resource, "id") || fullUrl.endsWith(`/${resource.resourceType}/${idOf(found)}`);
  return isOnServer ? idOf(found) : undefined;
}

/** Whether the period of a role, an address or a coverage holds today. A bound may be only a year or a month. */
export function isCurrent(item: unknown, today: string): boolean {
  const [start, end] = ["period.start", "period.end"].map((path) => text(item, path).slice(0, today.length));
  return start <= today && end >= today.slice(0, end.length);
}

/** The names, addresses or numbers that are not old, those in force first, and then in the order of their `uses`. */
export function inUse(items: unknown[], uses: string[], today: string): unknown[] {
  const valid = items.filter((item) => text(item, "use") !== "old");
  if (valid.length < 2) return valid;
  const rank = (item: unknown): number =>
    (isCurrent(item, today) ? 0 : 1e6) +
    100 * Math.min(999, Number(text(item, "rank")) || 999) +
    2 * (uses.indexOf(text(item, "use")) + 1 || 10) +
    Number(text(item, "type") === "postal");
  return valid.sort((a, b) => rank(a) - rank(b));
}

export function currentName(person: unknown, today: string): unknown {
  return inUse(all(person, "name"), ["official", "usual", ""], today)[0];
}

export function nameOf(person: unknown, today: string): string {
  const name = currentName(person, today);
  return text(name, "text") || ["prefix", "given", "family"].flatMap((part) => texts(name, part)).join(" ");
}

export function npiOf(practitioner: unknown): string {
  const isNpi = (one: unknown): boolean => /us-npi$|2\.16\.840\.1\.113883\.4\.6$/.test(text(one, "system"));
  return text(all(practitioner, "identifier").find(isNpi), "value");
}

export function telecoms(owner: unknown, system: string, today: string): unknown[] {
  const own = all(owner, "telecom").filter((one) => text(one, "system") === system && isCurrent(one, today));
  return inUse(own, ["mobile", "home", "", "work"], today);
}

export function coordinate(address: unknown, axis: "latitude" | "longitude"): string {
  return text(extensions(extensions(address, "/geolocation")[0], axis)[0], "valueDecimal");
}

export function languageOf(concept: unknown): string {
  return texts(concept, "coding.code").find((code) => /^[a-z]/i.test(code)) ?? labelOf(concept);
}

export function labelOf(concept: unknown): string {
  return text(concept, "text") || text(concept, "coding.display");
}

/** A table of the columns that some row fills. The first, with the ids, always stays. */
export function tableOfRows(file: string, header: string[], rows: Row[]): Table {
  const isFilled = header.map((_, column) => column === 0 || rows.some(({ cells }) => cells[column] !== ""));
  const filled = (cells: string[]): string[] => cells.filter((_, column) => isFilled[column]);
  for (const row of rows) row.cells = filled(row.cells);
  return { file, header: filled(header), firstRows: rows.slice(0, LOOK_AHEAD_ROWS), batches: Readable.from([rows]) };
}
