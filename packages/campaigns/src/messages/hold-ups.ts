/** Why messages are not going out. */
import { isMisled, isoTime, keepsSchedule, MESSAGE_KINDS, type ReadonlyCampaign, type Warning } from "@empanel/domain";
import { failureKey, isQuiet, isWaiting, waysOf } from "@empanel/outreach";
import { within } from "@empanel/transport";
import { CONTACTS_MISSING, contactsOf } from "../rosters/contacts.ts";
import type { Sender } from "./sender.ts";

const STORE_WAIT_MS = 2_000;

const NO_CHANNEL: Warning = {
  code: "no-channel",
  message: "No mail server or webhook is set, so the messages wait.",
  remedy: "Set EMPANEL_SMTP_URL or EMPANEL_WEBHOOK_URL for the gateway and the notifier, or print letters.",
};
const NO_ZONE: Warning = {
  code: "no-time-zone",
  message: "The clinic's time zone is not known, so the messages wait: it could be night there.",
  remedy: "Give the time zone in the clinic's details.",
};
const PAUSED: Warning = {
  code: "schedule-paused",
  message: "This campaign came from a backup, so its schedule is paused until staff have sent something from it.",
};

async function failing({ store }: Sender, channel: "email" | "webhook"): Promise<Warning[]> {
  const answer = await within(STORE_WAIT_MS, store.get(failureKey(channel))).catch(() => undefined);
  if (!answer) return [];
  const message = `${channel === "email" ? "Email is" : "Texts and portal messages are"} held up. ${answer}`;
  return [
    {
      code: "channel-failing",
      message,
      remedy: "Tell whoever runs Empanel. Sending goes on by itself once that is mended.",
    },
  ];
}

/** What a message that was asked for now would wait for. */
export async function holdUps(sender: Sender, campaign: ReadonlyCampaign): Promise<Warning[]> {
  const { sending, now } = sender;
  const { timeZone } = campaign.clinic;
  const channels = (["email", "webhook"] as const).filter((channel) => waysOf(sending)[channel]);
  if (channels.length === 0) return [NO_CHANNEL];
  const quiet = {
    code: "quiet-hours",
    message: `It is quiet hours, so the messages wait until ${sending.quietHours?.[1]}:00.`,
  };
  return [
    ...((await contactsOf(sender, campaign)).isWhole ? [] : [CONTACTS_MISSING]),
    ...(isQuiet(sending.quietHours, timeZone, now()) ? [timeZone ? quiet : NO_ZONE] : []),
    ...(await Promise.all(channels.map((channel) => failing(sender, channel)))).flat(),
  ];
}

/** What holds up the messages that wait, or the schedule. */
export async function heldUp(sender: Sender, campaign: ReadonlyCampaign): Promise<Warning[]> {
  const at = isoTime(sender.now());
  const hasWaiting = campaign.patients.some((one) => MESSAGE_KINDS.some((kind) => isWaiting(campaign, one, kind, at)));
  const { invitations, results, reminderDays } = campaign.clinic.schedule ?? {};
  const isPaused =
    (invitations || results || reminderDays?.length || campaign.patients.some(isMisled)) &&
    campaign.restoredUpTo !== undefined &&
    !keepsSchedule(campaign);
  return [...(hasWaiting ? await holdUps(sender, campaign) : []), ...(isPaused ? [PAUSED] : [])];
}
