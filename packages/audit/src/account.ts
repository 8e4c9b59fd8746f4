/** The checker's own account of one campaign, kept from the events' raw JSON. It takes only types from the domain. */
import type { EventData, Menu } from "@empanel/domain";
import { Reservations } from "./reservations.ts";

export type Report = (kind: ViolationKind, detail: string) => void;

export type ViolationKind =
  | "broken-log"
  | "no-outcome"
  | "two-outcomes"
  | "over-capacity"
  | "matched-twice"
  | "free-place-refused"
  | "held-place-taken"
  | "declined-provider"
  | "closed-provider"
  | "household-divided"
  | "wrongly-asked"
  | "not-asked"
  | "asked-twice"
  | "provider-lost"
  | "relief-overrun"
  | "wrong-return"
  | "unplanned-capacity"
  | "wrong-outcome"
  | "wrong-answer"
  | "lost-record"
  | "wrong-metrics";

export interface Held {
  providerId: string;
  quality: number;
  chosen: boolean;
  /** The roster gave it, or they went back to it. */
  isListed?: boolean;
}

/** A place that was given up, and how many its provider had gained by then. */
export interface Vacated {
  providerId: string;
  gains: number;
  /** They had asked to keep that provider after a leave. */
  wasStaying?: boolean;
}

export interface Occasion {
  name: string;
  kind: EventData<"occasion-created">["occasion"];
  providerId: string;
  endsAt?: string;
  count: number;
  members: Set<Person>;
  /** Those whom a relief has taken off the panel. */
  moved: Set<Person>;
  ending?: EventData<"occasion-ending">["ending"];
  endedMs?: number;
}

export interface Asking {
  cohort: string;
  atMs: number;
  timeZone: string;
  relief?: Occasion;
  place?: Held;
  placedMs?: number;
  isDropped?: boolean;
}

export interface Ongoing {
  nowMs: number;
  /** Per provider, the occasion that is a draft or under way. */
  unfinished: Map<string, Occasion>;
  /** Before the command ends, the first must have given up their provider, and the second must have been asked. */
  releasing: Set<Person>;
  unasked: Set<Person>;
  askings: Asking[];
}

export interface Places {
  capacity: number;
  taken: number;
  /** Counts the patients whom Empanel has given a new place here. */
  gains: number;
  /** The planned capacities, by the time of their start. */
  later: Map<number, number>;
  hasLeft?: boolean;
}

export interface Person {
  id: string;
  priority: number;
  householdId?: string;
  cohort: string;
  providers: string[];
  quality: number[];
  /** All offers of this round, and those of the newest menu. */
  offered: string[];
  newestMenu: string[];
  declined: string[];
  holds?: Held;
  isWithdrawn?: boolean;
  /** They joined after their round, and may answer until their cohort is given another or a new deadline. */
  isLate?: boolean;
  /** The rest are of an ongoing campaign. First, the provider whom the roster gave them. */
  cameWith?: string;
  asking?: Asking;
  isStaying?: boolean;
  movedFrom?: Vacated;
  withdrawnFrom?: Vacated;
}

export const FIRST = "first";

export interface Rules {
  placeEveryone?: boolean;
  liveMenus?: boolean;
}

export interface Cohort {
  hasOpened?: boolean;
  isOpen?: boolean;
  deadline?: string;
  /** Those of its menus, and those that its draft asks for. */
  rules: Rules;
  asked?: Rules;
  /** Those that nobody has accepted. */
  doubts: string[];
  /** Absent once they are in the campaign. */
  joining?: Person[];
  leaving?: string[];
  planned: Menu[];
  /** In older logs, a new round of the first cohort gave time to the others too. */
  sharesFirstRound?: boolean;
  occasion?: Occasion;
}

export type Move = EventData<"moves-started">["groups"][number]["moves"][number];

