/**
 * The one way in which staff and plans move patients. A family, a correction and a swap are one group each. Placing the
 * rest is many groups of one, which the sender works out, since that may take seconds. The ledger checks each group when
 * its turn comes, and passes over one that can no longer go.
 */

import { z } from "zod";
import {
  cohortNameSchema,
  countSchema,
  earlierSchema,
  idSchema,
  placeSchema,
  qualitySchema,
} from "../campaign/fields.ts";
import { addEntry } from "../campaign/journal.ts";
import { type AnswerIn, type Deciders, type Evolvers, refuse } from "../campaign/rules.ts";
import {
  type Campaign,
  type Patient,
  patientNamed,
  patientWithId,
  positionOf,
  type ReadonlyCampaign,
  type ReadonlyPatient,
} from "../campaign/state.ts";
import { cohortOf } from "../cohorts/cohort.ts";
import { heardInCohort, reliefOf } from "../ongoing/questions.ts";
import { isAllowed, qualityOf } from "../patients/pairs.ts";
import { repeats } from "../patients/roster.ts";
import { hasRoom, placeOf } from "./availability.ts";
import { advance, type Group, groupSchema, type Move, NO_GROUPS, type Series, stepsOf } from "./groups.ts";
import { isHeld } from "./holds.ts";
import { providerIdOf, refusalOf } from "./obstacles.ts";
import { freePlace, takePlace, UNTOUCHED } from "./seating.ts";

const groups = z.array(groupSchema).min(1);
const placements = z.array(z.object({ patientId: idSchema, providerId: idSchema }));
export type Placement = z.infer<typeof placements>[number];

const placing = z.object({
  placements,
  cohort: cohortNameSchema.optional().describe("Whose rest it is. Default: everyone's"),
});

export const actions = [
  z.object({ type: z.literal("move"), groups }),
  placing.extend({ type: z.literal("place-rest") }),
] as const;

const releaseCause = z.enum(["given-up", "capacity-cut", "moved", "mistake", "asked"]);
const arrival = z.object({ patientId: idSchema, providerId: idSchema, quality: qualitySchema });

export const events = {
  "moves-started": z.object({ groups }),
  "moves-finished": z.object({ moved: countSchema }),
  "placing-started": placing,
  "placing-finished": z.object({ placed: countSchema }),
  "patient-assigned": arrival,
  "patient-placed": arrival.extend({
    from: placeSchema.optional().describe("The place that the patient gave up in the same step"),
    overrode: z
      .array(z.enum(["rule", "hold"]))
      .optional()
      .describe("What staff set aside: a hard rule, a held place, or both"),
    by: z.literal("patient").optional().describe("Staff entered the patient's own choice, so it counts as a match"),
    firstAnswer: z.boolean().optional().describe("That choice is the patient's first answer"),
    listed: z
      .boolean()
      .optional()
      .describe("They are back with the provider whom they came with. It counts in no rate"),
    mistake: z.boolean().optional().describe("It takes back a wrong move, so this is the place that they had before"),
    stays: z
      .boolean()
      .optional()
      .describe("Before that move they had answered a relief that they stay, which holds again"),
  }),
  "match-released": placeSchema.extend({
    patientId: idSchema,
    cause: releaseCause,
    backTo: earlierSchema
      .extend({ hadDeclined: z.boolean() })
      .optional()
      .describe("After a mistake, where the patient stood before it"),
    onlyAnswer: z.boolean().optional().describe("The mistake was the patient's only answer"),
  }),
};
type Answer = AnswerIn<typeof events>;

const RELEASED_BY = {
  patient: "given-up",
  clinic: "capacity-cut",
  plan: "capacity-cut",
  mistake: "mistake",
  asking: "asked",
  return: "moved",
} as const;

function releaseOf(campaign: ReadonlyCampaign, patient: ReadonlyPatient, { by, moves }: Group): Answer {
  const place = placeOf(campaign, patient);
  if (!place) return undefined;
  const cause = moves[0].to === null || by === "mistake" ? RELEASED_BY[by] : "moved";
  const data = { patientId: patient.id, ...place, cause } as const;
  if (data.cause !== "mistake") return { type: "match-released", data };
  const backTo = { ...(patient.beforePlace ?? UNTOUCHED) };
  const onlyAnswer = (patient.answered && !backTo.answered) || undefined;
  return { type: "match-released", data: { ...data, backTo, onlyAnswer } };
}

