/**
 * Years of an ongoing campaign, decided by the real ledger on a clock of its own. This plays all who send commands: the
 * desk, the patients, the notifier and the timers. It sets no prices, and places the silent with their first offer.
 */
import { randomBytes } from "node:crypto";
import { planActions } from "@empanel/campaigns";
import {
  type Action,
  type Campaign,
  DAY_MS,
  handle,
  householdOf,
  initialCampaign,
  isoTime,
  LIMITS,
  mayMove,
  menuOf,
  occasionAbout,
  patientWithId,
  placingTimeMs,
  planSettingsSchema,
  type RecordedEvent,
  seeksProvider,
  unfinishedOccasions,
} from "@empanel/domain";
import { createRandom } from "@empanel/matching";
import { type Doctor, FITS, inventedGroup, type Member, rowOf, withPairs } from "./invented-group.ts";

export const WEEK_MS = 7 * DAY_MS;
export const WEEKS_A_YEAR = 52;
/** Each year, as shares of the patients. */
export const YEARLY = { arrive: 0.175, leave: 0.175, changePlanOrAddress: 0.25, movedByDesk: 0.02, called: 0.02 };
/** Each year, of 30 providers. One is hired for each who leaves. */
export const OCCASIONS_A_YEAR = { departure: 2, leave: 2, relief: 2 };
export const RESPONSE_RATE = 0.5;
const STAYING_WITH_COVER = 0.05;
const RELIEVED_SHARE = 0.1;
const PLACES_PER_PATIENT = 1.15;
const RAMP_WEEKS = [1, 5, 9];
/** From the asking to the deadline, and to the end of a leave. */
const WEEKS = { deadline: 4, leave: 16 };
const ROWS_IN_A_PART = 400;

export interface Years {
  id: string;
  patients: number;
  providers: number;
  startMs: number;
  /** Hears of each command, with the events that answer it. */
  onCommand(command: { action: Action; at: string; commandId?: string; actor?: string }, events: RecordedEvent[]): void;
  /** Hears of those who join or have moved house. */
  onContacts?(members: Member[]): void;
}

function* inRuns<Item>(items: Item[], size: number): Iterable<Item[]> {
  for (let from = 0; from < items.length; from += size) yield items.slice(from, from + size);
}

