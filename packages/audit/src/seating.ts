/** Who holds which place, and what every way of getting one must respect. */
import type { EventData } from "@empanel/domain";
import {
  type Account,
  type Move,
  notePerson,
  notePlaces,
  occasionOf,
  type Person,
  type Report,
  reliefAsking,
  type Vacated,
  wouldCostAPlace,
} from "./account.ts";
import { dropIfFruitless, noteOutcome } from "./askings.ts";

function unseat(account: Account, person: Person): Vacated | undefined {
  if (!person.holds) return undefined;
  const { providerId } = person.holds;
  const places = account.places.get(providerId);
  if (places) places.taken--;
  person.holds = undefined;
  notePlaces(account, providerId);
  notePerson(account, person);
  return account.ongoing && { providerId, gains: places?.gains ?? 0, wasStaying: person.isStaying };
}

interface Seat {
  patientId: string;
  providerId: string;
  quality?: number;
  /** The place that is given up in the same step. */
  from?: { providerId: string };
  overrode?: string[];
  listed?: boolean;
  /** In an ongoing campaign, why the place may be theirs already. */
  claim?: "roster" | "return" | "move-undone" | "withdrawal-undone";
}

/** Whether it is no new place. An undoing is plain while the provider has been given nobody in the patient's stead. */
function isTheirsAlready(account: Account, person: Person, { providerId, claim }: Seat, report: Report): boolean {
  if (!account.ongoing) return false;
  if (!claim) return person.holds?.providerId === providerId;
  if (claim === "roster" || claim === "return") return true;
  const vacated = claim === "move-undone" ? person.movedFrom : person.withdrawnFrom;
  const { gains, hasLeft } = account.places.get(providerId) ?? {};
  if (vacated?.providerId === providerId) return vacated.gains === gains && !hasLeft;
  report("wrong-outcome", `${person.id} got back a place with ${providerId} that they had not had`);
  return false;
}

/** Keeps what a later undoing, and a relief's count, depend on. */
function noteMove(account: Account, person: Person, { providerId, claim }: Seat, vacated?: Vacated): void {
  account.ongoing?.unasked.delete(person);
  if (claim === "return") person.asking = undefined;
  if (claim === "withdrawal-undone") return;
  noteOutcome(account, person);
  if (vacated?.providerId === providerId) return;
  const left = vacated ?? person.movedFrom;
  person.isStaying = claim === "move-undone" && Boolean(person.movedFrom?.wasStaying);
  person.movedFrom = claim ? undefined : left;
  const occasion = occasionOf(account, person);
  if (occasion?.kind !== "relief") return;
  if (providerId === occasion.providerId) occasion.moved.delete(person);
  else if (left?.providerId === occasion.providerId) occasion.moved.add(person);
}

