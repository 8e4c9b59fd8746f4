/** The figures of an ongoing campaign: a record of each time that a patient was asked, added up only when they are wanted. */
import type { Account, Asking, Ongoing, Person } from "./account.ts";

const CORRECTIONS_MS = 30 * 24 * 60 * 60 * 1000;

/** The person's newest asking, unless it has been over for too long to be corrected. */
function correctable({ nowMs }: Ongoing, { asking }: Person): Asking | undefined {
  const overSince = asking?.placedMs ?? asking?.relief?.endedMs ?? nowMs;
  return nowMs - overSince <= CORRECTIONS_MS ? asking : undefined;
}

/** An asking that is cut short with nothing to show counts nowhere. */
export function dropIfFruitless({ ongoing }: Account, person: Person): void {
  const asking = ongoing && correctable(ongoing, person);
  if (asking && !asking.place) asking.isDropped = true;
  person.asking = undefined;
}

export function beginAsking(account: Account, person: Person): void {
  const { ongoing, cohorts, timeZone = "UTC" } = account;
  if (!ongoing) return;
  // To stay is a relief's usual outcome.
  if (!person.asking?.relief) dropIfFruitless(account, person);
  const { occasion } = cohorts.get(person.cohort) ?? {};
  const relief = occasion?.kind === "relief" ? occasion : undefined;
  person.asking = { cohort: person.cohort, atMs: ongoing.nowMs, timeZone, relief };
  ongoing.askings.push(person.asking);
}

/** Follows a change of the person's provider. */
export function noteOutcome({ ongoing }: Account, person: Person): void {
  const asking = ongoing && correctable(ongoing, person);
  if (!asking) return;
  const { holds } = person;
  asking.place = holds?.isListed || holds?.providerId === asking.relief?.providerId ? undefined : holds;
  asking.placedMs = asking.place ? (asking.placedMs ?? ongoing.nowMs) : undefined;
}

/** By names such as `matched`, `cohorts.first.matched` and `months.2027-01.matched`. */
export function recountAskings({ askings }: Ongoing): Record<string, number> {
  const calendars = new Map<string, Intl.DateTimeFormat>();
  const sums = new Map([["", { patients: 0, matched: 0, assigned: 0, quality: 0 }]]);
  for (const { cohort, atMs, timeZone, place, isDropped } of askings) {
    const calendar =
      calendars.get(timeZone) ?? new Intl.DateTimeFormat("en-US", { timeZone, year: "numeric", month: "2-digit" });
    calendars.set(timeZone, calendar);
    const [month, year] = calendar.format(atMs).split("/");
    for (const prefix of ["", `cohorts.${cohort}.`, `months.${year}-${month}.`]) {
      const sum = sums.get(prefix) ?? { patients: 0, matched: 0, assigned: 0, quality: 0 };
      sums.set(prefix, sum);
      if (!isDropped) sum.patients++;
      if (place) sum[place.chosen ? "matched" : "assigned"]++;
      if (place?.chosen) sum.quality += place.quality;
    }
  }
  const counts: Record<string, number> = {};
  for (const [prefix, { quality, ...sum }] of sums) {
    const rates = { matchRate: sum.matched / (sum.patients || 1), matchQuality: quality / (sum.patients || 1) };
    for (const [name, count] of Object.entries({ ...sum, ...rates })) counts[prefix + name] = count;
  }
  return counts;
}
