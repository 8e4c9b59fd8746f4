/** Small random campaigns in which everything happens, and promise 10 by brute force. */
import { createRandom } from "@empanel/matching";
import {
  type Action,
  allowedProviders,
  MESSAGE_KINDS,
  mayGain,
  placesLeft,
  planSettingsSchema,
  premise,
  type ReadonlyCampaign,
  seeksProvider,
} from "../src/index.ts";
import { given, move, planned } from "./script.ts";

const PRIORITIES = [1, 2, 3];

/** Plays one campaign, and calls `around` with each action and a function that carries it out. */
export function playRandomCampaign(seed: number, settings: object, around = (_action, _campaign, act) => act()) {
  const random = createRandom(seed);
  const pick = (items) => items[random.below(items.length)];
  const some = (items, chance: number) => items.filter(() => random.next() < chance);
  const providerIds = ["A", "B", "C", "D"].slice(0, 2 + random.below(3));
  const row = (id: string) => {
    const providers = some([...providerIds.keys()], 0.6);
    const traits = { priority: PRIORITIES[random.below(1 + (seed % 3))], householdId: pick(["H1", "H2", undefined]) };
    return { id, ...traits, providers, quality: providers.map(() => random.below(10) / 10) };
  };
  const batchOf = (patients) => ({ providerIds: [...providerIds], fits: [], patients });
  const menuOf = ({ providers }) => some(providers, 0.7).map((provider) => providerIds[provider]);

  const rows = ["P1", "P2", "P3", "P4", "P5"].map(row);
  const planSettings = planSettingsSchema.parse({ menuSize: 2, ...settings });
  const flags = {
    hold: false,
    freshMenus: seed % 4 > 0,
    menusGiven: true,
    synthetic: false,
    allowSwitching: seed % 5 > 1,
  };
  const providers = providerIds.map((id) => ({ id, capacity: random.below(4) }));
  const { campaign, log, when } = given(
    { type: "create", definition: { ...flags, uploadId: "u", parts: 1, settings: planSettings, notes: [] } },
    { type: "add-roster-part", uploadId: "u", part: { index: 0, providers, patients: rows } },
    planned(1, Object.fromEntries(rows.map((patient) => [patient.id, menuOf(patient)]))),
  );

  const patientId = () => pick(campaign.patients).id;
  const respond = (step: number, fields: object): Action[] => [
    {
      type: "respond",
      response: { responseId: `${random.next() < 0.05 ? 0 : step}`, patientId: patientId(), choices: [], ...fields },
    },
  ];
  const choices = () => [...new Set([pick(providerIds), ...some(providerIds, 0.2)])];
  const kinds: [weight: number, actions: (step: number) => Action[]][] = [
    [10, (step) => respond(step, { choices: choices() })],
    [4, (step) => respond(step, { choices: choices(), with: [patientId()] })],
    [2, (step) => respond(step, { shown: pick([undefined, choices()]), with: pick([undefined, [patientId()]]) })],
    [3, () => [{ type: "set-capacity", providerId: pick(providerIds), capacity: random.below(4), release: true }]],
    [3, () => [move(patientId(), null)]],
    [2, () => [{ type: "withdraw-patient", patientId: patientId() }]],
    [3, () => [{ type: "reinstate-patient", patientId: patientId() }]],
    [3, () => [move(patientId(), pick(providerIds), { override: random.next() < 0.3 })]],
    [2, () => [move([patientId(), patientId()], pick(providerIds), { by: pick(["patient", "clinic"]) })]],
    [1, () => [move(patientId(), null, { by: "mistake" })]],
    [
      1,
      (step) => {
        const [{ response }] = respond(step, { choices: choices() });
        const premises = [premise(campaign, "patient", response.patientId)];
        const guarded = { type: "all-or-none", steps: [{ type: "respond", response }], premises };
        return [...some([move(response.patientId, pick(providerIds))], 0.5), guarded];
      },
    ],
    [
      1,
      (step) => {
        const providerId = pick(providerIds);
        const steps = [
          { type: "withdraw-patient", patientId: patientId(), cause: "left", byRoster: true },
          { type: "update-provider", providerId, name: "Dr. New", listed: { capacity: 1, standing: "open" } },
          { type: "note-withdrawal", patientId: "Q1", cause: pick(["died", null]) },
        ];
        const staged = { batchId: `${step}`, parts: 1 };
        return [
          { type: "stage-steps", batchId: staged.batchId, index: 0, steps },
          { type: "all-or-none", staged, steps: [{ type: "update-patients", batch: batchOf([row(patientId())]) }] },
        ];
      },
    ],
    [2, () => [{ type: "take-back-no", patientId: patientId() }]],
    [
      1,
      () => [
        { type: "all-or-none", steps: [move([patientId(), patientId()], pick(providerIds)), move(patientId(), null)] },
      ],
    ],
    [
      2,
      () => {
        const [one, other] = [0, 1].map(() => pick(campaign.patients.filter(({ match }) => match >= 0)) ?? {});
        const moves = [
          [one, other],
          [other, one],
        ].map(([{ id = "P1" }, { match = 0 }]) => ({ patientId: id, to: providerIds[match] }));
        const another = { moves: [{ patientId: patientId(), to: pick(providerIds) }], by: "clinic" };
        return [{ type: "move", groups: [{ moves, by: "patient" }, ...some([another], 0.5)] }];
      },
    ],
    [
      2,
      () => [
        { type: "set-standing", providerId: pick(providerIds), standing: pick(["open", "open", "closed", "leaving"]) },
      ],
    ],
    [
      1,
      () => [
        {
          type: "place-rest",
          placements: [1, 2].map(() => ({ patientId: patientId(), providerId: pick(providerIds) })),
        },
      ],
    ],
    [1, () => [{ type: "update-patients", batch: batchOf([row(patientId())]) }]],
    [
      1,
      () => {
        const about = { patientIds: [patientId()], channel: pick(["email", "letter"]) };
        return [
          pick([
            { type: "note-address", ...about },
            { type: "record-undelivered", ...about, retry: true },
          ]),
        ];
      },
    ],
    [2, () => [{ type: "request-messages", kind: pick(MESSAGE_KINDS) }]],
    [
      1,
      () => {
        const [patient, kind] = [pick(campaign.patients), pick(MESSAGE_KINDS)];
        const [request, providerId] = [patient.messages?.[kind]?.owed?.request, providerIds[patient.match]];
        const delivery = { patientId: patient.id, kind, request, providerId, channel: pick(["email", "letter"]) };
        return [{ type: "record-messages", deliveries: [delivery] }];
      },
    ],
    [
      1,
      () => {
        const { providers, quality, ...traits } = row(pick(["P6", "P7"]));
        const pairs = providers.map((provider, pair) => ({
          providerId: providerIds[provider],
          quality: quality[pair],
        }));
        return [{ type: "add-patient", patient: { ...traits, pairs } }];
      },
    ],
    [
      1,
      () => {
        const upload = { cohort: "second", uploadId: "v" };
        const joiner = row("Q1");
        const leaving = some(providerIds, 0.2);
        return [
          { type: "create-cohort", definition: { ...upload, parts: 1, hold: false, notes: [], leaving } },
          { type: "add-cohort-part", ...upload, part: { ...batchOf([joiner]), index: 0 } },
          ...planned(campaign.planRequests + 1, { Q1: menuOf(joiner) }),
        ];
      },
    ],
    [
      1,
      () => [
        pick([
          { type: "end-cohort-round", cohort: "first" },
          { type: "end-cohort-round", cohort: "second" },
          { type: "set-cohort-deadline", cohort: "second", deadline: null },
        ]),
      ],
    ],
    [
      1,
      () => [
        { type: "start-cohort-round", cohort: pick(["first", "second"]), settings: planSettings, hold: false },
        ...planned(campaign.planRequests + 1, {}),
      ],
    ],
  ];
  const weighted = kinds.flatMap(([weight, actions]) => new Array(weight).fill(actions));
  for (let step = 0; step < 25; step++) {
    for (const action of pick(weighted)(step)) around(action, campaign, () => when(action));
  }
  return { campaign, log };
}

