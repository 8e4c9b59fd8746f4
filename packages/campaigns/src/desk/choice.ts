/** Staff enter what a patient or a family has said, be it a first choice, a no or a correction. */

import { randomUUID } from "node:crypto";
import {
  firstResponse,
  idSchema,
  isOpenTo,
  isoTime,
  mayAskFor,
  mayChoose,
  mayMove,
  type ReadonlyCampaign,
  responseSchema,
  TAKES_NOBODY,
} from "@empanel/domain";
import { z } from "zod";
import { act, commandIdOf } from "../client/act.ts";
import { type Client, RefusedError } from "../client/client.ts";
import { findPatient, findProvider, providerName } from "../client/find.ts";
import { respond, respondInOrder } from "../client/respond.ts";
import { task } from "../client/task.ts";
import { movesOf, partyShape } from "./moves.ts";

const REJECTIONS: Record<string, string> = {
  "round-ended": "the deadline had passed",
  "campaign-closed": "the campaign was closed",
  "already-matched": "they had a provider already",
  "not-on-menu": "that provider was not offered",
  withdrawn: "they had been withdrawn",
};

export const whyRejected = (reason = ""): string => REJECTIONS[reason] ?? reason.replaceAll("-", " ");

const input = z.strictObject({
  ...partyShape,
  choice: idSchema.optional().describe("Without one, they want none of those shown"),
  shown: responseSchema.shape.shown,
  by: z.enum(["patient", "clinic"]).default("patient").describe("Whose choice it is"),
});
type Choice = z.infer<typeof input>;

function noRoom(campaign: ReadonlyCampaign, providerId = ""): RefusedError {
  const { standing } = findProvider(campaign, providerId);
  const why = standing === "open" ? "has just filled up" : TAKES_NOBODY[standing];
  return new RefusedError(
    "changed",
    `${providerName(campaign, providerId)} ${why}. Go back and choose another provider.`,
  );
}

async function answer(client: Client, campaign: ReadonlyCampaign, responseId: string, given: Choice): Promise<void> {
  const { patientId, choice, shown, with: others } = given;
  const decision = await respond(client, campaign.id, {
    responseId,
    patientId,
    choices: choice ? [choice] : [],
    shown: shown?.length ? shown : undefined,
    with: others?.length ? others : undefined,
  });
  if (decision === "waiting") return;
  if (decision.outcome === "unavailable") throw noRoom(campaign, choice);
  if (decision.reason)
    throw new RefusedError("changed", `The answer does not count, since ${whyRejected(decision.reason)}.`);
}

/** It is a response where the ledger would take it as one from the patients themselves, and otherwise a move. */
export const recordChoice = task({
  name: "record-choice",
  role: "front-desk",
  input,
  async run(client: Client, campaign, given: Choice): Promise<void> {
    const { choice, by } = given;
    const moves = movesOf(given, choice ?? null);
    const party = moves.map(({ patientId }) => findPatient(campaign, patientId));
    const responseId = `phone-${commandIdOf(client.key ?? randomUUID(), choice)}`;
    if (choice === undefined || firstResponse(campaign, responseId)) return answer(client, campaign, responseId, given);

    const provider = campaign.providers.indexOf(findProvider(campaign, choice));
    const at = isoTime(client.now());
    const isFirstChoice =
      by === "patient" &&
      party.every((patient) => mayChoose(campaign, patient, at) || mayMove(campaign, patient, at)) &&
      mayAskFor(campaign, party, [provider]);
    if (isFirstChoice) return answer(client, campaign, responseId, given);
    await act(client, campaign.id, { type: "move", groups: [{ moves, by }] }, client.key).catch((error: unknown) => {
      const isFull = error instanceof RefusedError && error.code !== "changed" && !isOpenTo(campaign, party, provider);
      throw isFull ? noRoom(campaign, choice) : error;
    });
  },
});

/** Another system passes on a patient's own response, and is told its outcome. */
export const passOnResponse = {
  name: "record-choice",
  role: "front-desk",
  input: responseSchema,
  run: respond,
} as const;

/** The same for many at once. The trail enters each as if it had come alone. */
export const passOnResponses = { name: passOnResponse.name, role: passOnResponse.role, run: respondInOrder } as const;
