/** Asking for messages, and the example that staff preview or send to themselves. */

import { randomInt } from "node:crypto";
import { isoTime, type MessageKind, messageKindSchema, type ReadonlyCampaign, type Warning } from "@empanel/domain";
import { type Message, messageFor, openChannels, readerOf } from "@empanel/outreach";
import { TOPICS, type Topic } from "@empanel/words";
import { z } from "zod";
import { carryOut, checkPreview, idOfAsking } from "../client/act.ts";
import { RefusedError } from "../client/client.ts";
import { checkCohort } from "../client/find.ts";
import { task } from "../client/task.ts";
import { exampleOn } from "./examples.ts";
import { holdUps } from "./hold-ups.ts";
import { previewed } from "./preview.ts";
import type { Sender } from "./sender.ts";
import { dueNow, idOfPatients } from "./standing.ts";

/** In the link of a test message. */
export const EXAMPLE_CODE = "example";
const EXAMPLE_CONTACT = { firstName: "Alex", address: [], phones: [], optOut: [] };

const input = z.strictObject({ kind: messageKindSchema, cohort: z.string().optional() });

export const sendMessages = task({
  name: "send-messages",
  role: "coordinator",
  input,
  /** A page's `previewId` stands for those whom it counted. */
  async run(
    sender: Sender,
    campaign,
    { previewId: shown, ...request }: z.infer<typeof input> & { previewId?: string },
  ): Promise<{ warnings: Warning[]; queued: number; unreachable: number }> {
    checkCohort(campaign, request.cohort);
    const { reachable, unreachable } = await dueNow(sender, campaign, request);
    const step = { type: "request-messages", ...request } as const;
    const commandId = idOfAsking(sender, step);
    checkPreview(campaign, commandId, { shown, now: idOfPatients(reachable), news: "Who would get one has changed" });
    await carryOut(sender, campaign.id, [step], commandId);
    return { warnings: await holdUps(sender, campaign), queued: reachable.length, unreachable: unreachable.length };
  },
});

/**
 * It is addressed to nobody real, and its link opens no patient's page, since a test goes wherever staff say. In an ongoing
 * campaign it is about a made-up occasion of the `topic`.
 */
export function exampleMessage(
  sender: Sender,
  given: ReadonlyCampaign,
  kind: MessageKind,
  language?: string,
  topic: Topic = "welcome",
): Message {
  const { campaign, patient: model } = given.ongoing ? exampleOn(given, topic, kind, sender.now()) : previewed(given);
  const patient = {
    ...model,
    isChild: false,
    heard: undefined,
    lost: undefined,
    match: kind === "results" && !given.ongoing ? 0 : model.match,
  };
  const contacts = { get: () => EXAMPLE_CONTACT };
  const reader = readerOf(sender.catalogs, { campaign, patient, contacts }, { asked: language });
  return messageFor(reader, [patient], kind, {
    link: `${sender.publicUrl()}/p/${EXAMPLE_CODE}`,
    at: isoTime(sender.now()),
    request: -randomInt(1, 2 ** 40),
  });
}

export const sendTest = task({
  name: "send-test",
  role: "coordinator",
  input: z.strictObject({
    kind: messageKindSchema,
    to: z.email(),
    language: z.string().optional(),
    topic: z.enum(TOPICS).optional().describe("In an ongoing campaign, whose words it has. Default: welcome"),
  }),
  async run(sender: Sender, campaign, { kind, to, language, topic }): Promise<{ sent: true }> {
    const message = exampleMessage(sender, campaign, kind, language, topic);
    const { email } = openChannels({ ...sender.sending, webhook: undefined }, sender.publicUrl());
    if (!email) throw new RefusedError("no-channel", "No mail server is set up, so no test can be sent.");
    const { id: campaignId, clinic } = campaign;
    try {
      await email.send({ campaignId, patientId: "", patientIds: [], clinic, contact: { email: to } }, message);
      return { sent: true };
    } finally {
      email.close();
    }
  },
});