function mostPlaced([first, ...rest]: number[][], places: number[]): number {
  if (!first) return 0;
  let most = mostPlaced(rest, places);
  for (const provider of first) {
    if (places[provider] === 0 || most > rest.length) continue;
    most = Math.max(most, 1 + mostPlaced(rest, places.with(provider, places[provider] - 1)));
  }
  return most;
}

/** For each priority, how many at or above it have a place or can still get one, if `moverIds` first go to a provider. */
export function placeable(campaign: ReadonlyCampaign, moverIds: string[] = [], provider = 0): number[] {
  const sizes = campaign.providers.map(({ holders }) => holders.size);
  const movers = campaign.patients.filter(({ id, match }) => moverIds.includes(id) && match !== provider);
  for (const { match } of movers) {
    if (match >= 0) sizes[match]--;
    sizes[provider]++;
  }
  const places = campaign.providers.map((one, at) => (mayGain(one) ? Math.max(0, one.capacity - sizes[at]) : 0));
  const fits = movers.length <= placesLeft(campaign.providers[provider]);
  return PRIORITIES.map((level) => {
    const patients = campaign.patients.filter(
      ({ priority = 1, status }) => priority >= level && status !== "withdrawn",
    );
    const seekers = patients.filter((patient) => seeksProvider(patient) && !moverIds.includes(patient.id));
    const options = seekers.map((patient) => allowedProviders(patient).filter((at) => !patient.declined.includes(at)));
    return fits ? patients.length - seekers.length + mostPlaced(options, places) : -1;
  });
}

export const isNoWorse = (after: number[], before: number[]): boolean =>
  after.every((count, level) => count >= before[level]);
