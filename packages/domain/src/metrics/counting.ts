/** What each event changes in the tally. */

import type { Definition } from "../campaign/definition.ts";
import { FIRST_COHORT, type Place } from "../campaign/fields.ts";
import { lifeAt, type Stage } from "../campaign/life.ts";
import { type EventTable, foldBy, passOver } from "../event-table.ts";
import type { PatientTraits } from "../patients/roster.ts";
import type { EventData, RecordedEvent } from "../subjects.ts";
import { beginAskings, changeAsking, closeAsking, initialAskings } from "./askings.ts";
import { changeMember } from "./groups.ts";
import { initialTally, pointOf, type Tally } from "./metrics.ts";

const TIMELINE_POINTS = 240;

function countPlace(tally: Tally, place: Place | undefined, change: 1 | -1): void {
  if (!place) return;
  const kind = place.listed ? "listed" : place.assigned ? "assigned" : "matched";
  tally[kind] += change;
  // With no match left the sum is exactly zero, whatever rounding has left behind.
  if (kind === "matched") tally.qualitySum = tally.matched === 0 ? 0 : tally.qualitySum + change * place.quality;
  const fill = tally.fill.get(place.providerId);
  if (fill) fill[kind] = (fill[kind] ?? 0) + change;
}

function countMove(tally: Tally, patientId: string, from: Place | undefined, place: Place | undefined): void {
  countPlace(tally, from, -1);
  countPlace(tally, place, 1);
  changeMember(tally.groups, patientId, { place });
}

function countOutcome({ askings, at }: Tally, patientId: string, change: Parameters<typeof changeAsking>[3]): void {
  if (askings) changeAsking(askings, patientId, at, change);
}

function countAsked({ askings, at, timeZone }: Tally, patientIds: string[], cohort = FIRST_COHORT): void {
  if (askings) beginAskings(askings, patientIds, cohort, at, timeZone);
}

type Joining = Pick<PatientTraits, "id" | "householdId" | "providerId">;

/** The first cohort has whatever the others have not, so that its patients need not be followed one by one. */
function countPatients(tally: Tally, patients: Joining[], name?: string): void {
  const cohort = name === FIRST_COHORT || tally.askings ? undefined : name;
  const asked: string[] = [];
  tally.patients += patients.length;
  for (const { id, householdId, providerId } of patients) {
    changeMember(tally.groups, id, { householdId, cohort });
    if (providerId !== undefined) countMove(tally, id, undefined, { providerId, quality: 0, listed: true });
    else if (tally.askings) asked.push(id);
  }
  countAsked(tally, asked, name);
}

function countProvider({ fill }: Tally, { id, capacity }: { id: string; capacity: number }): void {
  fill.set(id, { providerId: id, capacity, matched: 0, assigned: 0 });
}

/** Whether the patient was last asked to leave this provider, by a relief. */
const isRelievedOf = ({ askings }: Tally, patientId: string, providerId: string): boolean =>
  askings?.reliefs.get(askings.newest.get(patientId)?.cohort ?? "")?.providerId === providerId;

/** A move that is what became of the patient's asking. */
function countPlacing(tally: Tally, patientId: string, from: Place | undefined, place: Place | undefined): void {
  countMove(tally, patientId, from, place);
  const isBack = place && (place.listed || isRelievedOf(tally, patientId, place.providerId));
  countOutcome(tally, patientId, { place: isBack ? undefined : place });
}

function extendTimeline(tally: Tally): void {
  if (tally.responses % tally.stride !== 0) return;
  tally.timeline.push(pointOf(tally));
  if (tally.timeline.length < TIMELINE_POINTS) return;
  tally.stride *= 2;
  tally.timeline = tally.timeline.filter((point) => point.responses % tally.stride === 0);
}

function countResponder(tally: Tally, patientId: string, hasAnswered: boolean): void {
  tally.responders += hasAnswered ? 1 : -1;
  changeMember(tally.groups, patientId, { hasAnswered });
  countOutcome(tally, patientId, { hasAnswered });
}

/** A response that speaks for several patients counts once, and each of them counts as a responder. */
function countResponse(tally: Tally, response: EventData<"response-decided">): void {
  const { patientId, outcome, reason, providerId, quality = 0 } = response;
  if (response.firstAnswer) countResponder(tally, patientId, true);
  if (providerId !== undefined) countPlacing(tally, patientId, response.from, { providerId, quality });
  if (response.sentBy !== undefined) return;
  tally.responses++;
  tally.outcomes[outcome]++;
  if (reason) tally.rejections[reason] = (tally.rejections[reason] ?? 0) + 1;
  extendTimeline(tally);
}

/** The campaign's stage is that of its first cohort. With `from`, it changes only from that one. */
function enter(tally: Tally, { cohort = FIRST_COHORT }: { cohort?: string }, stage: Stage, from?: Stage): void {
  if (cohort === FIRST_COHORT && (!from || tally.stage === from)) tally.stage = stage;
}

function startOver(tally: Tally, kept: Partial<Tally>): void {
  const { id, sequence, at } = tally;
  Object.assign(tally, initialTally(id), { sequence, at, name: undefined, askings: undefined }, kept);
}

const defined = ({ name, synthetic, clinic, timeZone }: Definition, createdAt: string): Partial<Tally> => ({
  stage: "uploading",
  name,
  synthetic,
  createdAt,
  timeZone: clinic?.timeZone ?? timeZone,
});

