/** Whom a departure, a leave or a relief may ask, and what must have become of them. */
import type { EventData } from "@empanel/domain";
import {
  type Account,
  FIRST,
  notePerson,
  type Occasion,
  type Ongoing,
  occasionOf,
  type Person,
  type Report,
} from "./account.ts";
import { beginAsking } from "./askings.ts";
import { type Entries, newCohort } from "./rounds.ts";

const hasBegun = ({ cohorts }: Account, { name }: Occasion): boolean => Boolean(cohorts.get(name)?.hasOpened);

function absenceFrom(account: Account, { unfinished }: Ongoing, providerId: string): Occasion | undefined {
  const occasion = unfinished.get(providerId);
  return occasion && occasion.kind !== "relief" && !occasion.ending && hasBegun(account, occasion)
    ? occasion
    : undefined;
}

/** Why the person should not be asked in this cohort, if there is a reason. */
function faultOfAsking(
  account: Account,
  ongoing: Ongoing,
  person: Person,
  { cohort, released }: EventData<"patients-asked">,
): Parameters<Report> | undefined {
  const { id, holds } = person;
  const [asking, own] = [account.cohorts.get(cohort)?.occasion, occasionOf(account, person)];
  const absence = holds && absenceFrom(account, ongoing, holds.providerId);
  const isCovered = own?.kind === "leave" && !own.ending && !(person.isStaying && absence);
  const isBusy = own && !own.ending && account.cohorts.get(own.name)?.isOpen;
  if (person.isWithdrawn) return ["wrongly-asked", `${id} was asked after withdrawing`];
  if (asking?.kind === "relief" ? isCovered || isBusy : isCovered && cohort !== own.name)
    return ["asked-twice", `${id} was asked for ${cohort} in the middle of ${person.cohort}`];
  if (asking?.kind === "relief") {
    if (released) return ["provider-lost", `${id} lost their provider by being asked for the relief ${cohort}`];
    return holds?.providerId === asking.providerId && !asking.ending
      ? undefined
      : ["wrongly-asked", `${id} was asked for the relief ${cohort}, which is not about them`];
  }
  if (!holds)
    return cohort === FIRST || cohort === person.cohort
      ? undefined
      : ["wrongly-asked", `${id} was asked for ${cohort}, and was not on that panel`];
  const isRight = absence ? isCovered || cohort === absence.name : account.places.get(holds.providerId)?.hasLeft;
  return isRight && released ? undefined : ["wrongly-asked", `${id} of ${holds.providerId} was asked for ${cohort}`];
}

function ask(account: Account, data: EventData<"patients-asked">, report: Report): void {
  const { ongoing, people, cohorts } = account;
  if (!ongoing || !cohorts.has(data.cohort)) {
    report("broken-log", `patients were asked for ${data.cohort}, which is no cohort of an ongoing campaign`);
    return;
  }
  for (const person of data.patientIds.flatMap((id) => people.get(id) ?? [])) {
    const fault = faultOfAsking(account, ongoing, person, data);
    if (fault) report(...fault);
    occasionOf(account, person)?.members.delete(person);
    Object.assign(person, { cohort: data.cohort, isStaying: false, movedFrom: undefined });
    occasionOf(account, person)?.members.add(person);
    if (person.holds) person.declined = [];
    if (data.released) ongoing.releasing.add(person);
    ongoing.unasked.delete(person);
    notePerson(account, person);
    beginAsking(account, person);
  }
}

/** When a departure is called off, those who chose another provider keep them. */
function mustGoBack({ kind, ending }: Occasion, { holds, isStaying, isWithdrawn }: Person): boolean {
  if (isWithdrawn || ending === undefined || ending === "done") return false;
  return !holds || (kind === "leave" ? !isStaying : !holds.chosen && !holds.isListed);
}

export function expectReturn(account: Account, patientId: string, providerId: string, report: Report): void {
  const person = account.people.get(patientId);
  const occasion = person && occasionOf(account, person);
  if (occasion?.providerId !== providerId || occasion.endedMs !== undefined || !person || !mustGoBack(occasion, person))
    report("wrong-return", `${patientId} was sent back to ${providerId}, and should not have been`);
}

