/**
 * What is true for the patients of an ongoing campaign, in sentences that page, mail and letter share. The members of a
 * family may be on different occasions, so a party is first split into those of whom the same is true.
 */

import {
  absenceOf,
  cohortOf,
  dayOf,
  deadlineOf,
  hasOffers,
  hasSaidNo,
  isLive,
  isLongOver,
  isoTime,
  isUndone,
  leaveOf,
  lostProvider,
  type MessageKind,
  mayMove,
  NOBODY,
  type Party,
  placingTimeMs,
  type ReadonlyCampaign,
  type ReadonlyOccasion,
  type ReadonlyPatient,
  reasonOf,
  reliefOf,
} from "@empanel/domain";
import type { TextName, Topic } from "@empanel/words";
import { FALLBACK_LANGUAGE, wordsFor } from "@empanel/words";
import { providerNameOf } from "./cards.ts";
import { isReaderAlone, namesOf, type Reader, reason, sentences } from "./notice.ts";

export function topicOf(campaign: ReadonlyCampaign, patient: ReadonlyPatient): Topic {
  const why = reasonOf(campaign, patient);
  if (why === "new-patient") return "welcome";
  if (why === "departure") return cohortOf(campaign, patient).occasion?.ending === "called-off" ? "other" : why;
  if (leaveOf(campaign, patient)) return "cover";
  return why === "relief" && patient.match !== NOBODY ? "offer" : "other";
}

/** A mixed party gets the words that say least. */
export function commonTopic(campaign: ReadonlyCampaign, party: Party): Topic {
  const [topic, ...others] = party.map((member) => topicOf(campaign, member));
  return others.every((other) => other === topic) ? topic : "other";
}

/** The provider whom a patient without one has lost, unless that is the very one whom their occasion is about. */
function formerProvider(campaign: ReadonlyCampaign, patient: ReadonlyPatient): number {
  if (patient.match !== NOBODY) return NOBODY;
  const former = lostProvider(patient) === NOBODY ? (patient.asking?.from ?? NOBODY) : lostProvider(patient);
  return former === cohortOf(campaign, patient).occasion?.provider ? NOBODY : former;
}

/** Equal for those of whom the same is true. */
export function storyKeyOf(campaign: ReadonlyCampaign, patient: ReadonlyPatient): string {
  const { cohort, match, asking, status } = patient;
  const topic = topicOf(campaign, patient);
  const answer = topic === "offer" ? [hasSaidNo(campaign, patient), status === "assigned"] : Boolean(asking?.isStaying);
  const isStranded = match === NOBODY && !hasOffers(campaign, patient);
  return JSON.stringify([topic, cohort, match, formerProvider(campaign, patient), answer, isStranded]);
}

/** Changes when a message that was made before would be about another asking, or give another end of its occasion. */
export function courseOf(campaign: ReadonlyCampaign, patient: ReadonlyPatient, kind: MessageKind): string {
  const { occasion } = cohortOf(campaign, patient);
  // The ledger itself knows that an invitation is outdated once its occasion is undone.
  const isOver = kind === "results" && occasion !== undefined && isUndone(occasion);
  return [patient.asking?.sequence, occasion?.until, isOver].join();
}

export interface Story {
  party: Party;
  topic: Topic;
  /** The names of the party, of the provider whom their occasion is about, and of the one whom they have. */
  values: { names: string; away?: string; provider?: string };
  /** Whom it is about, unless that goes without saying. */
  forWhom?: string;
  /** What has happened, or will. To those who can choose, it also says why they are asked. */
  news: string;
  message?: string;
  /** What becomes of cover when the leave ends. */
  afterLeave?: string;
  /** For those who can choose: until when, and what happens if they do nothing. */
  terms?: { until?: string; ifSilent: string };
}

interface Telling extends Reader, Pick<Story, "party" | "topic" | "values"> {
  /** Stands for the party. */
  first: ReadonlyPatient;
  at: string;
}

