/** Who holds which place, and what every way of getting one must respect. */
import type { EventData } from "@empanel/domain";
import {
  type Account,
  type Move,
  notePerson,
  notePlaces,
  type Person,
  type Report,
  wouldCostAPlace,
} from "./account.ts";

export function unseat(account: Account, person: Person | undefined): void {
  if (!person?.holds) return;
  const { providerId } = person.holds;
  const places = account.places.get(providerId);
  if (places) places.taken--;
  person.holds = undefined;
  notePlaces(account, providerId);
  notePerson(account, person);
}

interface Seat {
  patientId: string;
  providerId: string;
  quality?: number;
  /** The place that is given up in the same step. */
  from?: { providerId: string };
  overrode?: string[];
}

export function seat(account: Account, data: Seat, chosen: boolean, report: Report): void {
  const { patientId, providerId, quality = Number.NaN, from, overrode } = data;
  const person = account.people.get(patientId);
  const places = account.places.get(providerId);
  const pairQuality = person?.quality[person.providers.indexOf(providerId)];
  if (!places || (pairQuality ?? (overrode?.includes("rule") ? 0 : undefined)) !== quality) {
    report("wrong-outcome", `${patientId} with ${providerId} at quality ${quality} is not an allowed pair`);
  }
  if (person?.isWithdrawn) report("wrong-outcome", `${patientId} got ${providerId} after withdrawing`);
  if (account.closed.has(providerId) && from?.providerId !== providerId)
    report("closed-provider", `${providerId} gained ${patientId}, though they take no patients`);
  if (from && from.providerId === person?.holds?.providerId) unseat(account, person);
  else if (from) report("wrong-outcome", `${patientId} gave up a place with ${from.providerId} that was not theirs`);
  if (person?.holds) report("matched-twice", `${patientId} got ${providerId} while holding ${person.holds.providerId}`);
  if (person) {
    person.holds = { providerId, quality, chosen };
    person.declined = person.declined.filter((id) => id !== providerId);
    notePerson(account, person);
  }
  if (places && ++places.taken > places.capacity) {
    report("over-capacity", `${providerId} has ${places.taken} patients for ${places.capacity} places`);
  }
  notePlaces(account, providerId);
}

/** Nothing may come between the moves of one group. */
export function expectWholeGroup({ moving }: Account, report: Report): void {
  const [left] = moving?.underWay.splice(0) ?? [];
  if (left) report("household-divided", `a group moved without ${left.patientId}`);
}

/** Takes in one patient's step, and tells whether it is of a group. A group is held to promise 10 as a whole. */
export function stepInGroup(account: Account, patientId: string, to: string | null, report: Report): boolean {
  const { moving, people } = account;
  if (!moving) return false;
  const isTheirs = (move: Move): boolean => move.patientId === patientId;
  if (!moving.underWay.some(isTheirs)) {
    expectWholeGroup(account, report);
    const { moves = [], override } = moving.groups.find(({ moves }) => moves.some(isTheirs)) ?? {};
    moving.underWay = [...moves];
    const goals = new Map(moves.flatMap((move) => (move.to === null ? [] : [[move.patientId, move.to]])));
    const movers = [...goals.keys()].flatMap((id) => people.get(id) ?? []);
    if (
      moves.length === 0 ||
      moves.some((move) => move.from !== (people.get(move.patientId)?.holds?.providerId ?? null))
    )
      report("wrong-outcome", `${patientId} moved with a group that was not where it was expected`);
    else if (!override && wouldCostAPlace(account, movers, ({ id }) => goals.get(id) ?? ""))
      report("held-place-taken", `the group of ${patientId} got a place that another patient needed`);
  }
  moving.underWay = moving.underWay.filter((move) => !isTheirs(move) || move.to !== to);
  return true;
}

/** A place that staff give, or give back. A held one needs an override that is on record. */
export function seatUnlessHeld(account: Account, data: Seat, chosen: boolean, report: Report): void {
  const person = stepInGroup(account, data.patientId, data.providerId, report)
    ? undefined
    : account.people.get(data.patientId);
  if (person && !data.overrode?.includes("hold") && wouldCostAPlace(account, [person], data.providerId)) {
    report("held-place-taken", `${data.patientId} got a place with ${data.providerId} that another patient needed`);
  }
  seat(account, data, chosen, report);
}

export function assign(account: Account, data: EventData<"patient-assigned">, report: Report): void {
  if (account.people.get(data.patientId)?.declined.includes(data.providerId)) {
    report("declined-provider", `${data.patientId} was assigned to ${data.providerId}, whom they had declined`);
  }
  seatUnlessHeld(account, data, false, report);
}
