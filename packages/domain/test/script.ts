/** Builds campaigns for tests, through the ledger's own commands. */
import { type Action, handle, initialCampaign, planSettingsSchema, type RecordedEvent } from "../src/index.ts";

export const AT = "2026-03-02T14:00:00.000Z";

export function creation(capacity: Record<string, number>, patients: number, options = {}): Action[] {
  const providers = Object.entries(capacity).map(([id, places]) => ({ id, capacity: places }));
  const rows = Array.from({ length: patients }, (_, patient) => ({
    id: `P${patient + 1}`,
    providers: [...providers.keys()],
    quality: providers.map((_, rank) => 1 / 2 ** rank),
  }));
  const settings = planSettingsSchema.parse({ menuSize: 1 });
  const flags = { hold: false, freshMenus: false, menusGiven: true, synthetic: false, settings, ...options };
  return [
    { type: "create", definition: { ...flags, uploadId: "u", parts: 2, notes: [] } },
    { type: "add-roster-part", uploadId: "u", part: { index: 0, providers } },
    { type: "add-roster-part", uploadId: "u", part: { index: 1, patients: rows } },
  ];
}

/** A campaign of named patients, each with `may`, their allowed providers from the best down, and any traits. */
export function practice(capacity: Record<string, number>, patients: object, settings = {}, options = {}): Action[] {
  const [create, providers] = creation(capacity, 0, { settings: planSettingsSchema.parse(settings), ...options });
  const rows = Object.entries(patients).map(([id, patient]) => rosterRow(id, patient, Object.keys(capacity)));
  return [create, providers, { type: "add-roster-part", uploadId: "u", part: { index: 1, patients: rows } }];
}

/** An ongoing campaign that has opened. A patient's `providerId` is the provider whom they come with. */
export function ongoing(capacity: Record<string, number>, patients: object): Action[] {
  const settings = { placeEveryone: true, liveMenus: true, responseRate: 0.5 };
  const [create, ...parts] = practice(capacity, patients, settings);
  return [create, { type: "set-ongoing", uploadId: "u", ongoing: {} }, ...parts, ...planned(1, {})];
}

/** Its cohort has the name of the occasion. */
export const askPanel = (occasion: string, providerId: string, terms = {}): Action => ({
  type: "ask-panel",
  terms: { cohort: occasion, occasion, providerId, hold: false, ...terms },
});

export function rosterRow(id: string, { may, ...traits }, providerIds: string[]) {
  const allowed = providerIds.filter((provider) => may.includes(provider));
  const quality = allowed.map((provider) => 1 / 2 ** may.indexOf(provider));
  return { id, ...traits, providers: allowed.map((provider) => providerIds.indexOf(provider)), quality };
}

export function planned(request: number, menus: Record<string, string[]>, planId = "plan"): Action[] {
  const list = Object.entries(menus).map(([patientId, providerIds]) => ({ patientId, providerIds }));
  return [
    { type: "add-menus", request, part: { planId, index: 0, menus: list } },
    { type: "finish-plan", request, planId, parts: 1, result: { patients: list.length, notes: [] } },
  ];
}

export const respond = (responseId: string, patientId: string, ...choices: string[]): Action => ({
  type: "respond",
  response: { responseId, patientId, choices },
});

/** One group, all of whom go to one provider, or with null to none. */
export const move = (patientIds: string | string[], to: string | null, more = {}): Action => ({
  type: "move",
  groups: [
    { moves: [patientIds].flat().map((patientId) => ({ patientId, to })), by: to ? "clinic" : "patient", ...more },
  ],
});

/** A cohort that joins with these patients, as `practice` describes them, and its plan. `request` numbers that plan. */
export function joining(
  cohort: string,
  request: number,
  patients: object,
  providerIds: string[],
  options = {},
): Action[] {
  const upload = { cohort, uploadId: cohort };
  const rows = Object.entries(patients).map(([id, patient]) => rosterRow(id, patient, providerIds));
  return [
    { type: "create-cohort", definition: { ...upload, parts: 1, hold: false, notes: [], ...options } },
    { type: "add-cohort-part", ...upload, part: { index: 0, providerIds, fits: [], patients: rows } },
    ...planned(request, Object.fromEntries(Object.entries(patients).map(([id, { may }]) => [id, may]))),
  ];
}

export function given(...history: (Action | Action[])[]) {
  const campaign = initialCampaign("c");
  const log: RecordedEvent[] = [];
  const clock = { at: AT };
  let input = 0;
  /** The new events, each as its type and data. */
  function when(...actions: (Action | Action[])[]) {
    const before = log.length;
    for (const action of actions.flat())
      handle(
        campaign,
        { action, at: clock.at, commandId: action.type === "respond" ? undefined : `c${input}` },
        input++,
        log,
      );
    return log.slice(before).map(({ event }) => ({ type: event.type, ...event.data }));
  }
  when(...history);
  return { campaign, log, when, clock };
}
