import type { Ways } from "../addressing.ts";
import type { Channel } from "./channel.ts";
import { type MailSettings, openMail } from "./mail.ts";
import { openWebhook, type WebhookSettings } from "./webhook.ts";

/** Hours of the day, from which and until which nothing is sent. */
export type QuietHours = [from: number, until: number];

export interface SendingSettings {
  mail?: MailSettings;
  webhook?: WebhookSettings;
  quietHours?: QuietHours;
  /** Messages a second, on each channel. */
  rate: number;
}

export type Channels = Partial<Record<keyof Ways, Channel>>;

export const waysOf = ({ mail, webhook }: SendingSettings): Ways => ({
  email: Boolean(mail),
  webhook: Boolean(webhook),
});

export function openChannels({ mail, webhook }: SendingSettings, publicUrl: string): Channels {
  return { email: mail && openMail(mail, new URL(publicUrl).hostname), webhook: webhook && openWebhook(webhook) };
}

const clocks = new Map<string, Intl.DateTimeFormat>();

/** With no zone it may be night at any time. */
export function isQuiet(hours: QuietHours | undefined, timeZone: string | undefined, nowMs: number): boolean {
  if (!hours || !timeZone) return Boolean(hours);
  const clock = clocks.get(timeZone) ?? new Intl.DateTimeFormat("en", { timeZone, hour: "numeric", hourCycle: "h23" });
  clocks.set(timeZone, clock);
  const [[from, until], hour] = [hours, Number(clock.format(nowMs))];
  return from < until ? hour >= from && hour < until : hour >= from || hour < until;
}

/** The notifier notes there what a channel that is failing last answered, for staff to see. */
export const failureKey = (channel: keyof Ways): string => `failing-channel/${channel}`;
