/** What clinics and patients send in a simulation. */

import { cohortActions, creationActions } from "@empanel/campaigns";
import { planSettingsSchema } from "@empanel/domain";
import { clinicFromPairs } from "@empanel/intake";
import type { Random } from "@empanel/matching";
import { commandRecord, partitionOf } from "@empanel/pipeline";
import { definitionOf } from "../../packages/campaigns/src/creating/upload.ts";
import { move } from "../../packages/domain/test/script.ts";
import { PARTITIONS } from "./simulated-backend.ts";
import { PLACE_AFTER_DAYS, panelActions } from "./simulated-panels.ts";

const PROVIDERS = ["A", "B", "C"];
const FIRST_COHORT = ["P1", "P2", "P3", "P4", "P5", "P6"];
const SECOND_COHORT = ["Q1", "Q2", "Q3"];
const MISTYPED_IDS = 12;

/** What a step gives when it must be taken again before the next. */
export const WAITING = "waiting";

/** One campaign's steps, in their order. Each is a function, since a deadline depends on when it is sent. */
export function trafficOf(campaignId: string, random: Random, { write, recordsOf }): (() => unknown)[] {
  const partition = partitionOf(campaignId, PARTITIONS);
  const pick = (items) => items[random.below(items.length)];
  const chance = (share: number) => random.next() < share;
  const command = (action, commandId?) => () => {
    const record = commandRecord(campaignId, action(), new Date().toISOString(), commandId);
    write("commands", partition, chance(0.1) ? [record, record] : [record]);
  };
  const commands = (actions) => [...actions].map((action) => command(() => action));
  const soon = (inMs = 2000) => new Date(Date.now() + inMs).toISOString();
  const hasHappened = (type: string) =>
    recordsOf("events", partition).some(({ key, value }) => key === campaignId && value.includes(`empanel.${type}"`));
  // Staff who do not wait race the services. Those who do wait give up in the end, since the event may never come.
  const staffWait = chance(0.7);
  const until = (type: string) => () => (staffWait && !hasHappened(type) && !chance(0.05) ? WAITING : undefined);

  const isOngoing = chance(0.25);
  const providers = PROVIDERS.map((id) => ({ id, capacity: 1 + random.below(isOngoing ? 6 : 3) }));
  const listing = () => isOngoing && chance(0.8) && { providerId: pick(PROVIDERS) };
  const clinicOf = (ids: string[]) =>
    clinicFromPairs({
      providers,
      patients: ids.map((id) => ({
        id,
        priority: pick([1, 1, 2]),
        householdId: pick(["H1", "H2", undefined]),
        ...listing(),
      })),
      quality: ids.flatMap((patientId) =>
        PROVIDERS.filter((_, index) => index === 0 || chance(0.7)).map((providerId) => ({
          patientId,
          providerId,
          quality: random.next(),
        })),
      ),
    });
  const settings = planSettingsSchema.parse({
    policy: "top",
    menuSize: 2,
    effort: 0.01,
    placeEveryone: isOngoing || chance(0.5),
    liveMenus: isOngoing || chance(0.3),
  });
  const flags = { hold: false, freshMenus: true, menusGiven: false, synthetic: false, allowSwitching: chance(0.5) };
  const hasCohort = !isOngoing && chance(0.5);
  const patients = hasCohort || isOngoing ? [...FIRST_COHORT, ...SECOND_COHORT] : FIRST_COHORT;

  function respond(patientId = pick(patients)): void {
    const response = {
      campaignId: chance(0.05) ? `mistyped-${random.below(MISTYPED_IDS)}` : campaignId,
      responseId: `r${random.below(60)}`,
      patientId,
      choices: pick([[], ["A"], ["B"], ["C"], ["A", "B"], ["C", "A"]]),
      with: pick([undefined, undefined, [pick(patients)], [pick(patients), pick(patients)]]),
    };
    const value = chance(0.05) ? "garbage" : JSON.stringify(response);
    for (let copies = 1 + random.below(2); copies > 0; copies--)
      write("responses", random.below(PARTITIONS), [{ key: null, value }]);
  }
  const placement = (patientId: string) => ({ patientId, providerId: pick(PROVIDERS) });
  const staffAction = () =>
    pick([
      { type: "set-capacity", providerId: pick(PROVIDERS), capacity: random.below(4), release: true },
      move(pick(patients), null),
      { type: "withdraw-patient", patientId: pick(patients) },
      { type: "reinstate-patient", patientId: pick(patients) },
      move(pick(patients), pick(PROVIDERS), { override: chance(0.3) }),
      move([pick(patients), pick(patients)], pick(PROVIDERS), { by: "patient" }),
      move(pick(patients), null, { by: "mistake" }),
      { type: "take-back-no", patientId: pick(patients) },
      {
        type: "all-or-none",
        steps: [move(pick(patients), null), { type: "set-cohort-deadline", cohort: "first", deadline: null }],
      },
      { type: "set-standing", providerId: pick(PROVIDERS), standing: pick(["open", "closed"]) },
      { type: "place-rest", placements: patients.map(placement) },
      { type: "start-cohort-round", cohort: pick(["first", "first", "second"]), settings, hold: false },
      { type: "set-cohort-deadline", cohort: "first", deadline: soon() },
      { type: "set-cohort-deadline", cohort: "second", deadline: soon() },
      { type: "request-messages", kind: pick(["invitations", "reminders", "results"]) },
      { type: "record-messages", deliveries: [{ patientId: pick(patients), kind: "invitations", channel: "letter" }] },
      { type: "note-withdrawal", patientId: pick(SECOND_COHORT), cause: "died" },
      { type: "update-provider", providerId: pick(PROVIDERS), listed: { capacity: 1, standing: "open" } },
      { type: "stage-steps", batchId: "b", index: 0, steps: [{ type: "withdraw-patient", patientId: pick(patients) }] },
      { type: "all-or-none", staged: { batchId: "b", parts: 1 }, steps: [move(pick(patients), pick(PROVIDERS))] },
      { type: "not an action" },
    ]);
  let commandIds = 0;
  const keepPanels = () => [
    until("round-opened"),
    ...panelActions(PROVIDERS, FIRST_COHORT, SECOND_COHORT, { pick, soon }).flatMap((action) => [
      command(action, `staff-${commandIds++}`),
      ...some(2),
    ]),
  ];
  const some = (count: number) =>
    Array.from({ length: count }, () => (chance(0.7) ? respond : command(staffAction, `staff-${commandIds++}`)));

  const ongoing = isOngoing ? { placeAfterDays: PLACE_AFTER_DAYS } : undefined;
  const [clinic, options] = [clinicOf(FIRST_COHORT), { settings, ...flags, ongoing }];
  const doubts = { codes: ["no-capacity"], accepted: [] };
  const plainStart = () => [...some(3), ...commands(creationActions(clinic, options))];
  const acceptedDoubt = () => [
    ...commands(creationActions(clinic, options, doubts)),
    ...some(3),
    until("plan-finished"),
    ...commands([
      { type: "publish-cohort", cohort: "first" },
      { type: "accept-doubts", cohort: "first", codes: doubts.codes },
      { type: "publish-cohort", cohort: "first" },
    ]),
  ];
  const mendedFiles = () => [
    ...commands(creationActions(clinicOf(SECOND_COHORT), options, doubts)),
    until(pick(["plan-requested", "plan-finished"])),
    ...commands([
      { type: "replace-draft", definition: definitionOf(clinic, options) },
      ...creationActions(clinic, options),
    ]),
  ];

  const secondCohort = () => [
    until("round-opened"),
    ...commands([{ type: "set-capacity", providerId: "A", capacity: 3 + random.below(4), release: true }]),
    ...commands(
      cohortActions(clinicOf(SECOND_COHORT), { cohort: "second", hold: false, leaving: pick([undefined, ["C"]]) }),
    ),
    ...some(3),
    until("cohort-opened"),
    ...SECOND_COHORT.map((id) => () => respond(id)),
    ...some(6),
    command(() => ({ type: "set-cohort-deadline", cohort: "second", deadline: soon(200) })),
    until("cohort-round-ended"),
  ];

  const start = pick([plainStart, plainStart, acceptedDoubt, mendedFiles])();
  // It stays open, so that its timers must all have been served in the end.
  if (isOngoing) return [...start, ...keepPanels()];
  return [
    ...start,
    ...some(12),
    ...(hasCohort ? secondCohort() : some(9)),
    ...some(9),
    ...commands([{ type: "close-if-placed", mostLeft: 0 }, { type: "close" }]),
    ...some(4),
    ...(chance(0.2) ? [command(() => ({ type: "erase" }), "erasing"), ...some(2)] : []),
  ];
}