/** The texts that have a second form, for when they are about others than the reader alone. */
type Personal = { [Name in TextName]: `${Name}For` extends TextName ? Name : never }[TextName];

export const sayOf = (
  reader: Reader,
  { party, values }: Pick<Story, "party" | "values">,
  name: Personal,
  more: Record<string, string | undefined> = {},
): string => reader.words.say(isReaderAlone(reader, party) ? name : `${name}For`, { ...values, ...more });

function newsOfDeparture(telling: Telling, { date, endsAt, ending }: ReadonlyOccasion): string {
  const { words, values, first, at } = telling;
  const about = { provider: values.away, departing: values.away };
  const isSeeking = first.match === NOBODY;
  const isOver = ending !== undefined || Date.parse(endsAt ?? "") <= Date.parse(at);
  if (isOver)
    return sentences(
      words.say(ending === "called-off" ? "notLeaving" : "hasLeft", about),
      isSeeking && words.say("needsProvider"),
    );
  return sentences(
    words.say(isSeeking ? "leaving" : "isLeaving", about),
    date && words.say("lastDay", { day: words.day(date) }),
  );
}

function newsOfLeave(telling: Telling, { date, until, ending, endedAt }: ReadonlyOccasion): string {
  const { campaign, words, values, first, at } = telling;
  const isSeeking = first.match === NOBODY;
  const isAhead = date !== undefined && date > dayOf(campaign, endedAt ?? at);
  if (ending) {
    const end = ending === "done" ? "notBack" : isAhead ? "notAway" : "isBack";
    return sentences(words.say(end, values), isSeeking && words.say("needsProvider"));
  }
  const former = formerProvider(campaign, first);
  return sentences(
    date
      ? words.say(isAhead ? "awayFrom" : "awaySince", { ...values, day: words.day(date) })
      : words.say("awayNow", values),
    until ? words.say("backOn", { day: words.day(dayOf(campaign, until)) }) : words.say("backUnknown"),
    former !== NOBODY && words.say("coverEnded", { provider: providerNameOf(campaign, former) }),
    isSeeking && words.say("chooseCover"),
  );
}

function newsOfRelief(telling: Telling): string {
  const { campaign, words, values, first, at } = telling;
  if (!reliefOf(campaign, first))
    return first.status === "assigned" ? sayOf(telling, telling, "noLonger", { provider: values.away }) : "";
  if (hasSaidNo(campaign, first)) return words.say("stayed", values);
  return words.say(isOffered(campaign, first, at) ? "tooFull" : "offerEnded", values);
}

export const isOffered = (campaign: ReadonlyCampaign, patient: ReadonlyPatient, at: string): boolean =>
  isLive(campaign) && mayMove(campaign, patient, at);

/** Whether the provider has since come or gone again, so that the end of the occasion says nothing true of them. */
function isOvertaken(campaign: ReadonlyCampaign, { provider, ending }: ReadonlyOccasion): boolean {
  const { standing } = campaign.providers[provider];
  const isGone = standing === "gone" || standing === "leaving";
  return ending !== undefined && (ending === "done" ? !isGone : isGone || absenceOf(campaign, provider) !== undefined);
}

function newsOf(telling: Telling): string {
  const { campaign, words, first, topic, at } = telling;
  const { occasion } = cohortOf(campaign, first);
  if (occasion && isLongOver(occasion, at) && first.match !== NOBODY) return "";
  if (topic === "offer") return newsOfRelief(telling);
  if (topic === "cover" && occasion) return newsOfLeave(telling, occasion);
  const former = formerProvider(campaign, first);
  const loss = former !== NOBODY && sayOf(telling, telling, "noLonger", { provider: providerNameOf(campaign, former) });
  if (occasion && occasion.kind !== "relief" && !isOvertaken(campaign, occasion))
    return sentences(loss, (occasion.kind === "leave" ? newsOfLeave : newsOfDeparture)(telling, occasion));
  if (first.match !== NOBODY) return "";
  if (topic === "departure" && !occasion) return sentences(loss, reason({ ...telling, patient: first }));
  return sentences(loss, words.say(topic === "welcome" ? "welcome" : "needsProvider"));
}

