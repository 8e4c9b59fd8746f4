/** A command that names a patient is stored even if there is no such patient, so a mistaken id is checked first. */
import type { Step } from "@empanel/domain";
import { looksPersonal } from "@empanel/intake";
import { type Client, findCampaign, RefusedError } from "./client.ts";

function patientIdsIn(action: Step): string[] {
  if (action.type === "respond") return [action.response.patientId, ...(action.response.with ?? [])];
  if (action.type === "move") return action.groups.flatMap(({ moves }) => moves.map(({ patientId }) => patientId));
  return "patientId" in action ? [action.patientId] : [];
}

/**
 * An earlier release let such ids in, and the patients who have one can still be named. Where the steps stand for a
 * `list` that the caller gave, the refusal says which of its items is at fault.
 */
export async function refusePersonalIds(client: Client, id: string, steps: Step[], list?: string): Promise<void> {
  const personal = steps.map((step) => patientIdsIn(step).filter(looksPersonal));
  if (personal.every((ids) => ids.length === 0)) return;
  const { patientIndex } = await findCampaign(client, id);
  const index = personal.findIndex((ids) => ids.some((patientId) => !patientIndex.has(patientId)));
  if (index < 0) return;
  throw new RefusedError(
    "invalid",
    `${list ? `${list}.${index}: ` : ""}No patient has this id, and it looks like a Social Security number, a phone number or an email address. Nothing was recorded. Use the record number.`,
  );
}
