/** Staff place a patient or a family, move them, or leave them without a provider. All of them go, or none. */

import { idSchema, LIMITS, type Move, patientWithId, providerIdOf, type Step, standsByNo } from "@empanel/domain";
import { z } from "zod";
import { act, allOrNone, type Done } from "../client/act.ts";
import type { Client } from "../client/client.ts";
import { oneAction, requireRole, task } from "../client/task.ts";

export const partyShape = {
  patientId: idSchema,
  with: z.array(idSchema).max(LIMITS.companions).optional().describe("Others who go along: all of them, or none"),
  from: idSchema
    .nullable()
    .optional()
    .describe("The provider whom the patient is taken to have, or null. If that is not so, nothing happens"),
};

export function movesOf(
  { patientId, with: others = [], from }: z.infer<z.ZodObject<typeof partyShape>>,
  to: string | null,
): Move[] {
  const along = [...new Set(others)].filter((id) => id !== patientId);
  return [{ patientId, from, to }, ...along.map((id) => ({ patientId: id, to }))];
}

const placeInput = z.strictObject({
  ...partyShape,
  providerId: idSchema,
  chosen: z.boolean().default(false).describe("It is the patients' own choice, so it counts as a match"),
  override: z.boolean().default(false).describe("Set aside a hard rule or a held place. It is recorded"),
});

export const placePatient = task({
  name: "place",
  role: "front-desk",
  input: placeInput,
  async run(client: Client, { id }, input): Promise<void> {
    const { providerId, chosen, override } = input;
    if (override && client.role) requireRole(client.role, "coordinator");
    const group = { moves: movesOf(input, providerId), by: chosen ? "patient" : "clinic", override } as const;
    await act(client, id, { type: "move", groups: [group] }, client.key);
  },
});

export const placeByException = oneAction({
  name: "place-by-exception",
  role: "coordinator",
  input: z.strictObject({ ...partyShape, providerId: idSchema }),
  action: (input) => ({
    type: "move",
    groups: [{ moves: movesOf(input, input.providerId), by: "clinic", override: true }],
  }),
});

const releaseInput = z.strictObject({
  ...partyShape,
  mistake: z.boolean().default(false).describe("Takes back a wrong entry, which is no answer and no refusal"),
});

/** A patient who gives up their provider is not placed with them again. After a mistake it is as if nothing had been entered. */
export const releasePatient = task({
  name: "release",
  role: "front-desk",
  input: releaseInput,
  run(client: Client, campaign, input): Promise<Done> {
    const moves = movesOf(input, null);
    const isNo = ({ patientId, from }: Move): boolean => {
      const patient = patientWithId(campaign, patientId);
      const isAsExpected = !from || from === providerIdOf(campaign, patient);
      return patient !== undefined && isAsExpected && standsByNo(campaign, patient);
    };
    const steps: Step[] =
      input.mistake && moves.every(isNo)
        ? moves.map(({ patientId }) => ({ type: "take-back-no", patientId }))
        : [{ type: "move", groups: [{ moves, by: input.mistake ? "mistake" : "patient" }] }];
    return allOrNone(client, campaign.id, steps, ["release", input]);
  },
});
