/** What the desk records about one patient, other than their provider. */

import { callResultSchema, idSchema, withdrawalCauseSchema } from "@empanel/domain";
import { type Contact, contactSchema } from "@empanel/intake";
import { z } from "zod";
import { type Client, RefusedError } from "../client/client.ts";
import { findPatient } from "../client/find.ts";
import { oneAction, task } from "../client/task.ts";
import { contactsOf, correctContacts } from "../rosters/contacts.ts";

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

export const changeContact = task({
  name: "change-contact",
  role: "front-desk",
  input: z.strictObject({ patientId, contact: contactSchema }),
  async run(client: Client, campaign, correction): Promise<Contact> {
    const { id } = findPatient(campaign, correction.patientId);
    if (!campaign.definition?.keepContacts)
      throw new RefusedError("wrong-stage", "The campaign was created without keepContacts.");
    await correctContacts(client, campaign, [correction]);
    const contact = (await contactsOf(client, campaign)).get(id);
    if (!contact) throw new RefusedError("erased", "This patient's entry was erased, which is final.");
    return contact;
  },
});

export const eraseContact = task({
  name: "erase-contact",
  role: "admin",
  input: z.strictObject({ patientId }),
  run: async ({ directory }: Client, campaign, input): Promise<{ wasKept: boolean }> => ({
    wasKept: await directory.eraseEntry(campaign.id, findPatient(campaign, input.patientId).id),
  }),
});
