/** What an occasion entails, in sentences. Its preview and its own page say the same. */

import {
  counted,
  dayAt,
  daysToChoose,
  formats,
  keepsSchedule,
  mayGain,
  type OccasionTerms,
  type ReadonlyCampaign,
  type ReadonlyProvider,
} from "@empanel/domain";
import { waysOf } from "@empanel/outreach";
import type { Gateway } from "../../gateway.ts";
import { dayInWords, lastDayInWords, nameOfProvider } from "./words.ts";

const { whole } = formats;

export type Terms = Pick<OccasionTerms, "occasion" | "date" | "until" | "count" | "deadline"> & {
  isOver?: boolean;
  isCleared?: boolean;
};
export type Consequence = [topic: string, sentence: string];

function ofSilent(
  campaign: ReadonlyCampaign,
  name: string,
  { occasion, date, deadline, count = 0, isOver, isCleared }: Terms,
): string {
  const lastDay = deadline && lastDayInWords(campaign, deadline);
  if (occasion === "relief")
    return `They stay with ${name}. The offer ends once ${whole(count)} ${count === 1 ? "has" : "have"} moved${lastDay ? `, or after ${lastDay}` : ""}.`;
  const given = occasion === "leave" ? "given cover" : "placed with the best provider who has room";
  const days = daysToChoose(campaign, { kind: occasion, date });
  if (isOver)
    return `Their time to choose is over. Whoever is left is ${occasion === "leave" ? given : "placed"} as soon as there is room.`;
  const isTooLate = deadline && date && dayAt(campaign, Date.parse(deadline)) > date;
  const gap = isTooLate ? ` From ${dayInWords(campaign, date)} until then they have no provider.` : "";
  if (lastDay) return `They can choose through ${lastDay}. Then they are ${given}.${gap}`;
  return days === undefined
    ? "There is no deadline, so they wait until you place them."
    : `They are ${given} ${counted(days, "day")} after ${isCleared ? "the deadline was taken away" : "they were asked"}.`;
}

function ofProvider(campaign: ReadonlyCampaign, name: string, { occasion, date, until }: Terms, nowMs: number): string {
  const day = (when: string): string => dayInWords(campaign, when);
  if (occasion === "departure")
    return `${name} takes no new patients, and ${date ? `is marked as left after ${day(date)}` : "stays listed until you mark them as left"}.`;
  const from = date && date > dayAt(campaign, nowMs) ? ` from today, and is away from ${day(date)}` : "";
  return `${name} takes no new patients${from}. ${until ? `On ${day(until)}` : "When you end the leave,"} the patients go back, unless they have asked to stay.`;
}

/** `moves` are those still to come. */
function ofFreedPlaces(provider: ReadonlyProvider, moves: number): string {
  const { holders, capacity } = provider;
  const [name, size] = [nameOfProvider(provider), holders.size - moves];
  const after = `${name} would have ${whole(size)}, with a limit of ${whole(capacity)}`;
  if (!mayGain(provider)) return `They are not refilled, since ${name} takes no new patients.`;
  if (size >= capacity) return `They are not refilled: ${after}.`;
  return `${after}, so new patients would fill ${counted(capacity - size, "place")} again. To keep the panel smaller, lower its limit or close it on the Providers tab.`;
}

function ofMessages({ settings }: Gateway, campaign: ReadonlyCampaign): string {
  const { email, webhook } = waysOf(settings.sending);
  const { invitations, reminderDays, results } = campaign.clinic.schedule ?? {};
  const kinds = [invitations && "invitations", reminderDays?.length && "reminders", results && "results"];
  const automatic = (email || webhook) && keepsSchedule(campaign) ? kinds.flatMap((kind) => kind || []) : [];
  if (automatic.length === 0)
    return "No invitation goes out by itself. You send them, or print their letters, on the Messages tab.";
  const byHand = invitations ? "Letters are printed" : "Invitations are sent and printed";
  return `The clinic's schedule sends ${new Intl.ListFormat("en-US").format(automatic)} by itself. ${byHand} on the Messages tab.`;
}

export function consequencesOf(
  gateway: Gateway,
  campaign: ReadonlyCampaign,
  provider: ReadonlyProvider,
  terms: Terms,
  moved = 0,
): Consequence[] {
  const name = nameOfProvider(provider);
  return [
    ["Those who do not answer", ofSilent(campaign, name, terms)],
    terms.count === undefined
      ? ["The provider", ofProvider(campaign, name, terms, gateway.now())]
      : ["The freed places", ofFreedPlaces(provider, terms.count - moved)],
    ["Messages", ofMessages(gateway, campaign)],
  ];
}