function isEndedEarly(account: Account, occasion: Occasion, nowMs: number): boolean {
  const { name, kind, providerId, ending, endsAt = "", moved, count } = occasion;
  if (kind === "leave") return ending === "called-off";
  if (account.places.get(providerId)?.hasLeft) return false;
  if (kind === "relief") return ending !== "done" || (moved.size < count && account.cohorts.get(name)?.isOpen === true);
  return ending !== "called-off" && !(Date.parse(endsAt) <= nowMs);
}

/** What the events of one command must leave behind. */
export function expectSettled(account: Account, report: Report): void {
  const { ongoing, phase, places, closed } = account;
  if (!ongoing || phase === "closed") return;
  for (const occasion of ongoing.unfinished.values()) {
    const { name, kind, providerId, ending, moved, count } = occasion;
    const taken = places.get(providerId)?.taken ?? 0;
    if (ending) report("wrong-outcome", `${name} began to end, and did not`);
    else if (!hasBegun(account, occasion)) continue;
    else if (kind === "relief") {
      if (moved.size >= count) report("relief-overrun", `${name} goes on, though ${moved.size} of ${count} have moved`);
    } else if (taken > 0) report("not-asked", `${name} has not asked ${taken} of the patients of ${providerId}`);
    else if (!closed.has(providerId)) report("closed-provider", `${providerId} takes patients during ${name}`);
  }
  for (const waiting of [ongoing.releasing, ongoing.unasked]) {
    if (waiting.size === 0) continue;
    const fault =
      waiting === ongoing.unasked ? "has no provider, and was not asked" : "was to be released, and was not";
    for (const { id } of waiting) report("not-asked", `${id} ${fault}`);
    waiting.clear();
  }
}

export const OCCASION_ENTRIES = {
  "ongoing-set"(account): void {
    const [releasing, unasked] = [new Set<Person>(), new Set<Person>()];
    account.ongoing ??= { nowMs: 0, unfinished: new Map(), releasing, unasked, askings: [] };
  },
  "occasion-created"({ ongoing, cohorts }, terms, report): void {
    const { cohort: name, occasion: kind, providerId, endsAt, count = 0 } = terms;
    if (ongoing?.unfinished.has(providerId) || cohorts.has(name))
      report("asked-twice", `${name} is about ${providerId}, whose patients are being asked already`);
    const occasion: Occasion = { name, kind, providerId, endsAt, count, members: new Set(), moved: new Set() };
    cohorts.set(name, { ...newCohort(terms), occasion });
    ongoing?.unfinished.set(providerId, occasion);
  },
  "cohort-discarded"({ ongoing, cohorts }, { cohort }): void {
    const { occasion } = cohorts.get(cohort) ?? {};
    if (occasion) ongoing?.unfinished.delete(occasion.providerId);
    cohorts.delete(cohort);
  },
  "patients-asked": ask,
  "staying-set"({ people }, { patientIds, stay }): void {
    for (const person of patientIds.flatMap((id) => people.get(id) ?? [])) person.isStaying = stay;
  },
  // Staff may end a leave on any day.
  "return-moved": null,
  "occasion-ending"(account, { cohort, ending }, report, at): void {
    const { occasion } = account.cohorts.get(cohort) ?? {};
    if (occasion) occasion.ending = ending;
    if (!occasion || isEndedEarly(account, occasion, Date.parse(at)))
      report("wrong-outcome", `${cohort} ended as ${ending}, for which there was no reason`);
  },
  "occasion-ended"({ ongoing, cohorts }, { cohort }, report, at): void {
    const { occasion } = cohorts.get(cohort) ?? {};
    if (!occasion) return;
    for (const person of occasion.members)
      if (person.holds?.providerId !== occasion.providerId && mustGoBack(occasion, person))
        report("wrong-return", `${person.id} did not go back to ${occasion.providerId} at the end of ${cohort}`);
    occasion.endedMs = Date.parse(at);
    occasion.members.clear();
    ongoing?.unfinished.delete(occasion.providerId);
  },
} satisfies Partial<Entries>;
