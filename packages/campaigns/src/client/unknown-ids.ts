/** A command that names a patient is stored even if there is no such patient, so a mistaken id is checked first. */
import type { Step } from "@empanel/domain";
import { looksPersonal } from "@empanel/intake";
import { type Client, findCampaign, RefusedError } from "./client.ts";

function patientIdsIn(action: Step): string[] {
  if (action.type === "respond") return [action.response.patientId, ...(action.response.with ?? [])];
  if (action.type === "move") return action.groups.flatMap(({ moves }) => moves.map(({ patientId }) => patientId));
  return "patientId" in action ? [action.patientId] : [];
}

/** An earlier release let such ids in, and the patients who have one can still be named. */
export async function refusePersonalIds(client: Client, id: string, steps: Step[]): Promise<void> {
  const personal = steps.flatMap(patientIdsIn).filter(looksPersonal);
  if (personal.length === 0) return;
  const { patientIndex } = await findCampaign(client, id);
  if (personal.every((patientId) => patientIndex.has(patientId))) return;
  throw new RefusedError(
    "invalid",
    "No patient has this id, and it looks like a Social Security number, a phone number or an email address. Nothing was recorded. Use the record number.",
  );
}