export function ordinaryYears({ id, patients: size, providers: staff, startMs, onCommand, onContacts }: Years) {
  const random = createRandom(1);
  const group = inventedGroup(random);
  const campaign: Campaign = initialCampaign(id);
  const capacity = Math.ceil((PLACES_PER_PATIENT * size) / staff);
  const members = new Map<string, Member>();
  let doctors: Doctor[] = Array.from({ length: staff }, group.provider);
  /** Those who were asked, and have yet to decide whether they answer. */
  const asked = new Set<string>();
  let [nowMs, input, week] = [startMs, 0, 0];

  function send(action: Action, actor?: string): RecordedEvent[] {
    const commandId = actor && randomBytes(16).toString("base64url");
    const command = { action, at: isoTime(++nowMs), commandId, actor };
    const events: RecordedEvent[] = [];
    handle(campaign, command, input++, events);
    for (const { event } of events) {
      if (event.type === "command-refused") throw new Error(`${action.type}: ${event.data.message}`);
      if (event.type === "patient-added") asked.add(event.data.id);
      if (event.type === "patients-asked") for (const patientId of event.data.patientIds) asked.add(patientId);
    }
    onCommand(command, events);
    return events;
  }
  const byStaff = (action: Action) => send(action, `desk${random.below(8)}@clinic.example`);
  const thisWeek = (share: number) => Math.floor((share * size) / WEEKS_A_YEAR + random.next());
  const inWeeks = (weeks: number) => isoTime(nowMs + weeks * WEEK_MS);
  const idOf = (provider: number) => campaign.providers[provider].id;
  const batchOf = (some: Member[], providers = doctors) => ({
    providerIds: providers.map(({ id }) => id),
    fits: FITS,
    patients: some.map((member) => rowOf(member, providers)),
  });

  function someHousehold() {
    for (;;) {
      const patient = campaign.patients[random.below(campaign.patients.length)];
      if (patient.status !== "withdrawn") return householdOf(campaign, patient);
    }
  }

  function newHousehold(): Member[] {
    const household = group.household();
    for (const member of household) members.set(member.id, member);
    onContacts?.(household);
    return household;
  }

  function create(): void {
    const rows = [];
    while (rows.length < size) {
      const household = newHousehold().map((member) => rowOf(member, doctors));
      const providerId = doctors[household[0].providers[random.below(household[0].providers.length)]].id;
      rows.push(...household.map((row) => ({ ...row, providerId })));
    }
    const parts = [
      { providers: doctors.map(({ id }) => ({ id, name: `Dr. ${id}`, capacity })), fits: FITS },
      ...Array.from(inRuns(rows, ROWS_IN_A_PART), (patients) => ({ patients })),
    ];
    const settings = planSettingsSchema.parse({ placeEveryone: true, liveMenus: true, responseRate: RESPONSE_RATE });
    const options = { settings, hold: false, freshMenus: true, menusGiven: false, synthetic: false };
    const upload = { uploadId: "roster", parts: parts.length, notes: [], hasLinkCodes: true };
    send({ type: "create", definition: { ...options, ...upload, keepContacts: onContacts !== undefined } });
    send({ type: "set-ongoing", ongoing: { placeAfterDays: 14 }, uploadId: "roster" });
    for (const [index, part] of parts.entries())
      send({ type: "add-roster-part", uploadId: "roster", part: { index, ...part } });
    for (const action of planActions(1, [], { patients: rows.length, notes: [] })) send(action);
  }

  function keepTimers(): void {
    for (const { id: providerId, planned } of campaign.providers)
      if (planned?.length) send({ type: "start-capacity-if-due", providerId });
    for (const { definition, deadline, stage } of unfinishedOccasions(campaign)) {
      const { cohort } = definition;
      if (stage === "open" && Date.parse(deadline) <= nowMs) send({ type: "end-cohort-round", cohort, deadline });
      send({ type: "end-occasion-if-due", cohort });
    }
    const overdue = campaign.patients.filter((one) => seeksProvider(one) && placingTimeMs(campaign, one) <= nowMs);
    for (const patient of overdue) {
      const [provider] = menuOf(campaign, [patient]);
      if (provider !== undefined)
        send({ type: "place-rest", placements: [{ patientId: patient.id, providerId: idOf(provider) }] });
    }
  }

  function changeRoster(): void {
    for (let left = thisWeek(YEARLY.leave); left > 0; ) {
      // One who is drawn goes alone, or as often with their whole household.
      const household = random.shuffle([...someHousehold()]).slice(0, random.next() < 0.5 ? 1 : undefined);
      for (const { id: patientId } of household) {
        byStaff({ type: "withdraw-patient", patientId, cause: "left" });
        members.delete(patientId);
        left--;
      }
    }
    for (let left = thisWeek(YEARLY.arrive); left > 0; )
      for (const member of newHousehold()) {
        byStaff({ type: "add-patient", patient: withPairs(member, doctors) });
        left--;
      }
    const changed = new Set<Member>();
    for (const count = thisWeek(YEARLY.changePlanOrAddress); changed.size < count; ) {
      const change = random.next() < 0.5 ? group.somewhere() : { insurance: group.somePlan() };
      for (const { id } of someHousehold()) changed.add(Object.assign(members.get(id), change));
    }
    onContacts?.([...changed]);
    for (const run of inRuns([...changed], ROWS_IN_A_PART)) byStaff({ type: "update-patients", batch: batchOf(run) });
  }

  function workDesk(): void {
    for (let left = thisWeek(YEARLY.movedByDesk); left > 0; left--) {
      const [patient] = someHousehold();
      const [to] = menuOf(campaign, [patient]);
      if (to !== undefined && !seeksProvider(patient))
        byStaff({ type: "move", groups: [{ moves: [{ patientId: patient.id, to: idOf(to) }], by: "patient" }] });
    }
    for (let left = thisWeek(YEARLY.called); left > 0; left--)
      byStaff({ type: "record-call", patientId: someHousehold()[0].id, result: "no-answer" });
  }

  function hire(): void {
    const hired = group.provider();
    doctors.push(hired);
    byStaff({ type: "add-provider", provider: { id: hired.id, name: `Dr. ${hired.id}`, capacity: 0 } });
    RAMP_WEEKS.forEach((weeks, step) => {
      const places = Math.ceil((capacity * (step + 1)) / RAMP_WEEKS.length);
      byStaff({ type: "plan-capacity", providerId: hired.id, startsAt: inWeeks(weeks), capacity: places });
    });
    for (const run of inRuns([...members.values()], 10 * ROWS_IN_A_PART))
      byStaff({ type: "change-pairs", batch: batchOf(run, [hired]) });
  }

  function startOccasion(occasion: keyof typeof OCCASIONS_A_YEAR): void {
    const free = campaign.providers.filter(
      ({ standing, holders }, at) => standing === "open" && holders.size > capacity / 2 && !occasionAbout(campaign, at),
    );
    const { id: providerId, holders } = free[random.below(free.length)];
    const deadline = inWeeks(WEEKS.deadline);
    const terms = {
      departure: { date: deadline.slice(0, 10), endsAt: deadline },
      leave: { until: inWeeks(WEEKS.leave), endsAt: inWeeks(WEEKS.leave) },
      relief: { count: Math.ceil(RELIEVED_SHARE * holders.size) },
    }[occasion];
    const cohort = `${occasion}-${providerId}-${inWeeks(0).slice(0, 10)}`;
    byStaff({ type: "ask-panel", terms: { cohort, occasion, providerId, deadline, hold: false, ...terms } });
    if (occasion !== "departure") return;
    doctors = doctors.filter(({ id }) => id !== providerId);
    hire();
  }

  function mail(kind: "invitations" | "reminders" | "results"): void {
    for (const { sequence, event } of byStaff({ type: "request-messages", kind })) {
      if (event.type !== "messages-requested") continue;
      const deliveries = event.data.patientIds.map((patientId) => {
        const providerId =
          kind === "results" ? campaign.providers[patientWithId(campaign, patientId).match]?.id : undefined;
        return { patientId, kind, request: sequence, channel: "email" as const, providerId };
      });
      for (const run of inRuns(deliveries, LIMITS.namedAtOnce)) send({ type: "record-messages", deliveries: run });
    }
  }

  function answer(): void {
    for (const patientId of asked) {
      const patient = patientWithId(campaign, patientId);
      const party = householdOf(campaign, patient).filter(({ id }) => asked.delete(id));
      if (!party.includes(patient) || random.next() >= RESPONSE_RATE) continue;
      const menu = seeksProvider(patient) || mayMove(campaign, patient) ? menuOf(campaign, party) : [];
      if (menu.length === 0) continue;
      const others = party.filter((one) => one !== patient).map(({ id }) => id);
      const [choices, shown] = [[idOf(menu[random.below(Math.min(2, menu.length))])], menu.map(idOf)];
      const responseId = `web-${randomBytes(18).toString("base64url")}`;
      send({
        type: "respond",
        response: { responseId, patientId, choices, shown, with: others.length ? others : undefined },
      });
      const isCovered = patient.cohort.startsWith("leave") && !seeksProvider(patient);
      if (isCovered && random.next() < STAYING_WITH_COVER)
        send({ type: "set-staying", patientIds: [patientId], stay: true });
    }
    asked.clear();
  }

  const occasions = Object.entries(OCCASIONS_A_YEAR).flatMap(([kind, count], turn, kinds) =>
    Array.from({ length: count }, (_, at) => ({
      kind: kind as keyof typeof OCCASIONS_A_YEAR,
      week: 2 + Math.floor((WEEKS_A_YEAR * (at + turn / kinds.length)) / count),
    })),
  );

  create();
  return {
    campaign,
    /** A patient who is not in the campaign yet. */
    newcomer: () => withPairs({ ...group.household()[0], householdId: undefined }, doctors),
    playWeek(): void {
      nowMs = startMs + ++week * WEEK_MS;
      keepTimers();
      mail("reminders");
      changeRoster();
      workDesk();
      for (const due of occasions) if (due.week === week % WEEKS_A_YEAR) startOccasion(due.kind);
      mail("invitations");
      answer();
      mail("results");
    },
  };
}
