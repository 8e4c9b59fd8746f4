/** Whether each response got the outcome that was due. */
import type { EventData } from "@empanel/domain";
import {
  type Account,
  FIRST,
  freePlaces,
  notePerson,
  type Person,
  type Report,
  reliefAsking,
  wouldCostAPlace,
} from "./account.ts";
import { seat } from "./seating.ts";

type Decided = EventData<"response-decided">;

export interface Sent {
  responseId: string;
  patientId: string;
  choices: string[];
  with?: string[];
}

const othersOf = (response: Sent): string[] => [...new Set(response.with)].filter((id) => id !== response.patientId);

export const fingerprint = (response: Sent): string =>
  JSON.stringify([response.responseId, response.patientId, response.choices, ...othersOf(response).sort()]);

export const inWords = ({
  outcome,
  providerId,
  reason,
}: {
  outcome: string;
  providerId?: string;
  reason?: string;
}): string => `${outcome} ${providerId ?? reason ?? ""}`.trim();

const moversTo = (party: Person[], providerId: string): Person[] =>
  party.filter(({ holds }) => holds?.providerId !== providerId);

function isOpenTo(account: Account, party: Person[], providerId: string): boolean {
  const movers = moversTo(party, providerId);
  if (movers.length === 0) return true;
  return freePlaces(account, providerId) >= movers.length && !wouldCostAPlace(account, movers, providerId);
}

/** The deadlines of the rounds in which the person may answer now. */
function deadlinesOf({ phase, cohorts }: Account, person?: Person): number[] {
  if (phase !== "published") return [];
  if (person?.isLate) return [Infinity];
  const own = cohorts.get(person?.cohort ?? FIRST);
  return (own?.sharesFirstRound ? [own, cohorts.get(FIRST)] : [own]).flatMap((cohort) =>
    cohort?.isOpen ? (cohort.deadline ? Date.parse(cohort.deadline) : Infinity) : [],
  );
}

/** In an ongoing campaign one who has no provider may always choose, and a relief's offer stands until its count or end. */
function hasMissedTurn(account: Account, person: Person, { choices }: Sent, at: string): boolean {
  const { hasOpened, asked, isOpen, deadline = at } = account.cohorts.get(person.cohort) ?? {};
  if (!person.holds) return !hasOpened || asked !== undefined;
  const relief = reliefAsking(account, person);
  if (!relief || choices.length === 0 || account.rules.allowSwitching) return false;
  return !isOpen || relief.moved.size >= relief.count || Date.parse(at) > Date.parse(deadline);
}

/**
 * Once a person's published offers have lapsed, they may have seen a fresh menu, of which the log has no trace. Unless
 * the rules promise them one, such a choice may be taken or not: the plan may have meant them to have no menu.
 */
function isOnMenu(account: Account, party: Person[], choices: string[]): "yes" | "no" | "perhaps" {
  const [first] = party;
  if (party.length === 1 && choices.every((id) => first.offered.includes(id))) return "yes";
  const mayHave = ({ providers, holds }: Person, id: string): boolean =>
    providers.includes(id) || (account.ongoing !== undefined && holds?.providerId === id);
  if (choices.some((id) => party.some((person) => !mayHave(person, id)))) return "no";
  const { freshMenus } = account.rules;
  const { liveMenus, placeEveryone } = account.cohorts.get(first.cohort)?.rules ?? {};
  if (party.length > 1 || first.holds || liveMenus) return "yes";
  if (!freshMenus) return first.offered.length === 0 ? "perhaps" : "no";
  const stillGood = first.offered.filter((id) => !first.declined.includes(id) && isOpenTo(account, party, id));
  if (placeEveryone && stillGood.length === 0) return "yes";
  return stillGood.every((id) => account.filled.has(id)) ? "perhaps" : "no";
}

/** The reasons for which a response must be rejected. */
function groundsAgainst(account: Account, response: Sent, named: (Person | undefined)[], at: string): string[] {
  const party = named.filter((person) => person !== undefined);
  const maySwitch = account.rules.allowSwitching && response.choices.length > 0;
  const isTooLate = (person?: Person): boolean =>
    account.ongoing
      ? person !== undefined && hasMissedTurn(account, person, response, at)
      : !(person?.holds && maySwitch) && deadlinesOf(account, person).length === 0;
  const grounds = {
    "conflicting-id": account.contents.get(response.responseId) !== fingerprint(response),
    "campaign-closed": account.phase === "closed",
    "round-ended": account.phase !== "closed" && named.some(isTooLate),
    "unknown-patient": party.length < named.length,
    withdrawn: party.some(({ isWithdrawn }) => isWithdrawn),
    "already-matched": !maySwitch && party.some((person) => person.holds && !reliefAsking(account, person)),
    "not-on-menu": party.length === named.length && isOnMenu(account, party, response.choices) === "no",
  };
  return Object.keys(grounds).filter((reason) => grounds[reason as keyof typeof grounds]);
}