/** Those who choose together have the earliest of their times. One that has passed is not named. */
function termsOf(telling: Telling): Story["terms"] {
  const { campaign, words, party, first, topic, at } = telling;
  if (isOffered(campaign, first, at)) {
    const deadline = deadlineOf(campaign, first);
    const end = deadline ? words.say("offerUntil", { deadline: words.moment(deadline) }) : words.say("offerOpen");
    return { until: sayOf(telling, telling, "keeps"), ifSilent: end };
  }
  if (first.match !== NOBODY || !isLive(campaign)) return undefined;
  const dueMs = Math.min(...party.map((member) => placingTimeMs(campaign, member)));
  if (dueMs <= Date.parse(at)) return { ifSilent: words.say("placedSoon") };
  if (!Number.isFinite(dueMs)) return { ifSilent: words.say("placedLater") };
  const deadline = words.moment(isoTime(dueMs));
  return topic === "departure"
    ? { until: words.say("until", { deadline }), ifSilent: words.say("ifSilentPlaced") }
    : { ifSilent: words.say("placedOn", { deadline }) };
}

function afterLeaveOf(telling: Telling): string | undefined {
  const { campaign, words, first, topic, values } = telling;
  if (topic !== "cover" || !isLive(campaign)) return undefined;
  return first.asking?.isStaying && first.match !== NOBODY
    ? words.say("keepsCover", values)
    : sayOf(telling, telling, "goesBack");
}

/** What staff wrote for this very occasion. The clinic's `message` may be about any departure, and is left out. */
export function staffMessageOf({ campaign, words }: Reader, patient: ReadonlyPatient): string | undefined {
  const topic = topicOf(campaign, patient);
  if (topic === "other") return undefined;
  const own = cohortOf(campaign, patient).definition.message;
  if (own || topic !== "welcome") return own;
  return words.say("welcomeMessage") || wordsFor(FALLBACK_LANGUAGE, campaign.clinic).say("welcomeMessage");
}

export function storiesOf(reader: Reader, everyone: Party, at: string): Story[] {
  const { campaign, words } = reader;
  const parties = new Map<string, ReadonlyPatient[]>();
  for (const member of everyone) {
    const key = storyKeyOf(campaign, member);
    parties.set(key, [...(parties.get(key) ?? []), member]);
  }
  const nameAt = (provider = NOBODY): string | undefined =>
    provider === NOBODY ? undefined : providerNameOf(campaign, provider);
  return Array.from(parties.values(), (party) => {
    const [first] = party;
    const { occasion } = cohortOf(campaign, first);
    const topic = topicOf(campaign, first);
    const values = { names: namesOf(reader, party), away: nameAt(occasion?.provider), provider: nameAt(first.match) };
    const telling = { ...reader, party, first, topic, values, at };
    return {
      party,
      topic,
      values,
      forWhom: isReaderAlone(reader, everyone) ? undefined : words.say("forWhom", values),
      news: newsOf(telling),
      message: staffMessageOf(reader, first),
      afterLeave: afterLeaveOf(telling),
      terms: termsOf(telling),
    };
  });
}

/** What comes before the name of the provider whom they have. Only after a departure is that one called new. */
export function namingOf(reader: Reader, story: Story): string {
  const { topic, party, values } = story;
  if (topic !== "departure") return sayOf(reader, story, topic === "cover" ? "coverIs" : "providerIs");
  const own = party[0].status === "assigned" ? "assignedProvider" : "yourProvider";
  return reader.words.say(isReaderAlone(reader, party) ? own : "providerOf", values);
}
