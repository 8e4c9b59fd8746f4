/** What each event changes in the account. One that bears on no promise says so, or this does not compile. */
import type { CampaignEvent, Definition, RosterPatient } from "@empanel/domain";
import { type Account, FIRST, newAccount, notePerson, type Person, type Report } from "./account.ts";
import { expectReturn, OCCASION_ENTRIES } from "./occasions.ts";
import { enterOutcome, enterWaiting, expectNoneOwed } from "./outcomes.ts";
import { PAIR_ENTRIES, setPairs } from "./pairs.ts";
import { addProvider, PROVIDER_ENTRIES } from "./providers.ts";
import { admit, type Entries, newCohort, offer, ROUND_ENTRIES } from "./rounds.ts";
import { assign, expectWholeGroup, reinstate, release, seatUnlessHeld, withdraw } from "./seating.ts";

function personOf(row: RosterPatient, providerIds: string[], cohort = FIRST): Person {
  const { id, priority = 1, householdId, quality, providerId: cameWith } = row;
  const providers = row.providers.map((position) => providerIds[position]);
  return { id, priority, householdId, cohort, providers, quality, offered: [], newestMenu: [], declined: [], cameWith };
}

function define(account: Account, definition: Definition): void {
  const { freshMenus, allowSwitching, clinic, timeZone } = definition;
  account.rules = { freshMenus, allowSwitching };
  account.timeZone = clinic?.timeZone ?? timeZone;
  account.cohorts.set(FIRST, newCohort(definition));
}

const ENTRIES: Entries = {
  ...ROUND_ENTRIES,
  ...PROVIDER_ENTRIES,
  ...PAIR_ENTRIES,
  ...OCCASION_ENTRIES,
  "campaign-created": define,
  "draft-replaced"(account, definition): void {
    Object.assign(account, newAccount(), { reservations: undefined, ongoing: undefined });
    define(account, definition);
  },
  "campaign-closed"(account): void {
    account.phase = "closed";
  },
  "switching-set"({ rules }, { allowed }): void {
    rules.allowSwitching = allowed;
  },
  "clinic-set": (account, { timeZone }) => void Object.assign(account, { timeZone }),
  "roster-part-added"(account, { providers = [], patients = [] }, report): void {
    for (const provider of providers) addProvider(account, provider);
    for (const row of patients) admit(account, personOf(row, account.providerIds), report);
  },

  "cohort-created": ({ cohorts }, definition) =>
    void cohorts.set(definition.cohort, { ...newCohort(definition), joining: [] }),
  "cohort-part-added"({ cohorts, rules }, { cohort, patients, providerIds }): void {
    Object.assign(cohorts.get(cohort) ?? {}, { asked: { ...rules } });
    for (const row of patients) cohorts.get(cohort)?.joining?.push(personOf(row, providerIds, cohort));
  },
  "patient-added"(account, { pairs, cohort, isLate, ...traits }, report): void {
    const row = { ...traits, providers: [...pairs.keys()], quality: pairs.map(({ quality }) => quality) };
    const providerIds = pairs.map(({ providerId }) => providerId);
    admit(account, { ...personOf(row, providerIds, cohort), isLate }, report);
  },
  "patients-updated"(account, { patients, providerIds }): void {
    for (const row of patients) {
      const person = account.people.get(row.id);
      if (!person) continue;
      const { priority, householdId, providers, quality } = personOf(row, providerIds);
      account.reservations?.remove(person);
      setPairs(account, Object.assign(person, { priority, householdId }), providers, quality);
    }
  },
  "patient-withdrawn": withdraw,
  "patient-reinstated": reinstate,

  "menus-refreshed": (account, { menus }) => offer(account, menus),
  "response-held": enterWaiting,
  "response-decided": enterOutcome,
  "patient-assigned": assign,
  "patient-placed"(account, data, report): void {
    const claim = data.mistake ? "move-undone" : data.listed ? "return" : undefined;
    if (claim === "return") expectReturn(account, data.patientId, data.providerId, report);
    seatUnlessHeld(account, { ...data, claim }, data.by === "patient", report);
  },
  "match-released": release,
  "no-taken-back"(account, { patientId, providerIds }): void {
    const person = account.people.get(patientId);
    if (!person) return;
    person.declined = person.declined.filter((id) => !providerIds.includes(id));
    notePerson(account, person);
  },
  "moves-started"(account, { groups }): void {
    account.moving = { groups, underWay: [] };
  },
  "moves-finished"(account, _, report): void {
    expectWholeGroup(account, report);
    account.moving = undefined;
  },

  "campaign-erased": null,
  "capacity-cut-started": null,
  "steps-staged": null,
  "steps-started": null,
  "provider-updated": null,
  "withdrawal-noted": null,
  "placing-started": null,
  "placing-finished": null,
  "prices-set": null,
  "forecast-updated": null,
  "messages-requested": null,
  "messages-recorded": null,
  "message-undelivered": null,
  "address-changed": null,
  "call-recorded": null,
  "link-revoked": null,
  "command-refused": null,
};

export function enter(account: Account, { type, data }: CampaignEvent, at: string, report: Report): void {
  if (type !== "response-decided") expectNoneOwed(account, report);
  if (account.ongoing) account.ongoing.nowMs = Date.parse(at);
  ENTRIES[type]?.(account, data as never, report, at);
}
