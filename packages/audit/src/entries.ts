/** What each event changes in the account. One that bears on no promise says so, or this does not compile. */
import type { CampaignEvent, Definition, NewProvider, RosterPatient } from "@empanel/domain";
import { type Account, FIRST, newAccount, notePerson, notePlaces, type Person, type Report } from "./account.ts";
import { enterOutcome, enterWaiting, expectNoneOwed } from "./outcomes.ts";
import { admit, type Entries, newCohort, offer, ROUND_ENTRIES } from "./rounds.ts";
import { assign, expectWholeGroup, seatUnlessHeld, stepInGroup, unseat } from "./seating.ts";

function personOf(row: RosterPatient, providerIds: string[], cohort = FIRST): Person {
  const { id, priority = 1, householdId, quality } = row;
  const providers = row.providers.map((position) => providerIds[position]);
  return { id, priority, householdId, cohort, providers, quality, offered: [], newestMenu: [], declined: [] };
}

function addProvider(account: Account, { id, capacity }: NewProvider): void {
  account.providerIds.push(id);
  account.places.set(id, { capacity, taken: 0 });
  notePlaces(account, id);
}

function setWithdrawn(account: Account, patientId: string, isWithdrawn: boolean): void {
  const person = account.people.get(patientId);
  if (!person) return;
  person.isWithdrawn = isWithdrawn;
  unseat(account, person);
  notePerson(account, person);
}

function define(account: Account, definition: Definition): void {
  const { freshMenus, allowSwitching } = definition;
  account.rules = { freshMenus, allowSwitching };
  account.cohorts.set(FIRST, newCohort(definition));
}

const ENTRIES: Entries = {
  "ongoing-set": null,
  "occasion-created": null,
  "return-moved": null,
  "occasion-ending": null,
  "occasion-ended": null,
  "patients-asked": null,
  "staying-set": null,
  "capacity-planned": null,
  "pairs-changed": null,
  "pairs-archived": null,
  ...ROUND_ENTRIES,
  "campaign-created": define,
  "draft-replaced"(account, definition): void {
    Object.assign(account, newAccount(), { reservations: undefined });
    define(account, definition);
  },
  "campaign-closed"(account): void {
    account.phase = "closed";
  },
  "switching-set"({ rules }, { allowed }): void {
    rules.allowSwitching = allowed;
  },
  "roster-part-added"(account, { providers = [], patients = [] }): void {
    for (const provider of providers) addProvider(account, provider);
    for (const row of patients) admit(account, personOf(row, account.providerIds));
  },
  "provider-added": addProvider,
  "standing-changed"(account, { providerId, standing }): void {
    if (standing === "open") account.closed.delete(providerId);
    else account.closed.add(providerId);
    notePlaces(account, providerId);
  },
  "capacity-changed"(account, { providerId, capacity }, report): void {
    const places = account.places.get(providerId);
    if (!places) return;
    places.capacity = capacity;
    if (places.taken > capacity) report("over-capacity", `${providerId} was cut below its matches`);
    notePlaces(account, providerId);
  },

  "cohort-created": ({ cohorts }, definition) =>
    void cohorts.set(definition.cohort, { ...newCohort(definition), joining: [] }),
  "cohort-part-added"({ cohorts, rules }, { cohort, patients, providerIds }): void {
    Object.assign(cohorts.get(cohort) ?? {}, { asked: { ...rules } });
    for (const row of patients) cohorts.get(cohort)?.joining?.push(personOf(row, providerIds, cohort));
  },
  "cohort-discarded": ({ cohorts }, { cohort }) => void cohorts.delete(cohort),
  "patient-added"(account, { pairs, cohort, isLate, ...traits }): void {
    const row = { ...traits, providers: [...pairs.keys()], quality: pairs.map(({ quality }) => quality) };
    const providerIds = pairs.map(({ providerId }) => providerId);
    admit(account, { ...personOf(row, providerIds, cohort), isLate });
  },
  "patients-updated"(account, { patients, providerIds }): void {
    for (const row of patients) {
      const before = account.people.get(row.id);
      if (!before) continue;
      const { priority, householdId, providers, quality } = personOf(row, providerIds);
      const [offered, newestMenu] = [before.offered, before.newestMenu].map((menu) =>
        menu.filter((id) => providers.includes(id)),
      );
      account.reservations?.remove(before);
      admit(account, { ...before, priority, householdId, providers, quality, offered, newestMenu });
    }
  },
  "patient-withdrawn": (account, { patientId }) => setWithdrawn(account, patientId, true),
  "patient-reinstated"(account, { patientId, restored }, report): void {
    setWithdrawn(account, patientId, false);
    if (restored) seatUnlessHeld(account, { patientId, ...restored }, !restored.assigned, report);
  },

  "menus-refreshed": (account, { menus }) => offer(account, menus),
  "response-held": enterWaiting,
  "response-decided": enterOutcome,
  "patient-assigned": assign,
  "patient-placed": (account, data, report) => seatUnlessHeld(account, data, data.by === "patient", report),
  "match-released"(account, { patientId, providerId, cause, backTo }, report): void {
    stepInGroup(account, patientId, null, report);
    const person = account.people.get(patientId);
    if (cause === "given-up" || backTo?.hadDeclined) person?.declined.push(providerId);
    unseat(account, person);
  },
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
  "clinic-set": null,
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
  ENTRIES[type]?.(account, data as never, report, at);
}