/** The event of one step of a group that can go. */
function eventOf(campaign: ReadonlyCampaign, group: Group, { patientId, to }: Move): Answer {
  const patient = campaign.patients[positionOf(campaign.patientIndex, patientId)];
  if (to === null) return releaseOf(campaign, patient, group);
  const provider = positionOf(campaign.providerIndex, to);
  const arrived = { patientId, providerId: to, quality: qualityOf(patient, provider) };
  const from = placeOf(campaign, patient);
  if (group.by === "plan" && !from) return { type: "patient-assigned", data: arrived };
  if (group.by === "return") return { type: "patient-placed", data: { ...arrived, from, listed: true } };
  if (group.by === "mistake") {
    const { listed, assigned } = patient.movedFrom?.place ?? {};
    const by = listed || assigned ? undefined : "patient";
    const { kind, provider: relieved } = cohortOf(campaign, patient).occasion ?? {};
    const stays = (kind === "relief" && relieved === provider && patient.beforeNo !== undefined) || undefined;
    return { type: "patient-placed", data: { ...arrived, from, by, listed, mistake: true, stays } };
  }
  const takesHeld = group.override && hasRoom(campaign, provider) && isHeld(campaign, [patient], provider);
  const setAside = [
    ...(isAllowed(patient, provider) ? [] : ["rule" as const]),
    ...(takesHeld ? ["hold" as const] : []),
  ];
  const choice = group.by === "patient" && { by: group.by, firstAnswer: !patient.answered };
  const overrode = setAside.length > 0 ? setAside : undefined;
  return { type: "patient-placed", data: { ...arrived, from, overrode, ...choice } };
}

/** Says where each patient is now, and leaves out those for whom nothing would change. A wrong move is taken back. */
function resolved(campaign: ReadonlyCampaign, group: Group): Group {
  const moves: Move[] = [];
  for (const { patientId, from, to: given } of group.moves) {
    const patient = patientWithId(campaign, patientId);
    const to = (group.by === "mistake" && patient?.movedFrom?.place.providerId) || given;
    const now = providerIdOf(campaign, patient);
    const expected = from === undefined ? now : from;
    const becomesChoice = group.by === "patient" && patient?.status === "assigned";
    if (to === null || to !== now || expected !== now || becomesChoice) moves.push({ patientId, from: expected, to });
  }
  return { ...group, moves };
}

function faultOf(groups: Group[]): string | undefined {
  const named: string[] = [];
  for (const { moves } of groups) for (const { patientId } of moves) named.push(patientId);
  if (repeats(named)) return "A patient is named twice.";
  if (groups.some(({ by }) => by === "asking" || by === "return")) return "Only the ledger makes such a move.";
  const isMixed = ({ moves, by }: Group): boolean =>
    moves.some(({ to }) => (to === null) !== (by === "mistake" || moves[0].to === null));
  return groups.some(isMixed) ? "A group must give all its patients a provider, or none of them." : undefined;
}

export const deciders: Deciders<typeof actions, Answer> = {
  move: {
    needs: "changeable",
    decide(campaign, action): Answer {
      const fault = faultOf(action.groups);
      if (fault) return refuse("invalid", fault);
      const groups = action.groups.map((group) => resolved(campaign, group)).filter(({ moves }) => moves.length > 0);
      const [{ patientId, to }] = action.groups[0].moves;
      if (groups.length === 0) return refuse("already-exists", `Patient ${patientId} is with ${to} already.`);
      if (groups.every((group) => refusalOf(campaign, group))) return refusalOf(campaign, groups[0]);
      const [first, ...others] = stepsOf(groups[0]);
      return groups.length === 1 && others.length === 0
        ? eventOf(campaign, groups[0], first)
        : { type: "moves-started", data: { groups } };
    },
  },
  "place-rest": {
    needs: "live",
    decide: (_, { placements, cohort }) => ({ type: "placing-started", data: { placements, cohort } }),
  },
};

function finish(campaign: Campaign, placed: number): void {
  const commandId = campaign.series?.commandId;
  campaign.series = undefined;
  if (commandId) campaign.answers.set(commandId, { placed: (campaign.answers.get(commandId)?.placed ?? 0) + placed });
}

/** In an ongoing campaign, one who is left with no provider is asked anew, unless their asking still holds. */
function noteRelease(campaign: Campaign, patient: Patient, cause: z.infer<typeof releaseCause>): void {
  const place = placeOf(campaign, patient);
  patient.movedFrom = place && cause === "moved" ? { place, sequence: campaign.sequence } : undefined;
  if (cause === "moved") return;
  if (patient.asking?.isStaying) patient.asking.isStaying = false;
  const isLoss = cause === "given-up" || cause === "capacity-cut";
  if (isLoss) patient.declined = [];
  const { ending = "done" } = cohortOf(campaign, patient).occasion ?? {};
  if (isLoss || ending !== "done") campaign.ongoing?.toAsk.add(patient.position);
}

