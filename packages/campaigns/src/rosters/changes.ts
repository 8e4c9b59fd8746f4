/** What an updated roster changes, as its preview says it. */
import { z } from "zod";

const ids = z.array(z.string());
const fromTo = { from: z.string().optional(), to: z.string().optional() };

export const rosterChangesSchema = z.object({
  added: ids.describe("Patients who are new"),
  died: ids.describe("Patients who are now marked as dead, and are withdrawn"),
  left: ids.describe("Patients who are now marked as gone, and are withdrawn"),
  reinstated: ids.describe("Patients whom a roster withdrew as gone, and who are active again"),
  otherProviders: ids.describe("Patients whose own provider is not leaving. They are left out"),
  changedInsurance: z.array(z.object({ patientId: z.string(), ...fromTo })),
  changedTraits: z
    .array(z.object({ patientId: z.string(), field: z.string(), ...fromTo }))
    .describe("Of the household, the guardian, the priority and the like"),
  changedContacts: ids.describe("Patients whose name or contact details change"),
  updated: ids.describe("Patients whose traits, allowed providers or qualities are replaced"),
  placedAgainstRules: z
    .array(z.object({ patientId: z.string(), providerId: z.string() }))
    .describe("Patients whose provider may no longer take them. They are on the call list until staff move them"),
  addedProviders: ids,
  changedProviders: z
    .array(z.object({ providerId: z.string(), field: z.string(), ...fromTo }))
    .describe("Of the capacity, the standing, the name or a detail such as the phone"),
  closedProviders: ids.describe(
    "Those whom a new cohort is leaving. Once it is published they gain no patients, and keep those whom they have",
  ),
  absent: z.int().describe("The campaign's patients who are not in the file. Nothing happens to them"),
});
export type RosterChanges = z.infer<typeof rosterChangesSchema>;

export interface FieldChange {
  field: string;
  from?: string;
  to?: string;
}

const asText = (value: unknown): string | undefined => [value ?? []].flat().join(", ") || undefined;

/** The fields in which two records differ. */
export function fieldChanges<Shape extends object>(before: Shape, after: Shape): FieldChange[] {
  const fields = new Set([...Object.keys(before), ...Object.keys(after)] as (keyof Shape & string)[]);
  return [...fields]
    .map((field) => ({ field, from: asText(before[field]), to: asText(after[field]) }))
    .filter(({ from, to }) => from !== to);
}