function checkVerdict(account: Account, data: Decided, at: string, report: Report): void {
  const { responseId, choices, outcome, providerId, reason = "" } = data;
  const named = [data.patientId, ...othersOf(data)].map((id) => account.people.get(id));
  const party = named.filter((person) => person !== undefined);
  const fault = `response ${responseId} was ${inWords(data)}`;
  // Older ledgers left the deadline to a timer, so a response that came after it may be rejected, and need not be.
  const isPastDeadline = (person?: Person): boolean =>
    deadlinesOf(account, person).every((end) => end < Date.parse(at));
  if (reason === "round-ended" && !account.ongoing && (account.mayBePaused || named.some(isPastDeadline))) return;

  const grounds = groundsAgainst(account, data, named, at);
  if (grounds.length > 0) {
    const overruns = outcome === "matched" && grounds[0] === "round-ended" && reliefAsking(account, party[0]);
    if (overruns) report("relief-overrun", `${fault}, though the offer of ${overruns.name} was over`);
    else if (outcome !== "rejected" || !grounds.includes(reason))
      report("wrong-outcome", `${fault}, and should be rejected: ${grounds[0]}`);
    return;
  }
  if (reason === "not-on-menu" && isOnMenu(account, party, choices) === "perhaps") return;
  const due = choices.find((id) => isOpenTo(account, party, id));
  const stays = due !== undefined && party.every((person) => reliefAsking(account, person)?.providerId === due);
  if (stays && outcome === "declined") return;
  if (due === undefined ? outcome === (choices.length === 0 ? "declined" : "unavailable") : providerId === due) return;
  if (
    providerId !== undefined &&
    freePlaces(account, providerId) > 0 &&
    wouldCostAPlace(account, moversTo(party, providerId), providerId)
  ) {
    report("held-place-taken", `${fault}, though another patient needed that place`);
  } else if (due !== undefined) {
    report("free-place-refused", `${fault}, though ${due} had a place`);
  } else {
    report("wrong-outcome", fault);
  }
}

function declinedIn(account: Account, person: Person, { shown, declined }: Decided): string[] {
  if (declined) return declined;
  // Older ledgers did not list them.
  if (!shown) return person.offered.filter((id) => person.newestMenu.includes(id) || freePlaces(account, id) > 0);
  const { liveMenus, placeEveryone, freshMenus } = account.rules;
  const couldHaveSeen = liveMenus || (placeEveryone && freshMenus) || account.joint ? person.providers : person.offered;
  return shown.filter((id) => couldHaveSeen.includes(id));
}

function applyOutcome(account: Account, data: Decided, report: Report): void {
  const person = account.people.get(data.patientId);
  if (data.outcome === "matched") {
    seat(account, { ...data, providerId: data.providerId ?? "" }, true, report);
  } else if (person && !person.holds && data.outcome !== "rejected") {
    const before = person.declined.length;
    person.declined =
      data.outcome === "declined"
        ? [...new Set([...person.declined, ...declinedIn(account, person, data)])]
        : person.declined.filter((id) => !data.choices.includes(id));
    if (person.declined.length !== before) notePerson(account, person);
  }
}

/** Nothing may come between the outcomes of those whom one response speaks for. */
export function expectNoneOwed(account: Account, report: Report): void {
  if (!account.joint) return;
  report("household-divided", `response ${account.joint.lead.responseId} has no outcome for ${account.joint.owed[0]}`);
  account.joint = undefined;
}

export function enterOutcome(account: Account, data: Decided, report: Report, at: string): void {
  const { responseId, patientId } = data;
  if (data.sentBy === undefined) {
    expectNoneOwed(account, report);
    const key = fingerprint(data);
    if ((account.outcomes.get(key) ?? "waiting") !== "waiting")
      report("two-outcomes", `response ${responseId} was decided twice`);
    account.outcomes.set(key, inWords(data));
    if (!account.contents.has(responseId)) account.contents.set(responseId, key);
    checkVerdict(account, data, account.cameAt.get(key) ?? at, report);
    account.cameAt.delete(key);
    if (data.with && data.reason !== "conflicting-id" && othersOf(data).length > 0)
      account.joint = { lead: data, owed: othersOf(data) };
  } else {
    const { lead, owed } = account.joint ?? {};
    if (owed?.shift() !== patientId || lead?.responseId !== responseId || inWords(lead) !== inWords(data)) {
      report(
        "household-divided",
        `${patientId} was ${inWords(data)}, which is not what response ${responseId} came to`,
      );
    }
  }
  applyOutcome(account, data, report);
  if (account.joint?.owed.length === 0) account.joint = undefined;
}

export function enterWaiting(account: Account, response: Sent, report: Report, at: string): void {
  if (account.contents.has(response.responseId))
    report("two-outcomes", `response ${response.responseId} was taken in twice`);
  account.contents.set(response.responseId, fingerprint(response));
  account.outcomes.set(fingerprint(response), "waiting");
  account.cameAt.set(fingerprint(response), at);
}
