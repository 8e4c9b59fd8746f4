/** Small random ongoing campaigns, in which everything happens over a year or two. */
import { createRandom } from "@empanel/matching";
import {
  type Action,
  DAY_MS,
  householdOf,
  isoTime,
  MESSAGE_KINDS,
  mayMove,
  menuOf,
  owedBy,
  PANEL_OCCASIONS,
  planSettingsSchema,
  seeksProvider,
  unfinishedOccasions,
} from "../src/index.ts";
import { creation, given, move, planned } from "./script.ts";

const STEPS = 40;
/** Brute force must get through them. */
const MOST_PATIENTS = 12;
const MOST_EVENTS = 5000;

/** Plays one campaign, and calls `around` with each action, a function that carries it out, and the time. */
export function playRandomYear(seed: number, around = (_action, _campaign, act, _at) => act()) {
  const random = createRandom(seed);
  const pick = (items) => items[random.below(items.length)];
  const chance = (share: number) => random.next() < share;
  const some = (items, share: number) => items.filter(() => chance(share));
  const { campaign, log, when, clock } = given();
  const inDays = (most: number) => isoTime(Date.parse(clock.at) + (1 + random.below(most)) * DAY_MS);

  const providerIds = ["A", "B", "C"];
  const providerId = () => pick(providerIds);
  const pairsOf = (id: string, share = 0.75) => {
    const providers = some([...providerIds.keys()], share);
    const each = (value) => providers.map(value);
    const details = {
      miles: pick([undefined, each(() => pick([null, 1, 2.5]))]),
      fits: pick([undefined, each(() => random.below(2))]),
    };
    return { id, providers, quality: each(() => random.below(10) / 10), ...details };
  };
  const row = (id: string, listed = 0) => ({
    ...pairsOf(id),
    priority: 1 + random.below(1 + (seed % 3)),
    householdId: pick(["H1", "H2", undefined, undefined]),
    providerId: chance(listed) ? providerId() : undefined,
  });
  const fits = [[], [{ kind: "gender" }]];
  const batchOf = (patients) => ({ providerIds: [...providerIds], fits, patients });

  const settings = planSettingsSchema.parse({ menuSize: 2, placeEveryone: true, liveMenus: true, responseRate: 0.5 });
  const flags = { menusGiven: false, allowSwitching: seed % 4 === 0, timeZone: pick([undefined, "Pacific/Auckland"]) };
  const rows = ["P1", "P2", "P3", "P4", "P5", "P6", "P7", "P8"].map((id) => row(id, 0.8));
  const providers = providerIds.map((id, at) => ({ id, capacity: 1 + random.below(3 + 3 * at) }));
  const menus = rows.map(({ id, providers }) => [id, some(providers, 0.7).map((at) => providerIds[at])]);
  when(
    creation({}, 0, { settings, ...flags })[0],
    { type: "set-ongoing", uploadId: "u", ongoing: { placeAfterDays: 14 } },
    { type: "add-roster-part", uploadId: "u", part: { index: 0, providers, fits } },
    { type: "add-roster-part", uploadId: "u", part: { index: 1, patients: rows } },
    planned(1, Object.fromEntries(menus)),
  );
  Object.defineProperty(log, "push", {
    value(recorded): void {
      if (log.length === MOST_EVENTS) throw new Error(`With seed ${seed}, the follow-ups never end`);
      log[log.length] = recorded;
    },
  });

  let serial = 0;
  const fresh = (stem: string) => `${stem}${++serial}`;
  /** Mostly one for whom the action makes sense. */
  const patientId = (suits = (_patient) => true): string =>
    ((chance(0.85) && pick(campaign.patients.filter(suits))) || pick(campaign.patients)).id;
  const isAsked = (patient) => seeksProvider(patient) || mayMove(campaign, patient);
  const hasMoved = ({ status, movedFrom }) => movedFrom || status === "matched" || status === "assigned";
  const occasion = (kind?: string): string =>
    pick(unfinishedOccasions(campaign).filter(({ occasion }) => (kind ?? occasion.kind) === occasion.kind))?.definition
      .cohort ?? pick([...campaign.cohorts.keys()]);
  const choices = () => [...new Set([providerId(), ...some(providerIds, 0.3)])];
  const respond = (fields: object) => ({
    type: "respond",
    response: { responseId: fresh("r"), patientId: patientId(isAsked), choices: [], ...fields },
  });
  const grouped = (by: string, goals: [patientId: string, to: string | null][]) => ({
    type: "move",
    groups: [{ by, moves: goals.map(([patientId, to]) => ({ patientId, to })) }],
  });

  function askPanel() {
    const kind = pick(PANEL_OCCASIONS);
    const terms = kind === "relief" ? { count: 1 + random.below(2) } : { endsAt: pick([undefined, inDays(60)]) };
    const round = { cohort: fresh(kind), hold: chance(0.15), deadline: pick([undefined, inDays(20)]) };
    return { type: "ask-panel", terms: { occasion: kind, providerId: providerId(), ...terms, ...round } };
  }
  function addPatient() {
    const isFull = campaign.patients.length >= MOST_PATIENTS;
    const { providers, quality, miles: _, fits: __, ...traits } = row(isFull ? "P1" : fresh("N"), 0.4);
    const pairs = providers.map((at, pair) => ({ providerId: providerIds[at], quality: quality[pair] }));
    return { type: "add-patient", patient: { ...traits, pairs } };
  }
  function swap() {
    const [one, other] = [0, 1].map(() => pick(campaign.patients));
    return grouped(pick(["patient", "clinic"]), [
      [one.id, providerIds[other.match] ?? "A"],
      [other.id, providerIds[one.match] ?? "A"],
    ]);
  }
  const changeOfPairs = () => ({ ...pairsOf(patientId(), 0.4), dropped: some([...providerIds.keys()], 0.25) });
  const placement = () => ({ patientId: patientId(seeksProvider), providerId: providerId() });
  const plannedStart = (id: string) => pick(campaign.providers[providerIds.indexOf(id)].planned ?? [])?.startsAt;

  const weigh = (kinds) => kinds.flatMap(([weight, make]) => new Array(weight).fill(make));
  const actions = weigh([
    [12, () => respond({ choices: choices() })],
    [4, () => respond({ choices: choices(), with: [patientId(isAsked)] })],
    [3, () => respond({ shown: pick([undefined, choices()]), with: pick([undefined, [patientId(isAsked)]]) })],
    [8, askPanel],
    [1, () => ({ type: pick(["publish-cohort", "publish-cohort", "discard-cohort"]), cohort: occasion() })],
    [2, () => ({ type: "end-leave", cohort: occasion("leave") })],
    [2, () => ({ type: "call-off-departure", cohort: occasion("departure") })],
    [2, () => ({ type: "end-occasion-if-due", cohort: occasion() })],
    [1, () => ({ type: "move-return", cohort: occasion("leave"), endsAt: inDays(30) })],
    [1, () => ({ type: "end-cohort-round", cohort: occasion() })],
    [1, () => ({ type: "set-cohort-deadline", cohort: occasion(), deadline: pick([null, inDays(9)]) })],
    [3, () => ({ type: "set-staying", patientIds: [patientId(hasMoved)], stay: chance(0.8) })],
    [3, () => ({ type: "set-capacity", providerId: providerId(), capacity: random.below(8), release: chance(0.3) })],
    [
      3,
      () => ({
        type: "set-standing",
        providerId: providerId(),
        standing: chance(0.7) ? "open" : pick(["closed", "leaving"]),
      }),
    ],
    [1, () => ({ type: "remove-provider", providerId: providerId(), release: chance(0.4) })],
    [2, () => ({ type: "plan-capacity", providerId: providerId(), startsAt: inDays(30), capacity: random.below(8) })],
    [
      1,
      (id = providerId()) => ({
        type: "plan-capacity",
        providerId: id,
        startsAt: plannedStart(id) ?? clock.at,
        capacity: null,
      }),
    ],
    [3, () => ({ type: "start-capacity-if-due", providerId: providerId() })],
    [4, () => ({ type: "withdraw-patient", patientId: patientId() })],
    [4, () => ({ type: "reinstate-patient", patientId: patientId(({ withdrawal }) => withdrawal) })],
    [3, addPatient],
    [1, () => move(patientId(), null)],
    [4, () => move(patientId(), providerId(), { override: chance(0.3) })],
    [2, () => move([patientId(), patientId()], providerId(), { by: pick(["patient", "clinic"]) })],
    [3, swap],
    [4, () => move(patientId(hasMoved), null, { by: "mistake" })],
    [2, () => move([patientId(hasMoved), patientId(hasMoved)], null, { by: "mistake" })],
    [1, () => ({ type: "take-back-no", patientId: patientId(({ declinedRound }) => declinedRound > 0) })],
    [3, () => ({ type: "place-rest", placements: [placement(), placement()] })],
    [1, () => ({ type: "update-patients", batch: batchOf([row(patientId())]) })],
    [2, () => ({ type: "change-pairs", batch: batchOf([changeOfPairs()]) })],
    [2, () => ({ type: "request-messages", kind: pick(MESSAGE_KINDS) })],
  ]);
  const anyAction = (): Action => pick(actions)();

  function* mail() {
    const kind = pick(["invitations", "results", "results"]);
    yield { type: "request-messages", kind };
    const deliveries = campaign.patients.flatMap((patient) => {
      const [{ request } = {}, providerId] = [owedBy(campaign, patient, kind), providerIds[patient.match]];
      const named = kind === "results" && { providerId };
      return request ? { patientId: patient.id, kind, request, channel: "email", ...named } : [];
    });
    yield { type: "record-messages", deliveries };
  }
  function* hire() {
    if (providerIds.includes("D")) return;
    const listed = { standing: pick(["open", "open", "closed"]), capacity: 0 };
    const provider = { id: "D", capacity: 0, listed, planned: [{ startsAt: inDays(20), capacity: 4 }] };
    const scored = (id: string) => ({ id, providers: [0], quality: [random.below(10) / 10] });
    const batch = { providerIds: ["D"], fits: [], patients: campaign.patients.map(({ id }) => scored(id)) };
    const first = pick([
      { type: "add-places", providerId: "D", places: 2 },
      { type: "set-standing", providerId: "D", standing: "open" },
      { type: "plan-capacity", providerId: "D", startsAt: inDays(40), capacity: 6 },
    ]);
    yield { type: "all-or-none", steps: [{ type: "add-provider", provider }, first, { type: "change-pairs", batch }] };
    if (campaign.providerIndex.has("D")) providerIds.push("D");
  }
  function* upload() {
    if (campaign.patients.length >= MOST_PATIENTS) return;
    const names = { cohort: fresh("upload"), uploadId: "v" };
    const definition = {
      ...names,
      parts: 1,
      hold: false,
      notes: [],
      deadline: pick([undefined, inDays(9)]),
      leaving: some(providerIds, 0.1),
    };
    yield { type: "create-cohort", definition };
    const joiner = row(fresh("Q"), 0.4);
    yield { type: "add-cohort-part", ...names, part: { ...batchOf([joiner]), index: 0 } };
    if (chance(0.3)) yield { type: "note-withdrawal", patientId: joiner.id, cause: "died" };
    yield* planned(campaign.planRequests, {});
  }
  /** Those who are asked answer from their menus, alone or as a family, and some answers are taken back. */
  function* answerRound() {
    for (const patient of some(campaign.patients, 0.6)) {
      if (!isAsked(patient)) continue;
      const party = chance(0.5) ? householdOf(campaign, patient).filter(isAsked) : [patient];
      const choices = menuOf(campaign, party).map((at) => providerIds[at]);
      const ids = party.map(({ id }) => id);
      yield respond({ patientId: patient.id, with: ids, choices });
      if (chance(0.15)) yield move(ids, null, { by: "mistake" });
    }
  }
  function* relieve() {
    const { id } = pick(campaign.providers.filter(({ holders, capacity }) => holders.size > capacity)) ?? { id: "A" };
    const terms = {
      cohort: fresh("relief"),
      occasion: "relief",
      providerId: id,
      count: 1 + random.below(2),
      hold: false,
    };
    yield { type: "ask-panel", terms };
    yield* chance(0.3) ? mail() : [];
    yield* answerRound();
  }
  /** Places are vacated, filled and claimed back on one panel. */
  function* comeAndGo() {
    const { id, holders } = pick(campaign.providers);
    const ids = [...holders].slice(0, 3).map((position) => campaign.patients[position].id);
    const isByMove = ids.map(() => chance(0.4));
    for (const [at, patientId] of ids.entries()) {
      yield isByMove[at] ? move(patientId, providerId()) : { type: "withdraw-patient", patientId };
      if (chance(0.4)) yield move(pick(campaign.patients).id, id);
    }
    for (const [at, patientId] of ids.entries())
      yield isByMove[at] ? move(patientId, null, { by: "mistake" }) : { type: "reinstate-patient", patientId };
  }
  const passTime = (most: number) => () => {
    clock.at = inDays(most);
    return [];
  };
  const scenes = weigh([
    [36, () => [anyAction()]],
    [6, () => [{ type: "all-or-none", steps: [anyAction(), anyAction(), ...some([anyAction()], 0.3)] }]],
    [5, mail],
    [3, answerRound],
    [2, relieve],
    [2, comeAndGo],
    [1, hire],
    [1, upload],
    [3, passTime(12)],
    [2, passTime(200)],
  ]);
  for (let step = 0; step < STEPS; step++)
    for (const action of pick(scenes)()) around(action, campaign, () => when(action), clock.at);
  return { campaign, log };
}
