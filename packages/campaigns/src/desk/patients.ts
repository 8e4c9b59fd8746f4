/** What the desk records about one patient, other than their provider. */

import { callResultSchema, idSchema, patientWithId, withdrawalCauseSchema } from "@empanel/domain";
import { z } from "zod";
import { allOrNone, type Done } from "../client/act.ts";
import type { Client } from "../client/client.ts";
import { oneAction, task } from "../client/task.ts";
import { rescoringSteps } from "../ongoing/rescoring.ts";

const patientId = idSchema;

export const withdrawPatient = oneAction({
  name: "withdraw",
  role: "front-desk",
  input: z.strictObject({ patientId, cause: withdrawalCauseSchema.optional() }),
  action: (input) => ({ type: "withdraw-patient", ...input }),
});

/** Their pairs may have been archived, and have missed every hire since they left. */
export const reinstatePatient = task({
  name: "reinstate",
  role: "front-desk",
  input: z.strictObject({ patientId }),
  async run(client: Client, campaign, input): Promise<Done> {
    const action = { type: "reinstate-patient", ...input } as const;
    const patient = patientWithId(campaign, input.patientId);
    const seek = !patient?.withdrawal?.released;
    const steps = patient?.withdrawal ? await rescoringSteps(client, campaign, [patient], { seek }) : [];
    return allOrNone(client, campaign.id, [...steps, action], action);
  },
});

export const recordCall = oneAction({
  name: "record-call",
  role: "front-desk",
  input: z.strictObject({ patientId, result: callResultSchema }),
  action: (input) => ({ type: "record-call", ...input }),
});

export const revokeLink = oneAction({
  name: "revoke-link",
  role: "front-desk",
  input: z.strictObject({ patientId }),
  action: (input) => ({ type: "revoke-link", ...input }),
});