export interface Account {
  phase: "unpublished" | "published" | "closed";
  /** Older ledgers took no response of any cohort while the first had a draft. */
  mayBePaused?: boolean;
  rules: Rules & { freshMenus?: boolean; allowSwitching?: boolean };
  providerIds: string[];
  places: Map<string, Places>;
  /** Promise 16: the providers who must gain nobody. */
  closed: Set<string>;
  /** The providers who have had no place left at some time in a round that is still on. */
  filled: Set<string>;
  people: Map<string, Person>;
  cohorts: Map<string, Cohort>;
  /** The groups of a move, and those of the one that has begun who have yet to arrive. */
  moving?: { groups: EventData<"moves-started">["groups"]; underWay: Move[] };
  /** Per response id, the content that came first. */
  contents: Map<string, string>;
  /** Per response that waits, when it came. That is the time which is held against the deadline. */
  cameAt: Map<string, string>;
  /** Per id and content, the outcome, or "waiting". */
  outcomes: Map<string, string>;
  /** A response whose outcome is still owed to some of those it speaks for. */
  joint?: { lead: EventData<"response-decided">; owed: string[] };
  /** Kept from the first time that a held place is in question. */
  reservations?: Reservations<Person>;
  ongoing?: Ongoing;
  timeZone?: string;
}

export function newAccount(): Account {
  return {
    phase: "unpublished",
    rules: {},
    providerIds: [],
    places: new Map(),
    filled: new Set(),
    closed: new Set(),
    people: new Map(),
    cohorts: new Map(),
    contents: new Map(),
    cameAt: new Map(),
    outcomes: new Map(),
  };
}

export const occasionOf = ({ cohorts }: Account, { cohort }: Person): Occasion | undefined =>
  cohorts.get(cohort)?.occasion;

/** The relief that asked the person, while they are still on the panel that it is about. */
export function reliefAsking(account: Account, person: Person): Occasion | undefined {
  const occasion = occasionOf(account, person);
  return occasion?.kind === "relief" && occasion.providerId === person.holds?.providerId ? occasion : undefined;
}

/** It is negative for a panel that is over its limit. */
export function freePlaces({ places, closed }: Account, providerId: string): number {
  const { capacity = 0, taken = 0 } = places.get(providerId) ?? {};
  return closed.has(providerId) ? 0 : capacity - taken;
}

const optionsOf = ({ providers, declined }: Person): string[] => providers.filter((id) => !declined.includes(id));

/** Follows any change to the person. */
export function notePerson({ reservations }: Account, person: Person): void {
  reservations?.remove(person);
  if (!person.holds && !person.isWithdrawn) reservations?.add(person, optionsOf(person));
}

export function notePlaces(account: Account, providerId: string): void {
  if (freePlaces(account, providerId) <= 0) account.filled.add(providerId);
  account.reservations?.setPlaces(providerId, Math.max(0, freePlaces(account, providerId)));
}

/** Promise 10: whether these people, by going to their providers, would leave fewer placed at or above some priority. */
export function wouldCostAPlace(account: Account, movers: Person[], to: string | ((one: Person) => string)): boolean {
  if (!account.rules.placeEveryone) return false;
  if (!account.reservations) {
    account.reservations = new Reservations();
    for (const id of account.places.keys()) notePlaces(account, id);
    for (const person of [...account.people.values()].sort((a, b) => b.priority - a.priority))
      notePerson(account, person);
  }
  const { reservations } = account;
  const seekers = movers.filter(({ holds }) => !holds);
  const changes = new Map<string, number>();
  const change = (id: string, by: number): unknown => changes.set(id, (changes.get(id) ?? 0) + by);
  for (const person of movers) {
    change(typeof to === "string" ? to : to(person), -1);
    if (person.holds && !account.closed.has(person.holds.providerId)) change(person.holds.providerId, 1);
  }

  const gains = reservations.gainsOf(() => {
    for (const person of seekers) reservations.remove(person);
    for (const [id, change] of changes) reservations.setPlaces(id, Math.max(0, freePlaces(account, id) + change));
  });
  for (const id of changes.keys()) notePlaces(account, id);
  for (const person of seekers) notePerson(account, person);

  for (const { priority } of seekers) gains.set(priority, (gains.get(priority) ?? 0) + 1);
  let atOrAbove = 0;
  for (const [, gain] of [...gains].sort(([a], [b]) => b - a)) {
    atOrAbove += gain;
    if (atOrAbove < 0) return true;
  }
  return false;
}
