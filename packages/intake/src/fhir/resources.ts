import { basename } from "node:path";
import { Readable } from "node:stream";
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
  reading: Reading,
): Promise<void> {
  const isWanted = ({ resourceType }: Resource): boolean =>
    resourceType === "Bundle" || roster.types.includes(resourceType);
  for await (const records of batches) {
    for (const { number, value, broken } of records) {
      if (!isResource(value)) report(reading, { file, row: number }, broken ?? "it is not a FHIR resource");
      else if (value.resourceType === "Bundle") {
        for (const [index, entry] of all(value, "entry").entries()) {
          const [resource] = all(entry, "resource");
          if (isResource(resource) && roster.types.includes(resource.resourceType))
            roster.add({ resource, fullUrl: text(entry, "fullUrl"), file, number: index + 1 });
        }
      } else if (isWanted(value)) roster.add({ resource: value, fullUrl: "", file, number });
      // A bulk export names each file for its one type, and the files of other types can be huge.
      else if (
        basename(file)
          .split(/[^A-Za-z]/)
          .includes(value.resourceType)
      )
        return;
    }
  }
}

/** The values at a path such as `name.given`. As in FHIRPath, lists are flattened and what is absent gives nothing. */
export function all(value: unknown, path: string): unknown[] {
  let found = [value];
  for (const key of path.split(".")) found = found.flatMap((item) => (isObject(item) ? (item[key] ?? []) : []));
  return found;
}

export function texts(value: unknown, path: string): string[] {
  return all(value, path).flatMap((item) => (typeof item === "object" ? [] : [String(item).trim()]));
}

export function text(value: unknown, path: string): string {
  return texts(value, path)[0] ?? "";
}

export function extensions(value: unknown, urlEnding: string): unknown[] {
  return all(value, "extension").filter((extension) => text(extension, "url").endsWith(urlEnding));
}

export function idOf({ resource, fullUrl }: Found): string {
  return text(resource, "id") || fullUrl.replace(/^.*[:/]/, "");
}

/** The name or address in use: not an old one, and of the preferred use where there is one. */
export function current(items: unknown[], use: string): unknown {
  const valid = items.filter((item) => text(item, "use") !== "old");
  const lasting = valid.filter((item) => text(item, "period.end") === "");
  return lasting.find((item) => text(item, "use") === use) ?? lasting[0] ?? valid[0];
}

export function nameOf(person: unknown): string {
  const name = current(all(person, "name"), "official");
  return text(name, "text") || ["prefix", "given", "family"].flatMap((part) => texts(name, part)).join(" ");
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
