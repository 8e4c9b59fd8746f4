/** Asking for messages, and the example that staff preview or send to themselves. */
import { randomInt } from "node:crypto";
import { type MessageKind, messageKindSchema, type ReadonlyCampaign, type Warning } from "@empanel/domain";
import { isQuiet, type Message, messageFor, openChannels, readerOf, waysOf } from "@empanel/outreach";
import { z } from "zod";
import { carryOut, checkPreview, idOfAsking } from "../client/act.ts";
import { RefusedError } from "../client/client.ts";
import { checkCohort } from "../client/find.ts";
import { task } from "../client/task.ts";
import { previewed } from "./preview.ts";
import type { Sender } from "./sender.ts";
import { dueNow, idOfPatients } from "./standing.ts";

const EXAMPLE_CONTACT = { firstName: "Alex", address: [], phones: [], optOut: [] };

export function sendingWarnings({ sending, now }: Sender, { clinic }: ReadonlyCampaign): Warning[] {
  const { email, webhook } = waysOf(sending);
  if (!email && !webhook) {
    const remedy = "Set EMPANEL_SMTP_URL or EMPANEL_WEBHOOK_URL for the gateway and the notifier, or print letters.";
    return [{ code: "no-channel", message: "No mail server or webhook is set, so the messages wait.", remedy }];
  }
  const message = `It is quiet hours, so the messages wait until ${sending.quietHours?.[1]}:00.`;
  return isQuiet(sending.quietHours, clinic.timeZone, now()) ? [{ code: "quiet-hours", message }] : [];
}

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
    return { warnings: sendingWarnings(sender, campaign), queued: reachable.length, unreachable: unreachable.length };
  },
});

/** It is addressed to nobody real, and its link opens nothing, since a test goes wherever staff say. */
export function exampleMessage(sender: Sender, given: ReadonlyCampaign, kind: MessageKind, language?: string): Message {
  const { campaign, patient: model } = previewed(given);
  const patient = { ...model, isChild: false, match: kind === "results" ? 0 : model.match };
  const contacts = { get: () => EXAMPLE_CONTACT };
  const reader = readerOf(sender.catalogs, { campaign, patient, contacts }, { asked: language });
  return messageFor(reader, [patient], kind, {
    link: `${sender.publicUrl()}/p/example`,
    request: -randomInt(1, 2 ** 40),
  });
}

export const sendTest = task({
  name: "send-test",
  role: "coordinator",
  input: z.strictObject({ kind: messageKindSchema, to: z.email(), language: z.string().optional() }),
  async run(sender: Sender, campaign, { kind, to, language }): Promise<{ sent: true }> {
    const message = exampleMessage(sender, campaign, kind, language);
    const { email } = openChannels({ ...sender.sending, webhook: undefined });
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
