/** Who holds which place, and what every way of getting one must respect. */
import type { EventData } from "@empanel/domain";
import { type Account, notePerson, notePlaces, type Person, type Report, wouldCostAPlace } from "./account.ts";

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

/** A place that staff give, or give back. A held one needs an override that is on record. */
export function seatUnlessHeld(account: Account, data: Seat, chosen: boolean, report: Report): void {
  const person = account.people.get(data.patientId);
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
