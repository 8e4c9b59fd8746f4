/** What each event changes in the account. An event that is not listed bears on no promise. */
import type { CampaignEvent, EventData, EventType, Menu, NewProvider, RosterPatient } from "@empanel/domain";
import {
  type Account,
  freePlaces,
  newAccount,
  notePerson,
  notePlaces,
  type Person,
  type Report,
  type Window,
} from "./account.ts";
import { enterOutcome, enterWaiting, expectNoneOwed } from "./outcomes.ts";
import { assign, seatUnlessHeld, unseat } from "./seating.ts";

type Entry<Type extends EventType> = (account: Account, data: EventData<Type>, report: Report, at: string) => void;

function personOf(row: RosterPatient, providerIds: string[], cohort?: string): Person {
  const { id, priority = 1, householdId, quality } = row;
  const providers = row.providers.map((position) => providerIds[position]);
  return { id, priority, householdId, cohort, providers, quality, offered: [], newestMenu: [], declined: [] };
}

function admit(account: Account, person: Person): void {
  account.people.set(person.id, person);
  notePerson(account, person);
}

function addProvider(account: Account, { id, capacity }: NewProvider): void {
  account.providerIds.push(id);
  account.places.set(id, { capacity, taken: 0 });
  notePlaces(account, id);
}

function offer({ people }: Account, menus: Menu[]): void {
  for (const { patientId, providerIds } of menus) {
    const person = people.get(patientId);
    if (!person) continue;
    person.newestMenu = providerIds.filter((id) => person.providers.includes(id));
    person.offered.push(...person.newestMenu);
  }
}

const withPart = (planned: Menu[], { index, menus }: EventData<"menus-planned">): Menu[] =>
  index === 0 ? menus : planned.concat(menus);

function setWithdrawn(account: Account, patientId: string, isWithdrawn: boolean): void {
  const person = account.people.get(patientId);
  if (!person) return;
  person.isWithdrawn = isWithdrawn;
  unseat(account, person);
  notePerson(account, person);
}

function changeCohort({ cohorts }: Account, name: string, change: Partial<Window>): void {
  Object.assign(cohorts.get(name) ?? {}, change);
}

function expectNoDoubts({ doubts }: Account, cohort: string | undefined, report: Report): void {
  const open = doubts.get(cohort) ?? [];
  if (open.length > 0) report("wrong-outcome", `${cohort ?? "the draft"} was published in spite of ${open.join(", ")}`);
}

const ENTRIES: { [Type in EventType]?: Entry<Type> } = {
  "campaign-created"({ rules }, { freshMenus, allowSwitching }): void {
    Object.assign(rules, { freshMenus, allowSwitching });
  },
  "draft-replaced"(account, { freshMenus, allowSwitching }): void {
    Object.assign(account, newAccount(), { reservations: undefined, rules: { freshMenus, allowSwitching } });
  },
  "doubts-raised"({ doubts }, { cohort, codes }): void {
    doubts.set(cohort, codes);
  },
  "doubts-accepted"({ doubts }, { cohort, codes }): void {
    doubts.set(cohort, doubts.get(cohort)?.filter((code) => !codes.includes(code)) ?? []);
  },
  "switching-set"({ rules }, { allowed }): void {
    rules.allowSwitching = allowed;
  },
  "roster-part-added"(account, { providers = [], patients = [] }): void {
    for (const provider of providers) addProvider(account, provider);
    for (const row of patients) admit(account, personOf(row, account.providerIds));
  },
  "provider-added": addProvider,
  "capacity-changed"(account, { providerId, capacity }, report): void {
    const places = account.places.get(providerId);
    if (!places) return;
    places.capacity = capacity;
    if (places.taken > capacity) report("over-capacity", `${providerId} was cut below its matches`);
    notePlaces(account, providerId);
  },

  "patient-added"(account, { pairs, cohort, ...traits }): void {
    const row = { ...traits, providers: [...pairs.keys()], quality: pairs.map(({ quality }) => quality) };
    admit(
      account,
      personOf(
        row,
        pairs.map(({ providerId }) => providerId),
        cohort,
      ),
    );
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

  "plan-requested"(account, { purpose, deadline, settings: { placeEveryone, liveMenus } }): void {
    account.phase = purpose === "assignment" ? "closed" : "unpublished";
    Object.assign(account.window, { isOpen: false, deadline });
    Object.assign(account.rules, { placeEveryone, liveMenus });
  },
  "menus-planned"(account, part): void {
    account.planned = withPart(account.planned, part);
  },
  "plan-failed"(account): void {
    account.phase = "unpublished";
  },
  "round-opened"(account, { round }, report): void {
    expectNoDoubts(account, undefined, report);
    account.phase = "published";
    Object.assign(account.window, { isOpen: true, round });
    for (const person of account.people.values()) Object.assign(person, { offered: [], newestMenu: [] });
    account.filled = new Set(account.providerIds.filter((id) => freePlaces(account, id) <= 0));
    offer(account, account.planned);
  },
  "menus-refreshed": (account, { menus }) => offer(account, menus),
  "deadline-set"({ window }, { deadline }): void {
    window.deadline = deadline ?? undefined;
  },
  "round-ended"({ window }): void {
    window.isOpen = false;
  },
  "campaign-closed"(account): void {
    account.phase = "closed";
  },

  "cohort-created"({ cohorts, doubts }, { cohort, deadline }): void {
    doubts.delete(cohort);
    cohorts.set(cohort, { isOpen: false, deadline, round: 0, drafted: [], planned: [] });
  },
  "cohort-part-added"({ cohorts }, { cohort, patients, providerIds }): void {
    for (const row of patients) cohorts.get(cohort)?.drafted.push(personOf(row, providerIds, cohort));
  },
  "cohort-menus-planned"({ cohorts }, part): void {
    const cohort = cohorts.get(part.cohort);
    if (cohort) cohort.planned = withPart(cohort.planned, part);
  },
  "cohort-opened"(account, { cohort }, report): void {
    expectNoDoubts(account, cohort, report);
    const { drafted = [], planned = [] } = account.cohorts.get(cohort) ?? {};
    for (const person of drafted) admit(account, person);
    offer(account, planned);
    changeCohort(account, cohort, { isOpen: true, round: account.window.round });
  },
  "cohort-deadline-set"(account, { cohort, deadline }): void {
    const { isOpen, round } = account.cohorts.get(cohort) ?? {};
    const reopening = round && !isOpen ? { isOpen: true, round: account.window.round } : {};
    changeCohort(account, cohort, { deadline: deadline ?? undefined, ...reopening });
  },
  "cohort-round-ended": (account, { cohort }) => changeCohort(account, cohort, { isOpen: false }),

  "response-held": enterWaiting,
  "response-decided": enterOutcome,
  "patient-assigned": assign,
  "patient-placed": (account, data, report) => seatUnlessHeld(account, data, false, report),
  "match-released"(account, { patientId, providerId, cause }): void {
    const person = account.people.get(patientId);
    if (cause === "given-up") person?.declined.push(providerId);
    unseat(account, person);
  },
};

export function enter(account: Account, { type, data }: CampaignEvent, at: string, report: Report): void {
  if (type !== "response-decided") expectNoneOwed(account, report);
  (ENTRIES[type] as Entry<EventType> | undefined)?.(account, data, report, at);
}
