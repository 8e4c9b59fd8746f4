/** Each cohort's plans and rounds: who may answer, until when, and from what. */
import type { CohortDefinition, EventData, EventSchemas, Menu } from "@empanel/domain";
import {
  type Account,
  type Cohort,
  FIRST,
  freePlaces,
  notePerson,
  notePlaces,
  type Person,
  type Report,
} from "./account.ts";
import { beginAsking } from "./askings.ts";
import { seat } from "./seating.ts";

type Entry<Data> = (account: Account, data: Data, report: Report, at: string) => void;
/** By the names that events have on the topic. */
export type Entries = { [Type in keyof EventSchemas]: Entry<EventSchemas[Type]["_output"]> | null };

export function newCohort({ deadline, leaving }: Pick<CohortDefinition, "deadline" | "leaving">): Cohort {
  return { deadline, leaving, rules: {}, doubts: [], planned: [] };
}

export function admit(account: Account, person: Person, report: Report): void {
  const { id: patientId, cameWith: providerId } = person;
  account.people.set(patientId, person);
  if (providerId === undefined) {
    notePerson(account, person);
    beginAsking(account, person);
    return;
  }
  const quality = person.quality[person.providers.indexOf(providerId)] ?? 0;
  seat(account, { patientId, providerId, quality, listed: true, claim: "roster" }, false, report);
}

export function offer({ people }: Account, menus: Menu[]): void {
  for (const { patientId, providerIds } of menus) {
    const person = people.get(patientId);
    if (!person) continue;
    person.newestMenu = providerIds.filter((id) => person.providers.includes(id));
    person.offered.push(...person.newestMenu);
  }
}

const ofCohort =
  <Data extends { cohort?: string }>(enter: (cohort: Cohort, ...given: Parameters<Entry<Data>>) => void): Entry<Data> =>
  (account, data, report, at) => {
    const cohort = account.cohorts.get(data.cohort ?? FIRST);
    if (cohort) enter(cohort, account, data, report, at);
    else report("broken-log", `an event is about the cohort ${data.cohort}, which does not exist`);
  };

function endLateness({ people, ongoing }: Account, cohort = FIRST): void {
  // There, whoever has no provider may answer in any case.
  if (ongoing) return;
  for (const person of people.values()) if (person.cohort === cohort) person.isLate = false;
}

/** A ledger that names cohorts has first recorded any time that one had through the first. */
function endSharing({ cohorts }: Account): void {
  for (const cohort of cohorts.values()) cohort.sharesFirstRound = false;
}

const requestPlan = ofCohort<EventData<"plan-requested">>((cohort, account, data) => {
  const { placeEveryone, liveMenus } = data.settings;
  Object.assign(cohort, { isOpen: false, deadline: data.deadline, asked: { placeEveryone, liveMenus } });
  endLateness(account, data.cohort);
  if (data.cohort !== undefined) endSharing(account);
  else account.mayBePaused = true;
  if (data.cohort === undefined || account.phase === "unpublished") Object.assign(account.rules, cohort.asked);
  if (data.purpose === "assignment") account.phase = "closed";
});

const addMenus = ofCohort<EventData<"menus-planned">>((cohort, _, { index, menus }) => {
  cohort.planned = index === 0 ? menus : cohort.planned.concat(menus);
});

const openRound = ofCohort<EventData<"round-opened">>((cohort, account, data, report) => {
  const name = data.cohort ?? FIRST;
  if (cohort.doubts.length > 0)
    report("wrong-outcome", `${name} was published in spite of ${cohort.doubts.join(", ")}`);
  if (name === FIRST) Object.assign(account.rules, cohort.asked);
  // An older ledger gave a joining cohort the rules of the moment.
  const rules = (data.round !== undefined && cohort.asked) || { ...account.rules };
  const others = [...account.cohorts.values()].filter((other) => other !== cohort && other.hasOpened);
  const isForAll = data.cohort === undefined;
  if (isForAll) for (const other of others) Object.assign(other, { sharesFirstRound: true, rules });
  if (name === FIRST) account.mayBePaused = false;
  if (data.cohort === FIRST) endSharing(account);
  for (const person of cohort.joining || cohort.occasion ? [] : account.people.values())
    if (isForAll || person.cohort === name) Object.assign(person, { offered: [], newestMenu: [] });
  if (isForAll || others.length === 0)
    account.filled = new Set(account.providerIds.filter((id) => freePlaces(account, id) <= 0));
  for (const person of cohort.joining ?? []) admit(account, person, report);
  for (const id of (cohort.joining && cohort.leaving) ?? []) {
    account.closed.add(id);
    notePlaces(account, id);
  }
  offer(account, cohort.planned);
  Object.assign(cohort, { hasOpened: true, isOpen: true, rules, asked: undefined, joining: undefined });
  account.phase = "published";
});

const setDeadline = ofCohort<EventData<"deadline-set">>((cohort, account, { deadline, round, ...data }) => {
  const reopens = cohort.hasOpened && !cohort.isOpen && cohort.asked === undefined;
  cohort.deadline = deadline ?? undefined;
  if (reopens) cohort.isOpen = true;
  if (reopens || round !== undefined) cohort.sharesFirstRound = false;
  if (round !== undefined && data.cohort === FIRST) endSharing(account);
  endLateness(account, data.cohort);
});

const endRound = ofCohort<EventData<"round-ended">>((cohort, account, { round, cohort: name }) => {
  cohort.isOpen = false;
  if (round !== undefined && name !== undefined) endSharing(account);
});

export const ROUND_ENTRIES = {
  "doubts-raised": ofCohort<EventData<"doubts-raised">>((cohort, _, { codes }) => {
    cohort.doubts = codes;
  }),
  "doubts-accepted": ofCohort<EventData<"doubts-accepted">>((cohort, _, { codes }) => {
    cohort.doubts = cohort.doubts.filter((code) => !codes.includes(code));
  }),
  "plan-requested": requestPlan,
  "cohort-plan-requested": requestPlan,
  "menus-planned": addMenus,
  "cohort-menus-planned": addMenus,
  "plan-finished": null,
  "cohort-plan-finished": null,
  /** In older logs, a close that failed left the campaign as it was. */
  "plan-failed"(account: Account): void {
    if (account.phase === "closed") account.phase = "published";
  },
  "cohort-failed": null,
  "round-opened": openRound,
  "cohort-opened": openRound,
  "deadline-set": setDeadline,
  "cohort-deadline-set": setDeadline,
  "round-ended": endRound,
  "cohort-round-ended": endRound,
};
