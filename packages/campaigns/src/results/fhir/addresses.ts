/** How a FHIR server knows a campaign's people: by the resource id that a FHIR roster gave, or else by an identifier. */
import { counted, type ReadonlyPatient, type ReadonlyProvider } from "@empanel/domain";
import { RefusedError } from "../../client/client.ts";
import type { Update } from "../../ongoing/on-record.ts";

type Side = "patient" | "provider";

/** The identifier systems of the ids that are not resource ids. */
export type Systems = Partial<Record<`${Side}System`, string>>;

export interface Reference {
  reference?: string;
  type?: string;
  identifier?: { system?: string; value: string };
  display?: string;
}

/** How many of these patients, and of their providers, can be found only with a system. */
export function needingSystem(updates: Update[]): Record<Side, number> {
  const chosen = new Set(updates.map(({ provider }) => provider));
  return {
    patient: updates.filter(({ patient }) => !patient.fhir?.isResourceId).length,
    provider: [...chosen].filter(({ isResourceId }) => !isResourceId).length,
  };
}

/** A record number may be someone else's resource id, or their number in another system, so nothing is guessed. */
export function checkSystems(updates: Update[], systems: Systems): void {
  const counts = needingSystem(updates);
  const faults = (["patient", "provider"] as const)
    .filter((side) => counts[side] > 0 && !systems[`${side}System`])
    .map(
      (side) =>
        `The campaign has no FHIR resource id for ${counted(counts[side], side)}. Give the URI of the identifier system that their ids belong to, as --${side}-system or ${side}System.`,
    );
  if (faults.length > 0) throw new RefusedError("invalid", faults.join(" "));
}

const escaped = (text: string): string => encodeURIComponent(text.replace(/[\\|,$]/g, "\\$&"));

/** `condition` is a further search parameter that the record must meet. */
export function patientUrl({ id, fhir }: ReadonlyPatient, { patientSystem = "" }: Systems, condition?: string): string {
  if (fhir?.isResourceId && !condition) return `Patient/${encodeURIComponent(id)}`;
  const search = fhir?.isResourceId ? `_id=${escaped(id)}` : `identifier=${escaped(patientSystem)}%7C${escaped(id)}`;
  return `Patient?${search}${condition ? `&${condition}` : ""}`;
}

/** A server need not resolve a conditional reference inside a patch, so an identifier stays one. */
export function referenceTo({ id, name, isResourceId }: ReadonlyProvider, { providerSystem }: Systems): Reference {
  return isResourceId
    ? { reference: `Practitioner/${id}`, display: name }
    : { type: "Practitioner", identifier: { system: providerSystem, value: id }, display: name };
}
