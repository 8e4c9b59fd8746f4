/** Asking for messages, and the example that staff preview or send to themselves. */
import { randomInt } from "node:crypto";
import { act, checkCohort } from "@empanel/campaigns";
import { type MessageKind, messageKindSchema, type ReadonlyCampaign, type Warning } from "@empanel/domain";
import { isQuiet, type Message, messageFor, openChannels, readerOf, SendError, waysOf } from "@empanel/outreach";
import { z } from "zod";
import type { Gateway } from "../gateway.ts";
import { previewed } from "../patient/preview.ts";
import { HttpError } from "../problems.ts";
import { dueNow } from "./standing.ts";

export const requestSchema = z.strictObject({ kind: messageKindSchema, cohort: z.string().optional() });
export const testSchema = z.strictObject({ kind: messageKindSchema, to: z.email(), language: z.string().optional() });

const EXAMPLE_CONTACT = { firstName: "Alex", address: [], phones: [], optOut: [] };

export function sendingWarnings({ settings: { sending } }: Gateway, { clinic }: ReadonlyCampaign): Warning[] {
  const { email, webhook } = waysOf(sending);
  if (!email && !webhook) {
    const remedy = "Set EMPANEL_SMTP_URL or EMPANEL_WEBHOOK_URL for the gateway and the notifier, or print letters.";
    return [{ code: "no-channel", message: "No mail server or webhook is set, so the messages wait.", remedy }];
  }
  const message = `It is quiet hours, so the messages wait until ${sending.quietHours?.[1]}:00.`;
  return isQuiet(sending.quietHours, clinic.timeZone) ? [{ code: "quiet-hours", message }] : [];
}

export async function requestMessages(
  gateway: Gateway,
  campaign: ReadonlyCampaign,
  request: z.infer<typeof requestSchema>,
  key?: string,
): Promise<{ queued: number; unreachable: number }> {
  checkCohort(campaign, request.cohort);
  const { reachable, unreachable } = await dueNow(gateway, campaign, request);
  await act(gateway, campaign.id, { type: "request-messages", ...request }, key);
  return { queued: reachable.length, unreachable: unreachable.length };
}

/** It is addressed to nobody real, and its link opens nothing, since a test goes wherever staff say. */
export function exampleMessage(
  gateway: Gateway,
  given: ReadonlyCampaign,
  kind: MessageKind,
  language?: string,
): Message {
  const { campaign, patient: model } = previewed(given);
  const patient = { ...model, isChild: false, match: kind === "results" ? 0 : model.match };
  const contacts = { get: () => EXAMPLE_CONTACT };
  const reader = readerOf(gateway.catalogs, { campaign, patient, contacts }, { asked: language });
  return messageFor(reader, [patient], kind, {
    link: `${gateway.publicUrl()}/p/example`,
    request: -randomInt(1, 2 ** 40),
  });
}

export async function sendTest(
  gateway: Gateway,
  campaign: ReadonlyCampaign,
  { kind, to, language }: z.infer<typeof testSchema>,
): Promise<void> {
  const message = exampleMessage(gateway, campaign, kind, language);
  const { email } = openChannels({ ...gateway.settings.sending, webhook: undefined });
  if (!email) throw new HttpError(409, "No mail server is set up, so no test can be sent.", "no-channel");
  const envelope = {
    campaignId: campaign.id,
    patientId: "",
    patientIds: [],
    clinic: campaign.clinic,
    contact: { email: to },
  };
  try {
    await email.send(envelope, message);
  } catch (error) {
    throw error instanceof SendError ? new HttpError(502, error.message) : error;
  } finally {
    email.close();
  }
}
