/** Takes resources out of files and Bundles, and notices a search of which pages are missing. */
import { basename } from "node:path";
import { counted, formats, type Warning } from "@empanel/domain";
import type { JsonRecord } from "../files/json.ts";
import { type Reading, report } from "../problems.ts";
import { all, type FhirRoster, isResource, type Resource, text, texts } from "./resources.ts";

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
