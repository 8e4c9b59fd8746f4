/**
 * FHIR R4 Bundles with one patch for each placed patient. They are batches and not transactions, so that an entry which
 * finds another record than it expects fails by itself.
 */
import { patientWithId, type ReadonlyCampaign, type ReadonlyPatient, type ReadonlyProvider } from "@empanel/domain";
import { inChunks } from "../../client/parts.ts";
import { updatesOf } from "../../ongoing/on-record.ts";
import type { AssignmentRow } from "../assignments.ts";
import { checkSystems, patientUrl, referenceTo, type Systems } from "./addresses.ts";
import { patchFor, type UnseenLists } from "./patches.ts";

/** The most that Azure takes. */
export const ENTRIES_PER_BUNDLE = 500;

export type FhirOptions = Systems & UnseenLists;

export interface FhirExport {
  count: number;
  /** Each is one line of JSON, made as it is read. */
  bundles: Iterable<string>;
}

function entryFor(patient: ReadonlyPatient, provider: ReadonlyProvider, options: FhirOptions): object {
  const { operations, condition } = patchFor(patient, provider.id, referenceTo(provider, options), options);
  const data = Buffer.from(JSON.stringify(operations)).toString("base64");
  return {
    resource: { resourceType: "Binary", contentType: "application/json-patch+json", data },
    request: { method: "PATCH", url: patientUrl(patient, options, condition) },
  };
}

/** Refuses at once if someone needs a system that is not given. The Bundles tell of the places as they are at this call. */
export function fhirExport(
  campaign: ReadonlyCampaign,
  rows: AssignmentRow[],
  options: FhirOptions,
  nowMs: number,
): FhirExport {
  const patients = rows.flatMap(({ patientId }) => patientWithId(campaign, patientId) ?? []);
  const updates = updatesOf(campaign, patients, nowMs);
  checkSystems(updates, options);
  // FHIR forbids an empty list.
  const chunks = updates.length > 0 ? inChunks(updates, ENTRIES_PER_BUNDLE) : [undefined];
  function* bundles(): Iterable<string> {
    for (const chunk of chunks) {
      const entry = chunk?.map(({ patient, provider }) => entryFor(patient, provider, options));
      yield `${JSON.stringify({ resourceType: "Bundle", type: "batch", entry })}\n`;
    }
  }
  return { count: chunks.length, bundles: bundles() };
}
