/** What the desk records about one patient, other than their provider. */

import { callResultSchema, idSchema, withdrawalCauseSchema } from "@empanel/domain";
import { z } from "zod";
import { oneAction } from "../client/task.ts";

const patientId = idSchema;

export const withdrawPatient = oneAction({
  name: "withdraw",
  role: "front-desk",
  input: z.strictObject({ patientId, cause: withdrawalCauseSchema.optional() }),
  action: (input) => ({ type: "withdraw-patient", ...input }),
});

export const reinstatePatient = oneAction({
  name: "reinstate",
  role: "front-desk",
  input: z.strictObject({ patientId }),
  action: (input) => ({ type: "reinstate-patient", ...input }),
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
