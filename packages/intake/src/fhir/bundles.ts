/** Takes the newest version of each resource out of files and Bundles, and notices an export of which parts are missing. */
import { basename } from "node:path";
import { counted, formats, type Warning } from "@empanel/domain";
import type { JsonRecord } from "../files/json.ts";
import { type Reading, report } from "../problems.ts";
import { all, type FhirRoster, type Found, isResource, type Resource, text, texts } from "./resources.ts";

/** What the files of one export have shown so far. */
export interface Export {
  pages: Page[];
  /** By type and id, the version that was taken. */
  versions: Map<string, Version>;
}

/** Its number and its time. Either may be NaN, which is neither before nor after another. */
type Version = [number, number];

const versionOf = (resource: Resource): Version => [
  Number(text(resource, "meta.versionId") || Number.NaN),
  Date.parse(text(resource, "meta.lastUpdated")),
];

const isOlder = ([number, time]: Version, [other, otherTime]: Version = [0, 0]): boolean =>
  other === Infinity || (Number.isNaN(number + other) ? time < otherTime : number < other);

export async function collectResources(
  file: string,
  batches: AsyncIterable<JsonRecord[]>,
  roster: FhirRoster,
  { pages, versions }: Export,
  reading: Reading,
): Promise<void> {
  let failures = 0;
  function take(found: Found): void {
    const { resource } = found;
    const { resourceType: type } = resource;
    if (type === "OperationOutcome" && texts(resource, "issue.severity").some((one) => /error|fatal/.test(one)))
      failures++;
    const meant = roster.types.find((one) => one.toLowerCase() === type.toLowerCase());
    if (meant && meant !== type)
      report(reading, { file, row: found.number }, `its resourceType must be spelled ${meant}`);
    if (meant !== type) return;
    const [key, version] = [`${type}/${text(resource, "id")}`, versionOf(resource)];
    if (isOlder(version, versions.get(key))) return;
    if (version.some(Boolean) && text(resource, "id")) versions.set(key, version);
    roster.add(found);
  }

  function unbundle(bundle: Resource): void {
    const entries = all(bundle, "entry");
    const page = pageOf(file, bundle, entries);
    if (page && roster.types.includes(page.type)) pages.push(page);
    // A history has the newest first, and that may be a deletion.
    const past = new Set<string>();
    for (const [index, entry] of entries.entries()) {
      const [resource] = all(entry, "resource");
      if (text(bundle, "type") === "history") {
        const key = isResource(resource)
          ? `${resource.resourceType}/${resource.id}`
          : text(entry, "request.url").split("/_history")[0].split("/").slice(-2).join("/");
        if (!isResource(resource) && !past.has(key)) versions.set(key, [Infinity, Infinity]);
        if (past.size === past.add(key).size && !(isResource(resource) && versionOf(resource).some(Boolean))) continue;
      }
      if (!isResource(resource)) continue;
      // The answer to a batch of searches holds a Bundle for each.
      if (text(bundle, "type") === "batch-response" && text(resource, "type") === "searchset") unbundle(resource);
      else take({ resource, fullUrl: text(entry, "fullUrl"), file, number: index + 1 });
    }
  }
  const nameParts = basename(file).split(/[^A-Za-z]/);
  for await (const records of batches) {
    for (const { number, value, broken } of records) {
      if (!isResource(value)) report(reading, { file, row: number }, broken ?? "it is not a FHIR resource");
      else if (value.resourceType === "Bundle") unbundle(value);
      // A bulk export names each file for its one type, and the files of other types can be huge.
      else if (
        nameParts.includes(value.resourceType) &&
        ![...roster.types, "OperationOutcome"].includes(value.resourceType)
      )
        return;
      else take({ resource: value, fullUrl: "", file, number });
    }
  }
  const message = `The export reports ${counted(failures, "error")}, so resources may be missing from it.`;
  if (failures > 0 && !reading.warnings.some((one) => one.message === message))
    reading.warnings.push({ code: "partial-export", message, count: failures, file, remedy: "Run the export again." });
}

/** One page of the result of a search. */
interface Page {
  file: string;
  type: string;
  /** What tells each of its matches from the others. */
  matches: string[];
  total: number;
  links: Record<string, string | undefined>;
}

function pageOf(file: string, bundle: Resource, entries: unknown[]): Page | undefined {
  // Servers give the same query in any order.
  const sorted = (url: string): string =>
    url
      .replace(/^[^?]*\?/, "")
      .split("&")
      .sort()
      .join("&");
  const links = Object.fromEntries(
    all(bundle, "link").map((link) => [text(link, "relation"), sorted(text(link, "url"))]),
  );
  if (!("next" in links) && text(bundle, "type") !== "searchset") return undefined;
  const matching = entries.filter((entry) => ["", "match"].includes(text(entry, "search.mode")));
  const type = text(matching[0], "resource.resourceType");
  const total = Number(text(bundle, "total"));
  // A total that counts resources of several types is not missing any.
  const alike = matching.filter((entry) => total === matching.length || text(entry, "resource.resourceType") === type);
  const keyOf = (entry: unknown, at: number): string =>
    text(entry, "resource.resourceType") + (text(entry, "resource.id") || `${file}:${at}`);
  return { file, type, matches: alike.map(keyOf), total, links };
}

/** Whether there is a first page and a last, and each page that another points to. */
function isChain(pages: Page[]): boolean {
  const own = new Set(pages.map(({ links }) => links.self));
  const isFirst = ({ links }: Page): boolean => (links.previous ?? links.prev) === undefined;
  const isLinked = own.has(undefined) || pages.every(({ links }) => links.next === undefined || own.has(links.next));
  return isLinked && pages.some(isFirst) && pages.some(({ links }) => links.next === undefined);
}

/** Searches of which some pages are missing. */
export function partialSearches({ pages }: Export): Warning[] {
  return [...new Set(pages.map(({ type }) => type))].flatMap((type) => {
    const own = pages.filter((page) => page.type === type);
    const matches = new Set(own.flatMap((page) => page.matches)).size;
    const total = own.reduce((most, page) => Math.max(most, page.total || 0), 0);
    if (total > 0 ? matches >= total : isChain(own)) return [];
    const missing =
      total > 0
        ? `holds ${counted(matches, "result")} of ${formats.whole(total)}`
        : "links to a page that is not there";
    return {
      code: "partial-export",
      message: `This is only part of a FHIR search for ${type}: it ${missing}. The other pages were not read.`,
      count: total > 0 ? total - matches : matches,
      file: own[0].file,
      remedy: "Save every page of the search into one folder and give that, or use a bulk export.",
    };
  });
}
