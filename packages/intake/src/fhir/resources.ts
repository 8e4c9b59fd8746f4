import { basename } from "node:path";
import { Readable } from "node:stream";
import { counted, formats, type Warning } from "@empanel/domain";
import { isObject, type JsonRecord } from "../files/json.ts";
import type { Row } from "../files/rows.ts";
import type { Table } from "../files/table.ts";
import { type Reading, report } from "../problems.ts";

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

export async function collectResources(
  file: string,
  batches: AsyncIterable<JsonRecord[]>,
  roster: FhirRoster,
  pages: Page[],
  reading: Reading,
): Promise<void> {
  function unbundle(bundle: Resource): void {
    const entries = all(bundle, "entry");
    const page = pageOf(file, bundle, entries);
    if (page && roster.types.includes(page.type)) pages.push(page);
    for (const [index, entry] of entries.entries()) {
      const [resource] = all(entry, "resource");
      if (!isResource(resource)) continue;
      // The answer to a batch of searches holds a Bundle for each.
      if (
        resource.resourceType === "Bundle" &&
        text(bundle, "type") === "batch-response" &&
        text(resource, "type") === "searchset"
      )
        unbundle(resource);
      else if (roster.types.includes(resource.resourceType))
        roster.add({ resource, fullUrl: text(entry, "fullUrl"), file, number: index + 1 });
    }
  }
  const nameParts = basename(file).split(/[^A-Za-z]/);
  for await (const records of batches) {
    for (const { number, value, broken } of records) {
      if (!isResource(value)) report(reading, { file, row: number }, broken ?? "it is not a FHIR resource");
      else if (value.resourceType === "Bundle") unbundle(value);
      else if (roster.types.includes(value.resourceType)) roster.add({ resource: value, fullUrl: "", file, number });
      // A bulk export names each file for its one type, and the files of other types can be huge.
      else if (nameParts.includes(value.resourceType)) return;
    }
  }
}

/** One page of the result of a search. */
export interface Page {
  file: string;
  type: string;
  matches: number;
  total: number;
  hasNext: boolean;
}

function pageOf(file: string, bundle: Resource, entries: unknown[]): Page | undefined {
  const hasNext = texts(bundle, "link.relation").includes("next");
  if (!hasNext && text(bundle, "type") !== "searchset") return undefined;
  const matches = entries.filter((entry) => ["", "match"].includes(text(entry, "search.mode")));
  const type = text(matches[0], "resource.resourceType");
  const alike = matches.filter((entry) => text(entry, "resource.resourceType") === type);
  const total = Number(text(bundle, "total"));
  // A total that counts resources of several types is not missing any.
  return { file, type, matches: total === matches.length ? total : alike.length, total, hasNext };
}

/** Searches of which some pages are missing. */
export function partialSearches(pages: Page[]): Warning[] {
  return [...new Set(pages.map(({ type }) => type))].flatMap((type) => {
    const own = pages.filter((page) => page.type === type);
    const matches = own.reduce((sum, page) => sum + page.matches, 0);
    const total = own.reduce((most, page) => Math.max(most, page.total || 0), 0);
    if (total > 0 ? matches >= total : own.some(({ hasNext }) => !hasNext)) return [];
    const missing =
      total > 0 ? `holds ${counted(matches, "result")} of ${formats.whole(total)}` : "links to a next page";
    return {
      code: "partial-export",
      message: `This is only part of a FHIR search for ${type}: it ${missing}. The other pages were not read.`,
      count: total > 0 ? total - matches : matches,
      file: own[0].file,
      remedy: "Save every page of the search into one folder and give that, or use a bulk export.",
    };
  });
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
    (isCurrent(item, today) ? 0 : 100) +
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
  return { file, header: filled(header), firstRows: rows.slice(0, 40), batches: Readable.from([rows]) };
}
