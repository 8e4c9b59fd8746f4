/** A FHIR R4 transaction that patches each placed patient's `generalPractitioner`, and leaves the rest of the record alone. */
import type { ReadonlyCampaign } from "@empanel/domain";
import { inChunks } from "./parts.ts";
import type { AssignmentRow } from "./tables.ts";

const RESOURCE_ID = /^[A-Za-z0-9.-]{1,64}$/;
const ENTRIES_PER_CHUNK = 500;

/** With a system, the roster's ids are identifiers in it. With none they are the resources' own ids, where they can be. */
export interface Systems {
  patientSystem?: string;
  providerSystem?: string;
}

function searchFor(id: string, system?: string): string {
  const escaped = (text: string): string => encodeURIComponent(text.replace(/[\\|,$]/g, "\\$&"));
  return `?identifier=${system ? `${escaped(system)}%7C` : ""}${escaped(id)}`;
}

const addressOf = (type: string, id: string, system?: string): string =>
  type + (system || !RESOURCE_ID.test(id) ? searchFor(id, system) : `/${id}`);

function entryFor(campaign: ReadonlyCampaign, patientId: string, providerId: string, systems: Systems): object {
  const { patientSystem, providerSystem: system } = systems;
  const display = campaign.providers[campaign.providerIndex.get(providerId) ?? 0].name;
  // A server does not look inside a patch for a conditional reference, so an identifier stays one.
  const target =
    system || !RESOURCE_ID.test(providerId)
      ? { type: "Practitioner", identifier: { system, value: providerId } }
      : { reference: `Practitioner/${providerId}` };
  const patch = [{ op: "add", path: "/generalPractitioner", value: [{ ...target, display }] }];
  return {
    resource: {
      resourceType: "Binary",
      contentType: "application/json-patch+json",
      data: Buffer.from(JSON.stringify(patch)).toString("base64"),
    },
    request: { method: "PATCH", url: addressOf("Patient", patientId, patientSystem) },
  };
}

export function* fhirBundle(campaign: ReadonlyCampaign, rows: AssignmentRow[], systems: Systems): Iterable<string> {
  const placed = rows.filter(({ providerId }) => providerId !== undefined);
  yield '{"resourceType":"Bundle","type":"transaction"';
  for (const [index, chunk] of inChunks(placed, ENTRIES_PER_CHUNK).entries()) {
    const entries = chunk.map(({ patientId, providerId = "" }) =>
      JSON.stringify(entryFor(campaign, patientId, providerId, systems)),
    );
    yield `${index === 0 ? ',"entry":[' : ","}\n${entries.join(",\n")}`;
  }
  // FHIR forbids an empty list.
  yield placed.length > 0 ? "\n]}\n" : "}\n";
}