const COUNTS: EventTable<Tally> = {
  "campaign-created": (tally, data, { at }) => void Object.assign(tally, defined(data, at)),
  "draft-replaced": (tally, data, { at }) => startOver(tally, defined(data, at)),
  "clinic-set": (tally, { timeZone }) => void Object.assign(tally, { timeZone }),
  "ongoing-set"(tally): void {
    tally.askings ??= initialAskings();
  },
  "campaign-closed": (tally, _, { at }) => void Object.assign(tally, { stage: "closed", closedAt: at }),
  "campaign-erased": (tally, { createdAt, closedAt, synthetic, totals, cleared: isCleared }) =>
    startOver(tally, { stage: "erased", createdAt, closedAt, synthetic, isCleared, ...totals }),
  "roster-part-added"(tally, { patients = [], providers = [] }): void {
    for (const provider of providers) countProvider(tally, provider);
    countPatients(tally, patients);
  },

  "cohort-created": ({ groups }, { cohort }) => void groups.drafts.set(cohort, []),
  "cohort-part-added"({ groups }, { cohort, patients }): void {
    for (const { id, householdId, providerId } of patients)
      groups.drafts.get(cohort)?.push({ id, householdId, providerId });
  },
  "cohort-discarded"({ groups, askings }, { cohort }): void {
    groups.drafts.delete(cohort);
    askings?.reliefs.delete(cohort);
  },
  "occasion-created"({ askings }, { cohort, occasion, providerId }): void {
    if (occasion === "relief") askings?.reliefs.set(cohort, { providerId });
  },
  "occasion-ended"({ askings }, { cohort }, { at }): void {
    const relief = askings?.reliefs.get(cohort);
    if (relief) relief.endedMs = Date.parse(at);
  },
  "patients-asked": (tally, { patientIds, cohort }) => countAsked(tally, patientIds, cohort),
  "plan-requested": (tally, data) => enter(tally, data, data.purpose === "menus" ? "planning" : "round-ended"),
  "plan-finished": (tally, data) => enter(tally, data, "draft", "planning"),
  "plan-failed"(tally, data): void {
    enter(tally, data, "failed");
    tally.groups.drafts.delete(data.cohort ?? FIRST_COHORT);
  },
  "round-opened"(tally, { cohort = FIRST_COHORT }): void {
    enter(tally, { cohort }, "open");
    countPatients(tally, tally.groups.drafts.get(cohort) ?? [], cohort);
    tally.groups.drafts.delete(cohort);
  },
  "deadline-set": (tally, data) => enter(tally, data, "open", "round-ended"),
  "round-ended": (tally, data) => enter(tally, data, "round-ended"),

  "provider-added": countProvider,
  "capacity-changed": ({ fill }, { providerId, capacity }) =>
    void Object.assign(fill.get(providerId) ?? {}, { capacity }),
  "patient-added": (tally, patient) => countPatients(tally, [patient], patient.cohort),
  "patients-updated"({ groups }, data): void {
    const standing = new Map(data.standing?.map(({ patientId, ...member }) => [patientId, member]));
    for (const { id, householdId } of data.patients) changeMember(groups, id, { ...standing.get(id), householdId });
  },
  "patient-withdrawn"(tally, { patientId, released }): void {
    tally.patients--;
    countMove(tally, patientId, released, undefined);
    changeMember(tally.groups, patientId, { isWithdrawn: true });
    if (tally.askings) closeAsking(tally.askings, patientId, tally.at, () => true);
  },
  "patient-reinstated"(tally, { patientId, restored }): void {
    tally.patients++;
    countMove(tally, patientId, undefined, restored);
    changeMember(tally.groups, patientId, { isWithdrawn: false });
  },

  "response-decided": countResponse,
  "patient-assigned": (tally, { patientId, ...place }) =>
    countPlacing(tally, patientId, undefined, { ...place, assigned: true }),
  "patient-placed"(
    tally,
    { patientId, providerId, quality, from, by, firstAnswer, listed, mistake, stays = false },
  ): void {
    const { askings, at } = tally;
    const place = { providerId, quality, assigned: !by, listed };
    if (firstAnswer) countResponder(tally, patientId, true);
    // Going back at the end of a leave undoes nothing: the patient did have their cover.
    if (askings && listed && !mistake) closeAsking(askings, patientId, at, () => false);
    countPlacing(tally, patientId, from, place);
    if (mistake && isRelievedOf(tally, patientId, providerId)) countOutcome(tally, patientId, { hasAnswered: stays });
  },
  "match-released"(tally, data): void {
    if (data.onlyAnswer) countResponder(tally, data.patientId, false);
    countPlacing(tally, data.patientId, data, undefined);
  },
  "no-taken-back"(tally, { patientId, backTo }): void {
    if (!backTo.answered) countResponder(tally, patientId, false);
  },

  ...passOver("switching-set", "doubts-raised", "doubts-accepted", "command-refused", "response-held"),
  ...passOver("menus-planned", "menus-refreshed", "prices-set", "forecast-updated", "standing-changed"),
  ...passOver("moves-started", "moves-finished", "placing-started", "placing-finished", "capacity-cut-started"),
  ...passOver("messages-requested", "messages-recorded", "call-recorded", "link-revoked"),
  ...passOver("steps-staged", "steps-started", "provider-updated", "withdrawal-noted"),
  ...passOver("message-undelivered", "address-changed", "staying-set", "return-moved", "occasion-ending"),
  ...passOver("capacity-planned", "pairs-changed", "pairs-archived"),
};

export function evolveTally(tally: Tally, recorded: RecordedEvent): void {
  tally.sequence = recorded.sequence;
  tally.at = recorded.at;
  foldBy(COUNTS, tally, recorded);
  tally.life = lifeAt(tally.stage);
}