export const evolvers: Evolvers<typeof events> = {
  "moves-started"(campaign, { groups }, commandId): void {
    campaign.series = { ...NO_GROUPS, kind: "moves", commandId, groups };
  },
  "moves-finished": (campaign, { moved }) => finish(campaign, moved),
  "placing-started"(campaign, { placements, cohort }, commandId): void {
    const groups = placements.map(
      ({ patientId, providerId: to }): Group => ({ moves: [{ patientId, from: null, to }], by: "plan" }),
    );
    campaign.series = { ...NO_GROUPS, kind: "placing", commandId, groups };
    if (campaign.ongoing && commandId && cohort === undefined) campaign.ongoing.restPlacedMs = Date.parse(campaign.at);
    for (const [name, { round }] of campaign.cohorts)
      if (cohort === undefined ? round > 0 : name === cohort) campaign.placedCohorts.add(name);
  },
  "placing-finished": (campaign, { placed }) => finish(campaign, placed),
  "patient-assigned"(campaign, { patientId, providerId, quality }): void {
    const patient = patientNamed(campaign, patientId);
    takePlace(campaign, patient, { providerId, quality, assigned: true });
    addEntry(campaign, patient, { type: "patient-assigned", providerIds: [providerId] });
    advance(campaign.series, patientId);
  },
  "patient-placed"(
    campaign,
    { patientId, providerId, quality, from, overrode, by, listed, mistake, stays = false },
  ): void {
    const patient = patientNamed(campaign, patientId);
    const leftIn = mistake ? patient.movedFrom?.sequence : undefined;
    if (listed && !mistake && patient.asking) patient.asking.hadChosen = patient.status === "matched";
    takePlace(campaign, patient, { providerId, quality, assigned: !by, listed }, from, leftIn);
    if (by) Object.assign(patient, { answered: true, declinedRound: 0 });
    if (mistake && reliefOf(campaign, patient))
      Object.assign(patient, { answered: stays, declinedRound: Number(stays), knowsProvider: true });
    // To be back is no news to one who cannot have known that they were moved.
    const wasCovered = from && cohortOf(campaign, patient).occasion?.kind === "leave";
    if (listed && (mistake || !(heardInCohort(patient) || patient.answered || wasCovered)))
      patient.knowsProvider = true;
    const choice = by && !mistake && ({ outcome: "matched", providerId, patientId } as const);
    addEntry(campaign, patient, {
      type: "patient-placed",
      providerIds: [providerId],
      detail: mistake ? "mistake" : listed ? "return" : overrode?.join(),
      ...choice,
    });
    advance(campaign.series, patientId);
  },
  "match-released"(campaign, { patientId, providerId, cause, backTo, assigned }): void {
    const patient = patientNamed(campaign, patientId);
    if (campaign.ongoing) noteRelease(campaign, patient, cause);
    if (cause === "given-up" || backTo?.hadDeclined) patient.declined.push(patient.match);
    patient.lost = cause === "capacity-cut" && !assigned ? patient.match : undefined;
    freePlace(campaign, patient);
    patient.status = backTo?.status ?? (cause === "asked" ? "no-response" : "released");
    patient.answered = backTo?.answered ?? patient.answered;
    patient.declinedRound = backTo?.declinedRound ?? patient.declinedRound;
    const detail = cause === "mistake" || cause === "asked" ? cause : undefined;
    if (cause !== "moved") addEntry(campaign, patient, { type: "match-released", providerIds: [providerId], detail });
    if (cause === "capacity-cut") campaign.answers.get(campaign.series?.commandId ?? "")?.released?.push(patientId);
    advance(campaign.series, patientId);
  },
};

/** The next event of the group that has begun, or else the first of the next group that can go. */
export function nextMove(campaign: ReadonlyCampaign, { groups, next, owed }: Series): Answer {
  if (owed.length > 0) return eventOf(campaign, groups[next - 1], owed[0]);
  for (let turn = next; turn < groups.length; turn++)
    if (!refusalOf(campaign, groups[turn])) return eventOf(campaign, groups[turn], stepsOf(groups[turn])[0]);
  return undefined;
}

export function endOfMoves({ kind, moved }: Series): Answer {
  return kind === "placing"
    ? { type: "placing-finished", data: { placed: moved } }
    : { type: "moves-finished", data: { moved } };
}