export function seat(account: Account, data: Seat, chosen: boolean, report: Report): void {
  const { patientId, providerId, quality = Number.NaN, from, overrode, claim } = data;
  const person = account.people.get(patientId);
  const places = account.places.get(providerId);
  const isTheirs = person && isTheirsAlready(account, person, data, report);
  const pairQuality = person?.quality[person.providers.indexOf(providerId)];
  const needsNoPair = overrode?.includes("rule") || isTheirs || claim;
  if (!places || (pairQuality ?? (needsNoPair ? 0 : undefined)) !== quality) {
    report("wrong-outcome", `${patientId} with ${providerId} at quality ${quality} is not an allowed pair`);
  }
  if (person?.isWithdrawn) report("wrong-outcome", `${patientId} got ${providerId} after withdrawing`);
  if (account.closed.has(providerId) && from?.providerId !== providerId && !isTheirs)
    report("closed-provider", `${providerId} gained ${patientId}, though they take no patients`);
  let vacated: Vacated | undefined;
  if (from && from.providerId === person?.holds?.providerId) vacated = unseat(account, person);
  else if (from) report("wrong-outcome", `${patientId} gave up a place with ${from.providerId} that was not theirs`);
  if (person?.holds) report("matched-twice", `${patientId} got ${providerId} while holding ${person.holds.providerId}`);
  if (person) {
    person.holds = { providerId, quality, chosen, isListed: data.listed };
    person.declined = person.declined.filter((id) => id !== providerId);
    notePerson(account, person);
    if (account.ongoing) noteMove(account, person, data, vacated);
  }
  if (!places) return;
  places.taken++;
  notePlaces(account, providerId);
  if (isTheirs) return;
  places.gains++;
  // Those who undo a swap are not released first.
  const leaving = claim ? (account.moving?.underWay.filter((move) => move.from === providerId).length ?? 0) : 0;
  if (places.taken - leaving > places.capacity)
    report("over-capacity", `${providerId} has ${places.taken} patients for ${places.capacity} places`);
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
    const { moves = [], override, by } = moving.groups.find(({ moves }) => moves.some(isTheirs)) ?? {};
    moving.underWay = [...moves];
    const goals = new Map(moves.flatMap((move) => (move.to === null ? [] : [[move.patientId, move.to]])));
    const movers = [...goals.keys()].flatMap((id) => people.get(id) ?? []);
    const relief = by === "plan" && movers.map((one) => reliefAsking(account, one)).find(Boolean);
    if (relief && relief.moved.size >= relief.count)
      report("relief-overrun", `${patientId} was moved, though ${relief.name} had its count`);
    if (
      moves.length === 0 ||
      moves.some((move) => move.from !== (people.get(move.patientId)?.holds?.providerId ?? null))
    )
      report("wrong-outcome", `${patientId} moved with a group that was not where it was expected`);
    else if (
      !override &&
      by !== "return" &&
      by !== "mistake" &&
      wouldCostAPlace(account, movers, ({ id }) => goals.get(id) ?? "")
    )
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
  const isExempt = data.overrode?.includes("hold") || data.claim === "return" || data.claim === "move-undone";
  if (person && !isExempt && wouldCostAPlace(account, [person], data.providerId)) {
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

export function release(account: Account, data: EventData<"match-released">, report: Report): void {
  const { patientId, providerId, cause, backTo } = data;
  const { ongoing, people } = account;
  stepInGroup(account, patientId, null, report);
  const person = people.get(patientId);
  if (!person) return;
  if (
    cause === "asked"
      ? !ongoing?.releasing.delete(person)
      : cause === "mistake" && occasionOf(account, person)?.kind === "relief"
  )
    report("provider-lost", `${patientId} lost ${providerId}, who is neither leaving nor on leave`);
  const isAskedAnew = cause === "given-up" || cause === "capacity-cut";
  if (ongoing && isAskedAnew) {
    ongoing.unasked.add(person);
    person.declined = [];
  }
  if (cause === "given-up" || backTo?.hadDeclined) person.declined.push(providerId);
  const vacated = unseat(account, person);
  if (!ongoing) return;
  Object.assign(person, cause === "moved" ? { movedFrom: vacated } : { movedFrom: undefined, isStaying: false });
  noteOutcome(account, person);
}

export function withdraw(account: Account, { patientId }: EventData<"patient-withdrawn">): void {
  const person = account.people.get(patientId);
  if (!person) return;
  person.isWithdrawn = true;
  const vacated = unseat(account, person);
  notePerson(account, person);
  if (!account.ongoing) return;
  person.withdrawnFrom = vacated;
  account.ongoing.unasked.delete(person);
  dropIfFruitless(account, person);
}

export function reinstate(account: Account, data: EventData<"patient-reinstated">, report: Report): void {
  const { patientId, restored } = data;
  const person = account.people.get(patientId);
  if (person) {
    person.isWithdrawn = false;
    notePerson(account, person);
    account.ongoing?.unasked.add(person);
    if (account.ongoing && !restored) person.movedFrom = undefined;
  }
  const claim = account.ongoing && "withdrawal-undone";
  if (restored)
    seatUnlessHeld(account, { patientId, ...restored, claim }, !restored.assigned && !restored.listed, report);
}
