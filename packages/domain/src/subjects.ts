/** The one list of subjects, and the three functions that are put together from them: decide, evolve and follow up. */
import { z } from "zod";
import * as clinic from "./campaign/clinic.ts";
import * as closing from "./campaign/closing.ts";
import * as creation from "./campaign/creation.ts";
import * as erasing from "./campaign/erasing.ts";
import { refusalSchema } from "./campaign/fields.ts";
import { isChangeable, isLive } from "./campaign/life.ts";
import { type Deciders, type EventIn, type Evolvers, type Need, type Refused, refuse } from "./campaign/rules.ts";
import type { Campaign, ReadonlyCampaign } from "./campaign/state.ts";
import * as steps from "./campaign/steps.ts";
import * as doubts from "./cohorts/doubts.ts";
import * as joining from "./cohorts/joining.ts";
import * as rounds from "./cohorts/rounds.ts";
import * as prices from "./menus/prices.ts";
import * as addresses from "./messages/addresses.ts";
import * as links from "./messages/links.ts";
import * as sending from "./messages/sending.ts";
import * as archiving from "./ongoing/archiving.ts";
import * as asking from "./ongoing/asking.ts";
import * as course from "./ongoing/course.ts";
import * as occasions from "./ongoing/occasions.ts";
import * as terms from "./ongoing/terms.ts";
import * as calls from "./patients/calls.ts";
import * as changes from "./patients/changes.ts";
import * as rescoring from "./patients/rescoring.ts";
import * as withdrawals from "./patients/withdrawals.ts";
import * as moving from "./places/moving.ts";
import * as providers from "./places/providers.ts";
import * as ramps from "./places/ramps.ts";
import * as planning from "./plans/planning.ts";
import * as mistakes from "./responses/mistakes.ts";
import * as responding from "./responses/responding.ts";
import * as stored from "./stored/evolvers.ts";
import { recordSharedWindow } from "./stored/rounds.ts";

const STEP_SUBJECTS = [
  creation,
  clinic,
  closing,
  erasing,
  joining,
  doubts,
  rounds,
  planning,
  prices,
  responding,
  mistakes,
  providers,
  moving,
  changes,
  withdrawals,
  calls,
  links,
  sending,
  addresses,
  terms,
  occasions,
  course,
  asking,
  ramps,
  rescoring,
  archiving,
  stored,
];
type StepSchema = (typeof STEP_SUBJECTS)[number]["actions"][number];
const stepSchemas = STEP_SUBJECTS.flatMap(({ actions }): readonly StepSchema[] => actions);
/** An action that can be one of several. */
export type Step = z.infer<StepSchema>;
const stepSchema: z.ZodType<Step> = z.discriminatedUnion("type", stepSchemas as [StepSchema]);

const SUBJECTS = [...STEP_SUBJECTS, { ...steps.schemasOver(stepSchema), deciders: {}, evolvers: steps.evolvers }];
type Subject = (typeof SUBJECTS)[number];
type AllOf<Union> = (Union extends unknown ? (one: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;

const gathered = <All>(part: "events" | "deciders" | "evolvers"): All =>
  Object.assign({}, ...SUBJECTS.map((subject) => subject[part]));

export const actionSchemas = SUBJECTS.flatMap(({ actions }): readonly Subject["actions"][number][] => actions);
export type Decidable = z.infer<(typeof actionSchemas)[number]>;

/** The data of each event, by its type. */
export const dataSchemas = { ...gathered<AllOf<Subject["events"]>>("events"), "command-refused": refusalSchema };
export type EventType = keyof typeof dataSchemas;
export type EventData<Type extends EventType> = z.infer<(typeof dataSchemas)[Type]>;
export type CampaignEvent = EventIn<typeof dataSchemas>;

/** An event with its place in the log. */
export interface RecordedEvent {
  campaignId: string;
  /** 1, 2, 3, … within the campaign. */
  sequence: number;
  /** The offset of the command that it answers. */
  input: number;
  at: string;
  commandId?: string;
  /** The member of staff, or the program, who sent that command. */
  actor?: string;
  /** Set on every imported event but the last. */
  restoring?: boolean;
  /** Set on every event of a command but the last, so that a reader can show none of it half done. */
  more?: boolean;
  /** Set where an earlier release stored it under another source. That is part of its identity, so every copy keeps it. */
  source?: string;
  event: CampaignEvent;
}

type Answer = CampaignEvent | undefined;

const DECIDERS: Deciders<typeof actionSchemas, Answer> = {
  ...gathered<Deciders<typeof actionSchemas, Answer>>("deciders"),
  "all-or-none": { decide: (campaign, action, at) => steps.start(campaign, action, at, decide) },
  "stage-steps": { needs: "created", decide: steps.stage },
};
const EVOLVERS: Evolvers<typeof dataSchemas> = {
  ...gathered<AllOf<Subject["evolvers"]>>("evolvers"),
  "command-refused"(campaign, refusal, commandId): void {
    if (commandId) campaign.answers.set(commandId, { refusal });
  },
};

function refuseUnless(need: Need, campaign: ReadonlyCampaign): Refused | undefined {
  const { id, life } = campaign;
  if (life === "unknown") return refuse("not-found", `There is no campaign ${id}.`);
  if (life !== "active") return need === "created" ? undefined : refuse("wrong-stage", closing.CLOSED_IS_FINAL);
  if (!isChangeable(campaign)) return refuse("wrong-stage", "The campaign is still being uploaded.");
  return need !== "live" || isLive(campaign)
    ? undefined
    : refuse("wrong-stage", "The campaign has not been published.");
}

export const isDecidable = (action: { type: string }): action is Decidable => action.type in DECIDERS;

export function decide(campaign: ReadonlyCampaign, action: Decidable, at: string): Answer {
  const { needs, decide } = DECIDERS[action.type];
  return (needs && refuseUnless(needs, campaign)) ?? decide(campaign, action as never, at);
}

/** Most answers say no more than that, and years of them share it. */
const DONE = Object.freeze({});

export function evolve(campaign: Campaign, recorded: RecordedEvent): void {
  const { event, commandId } = recorded;
  campaign.sequence = recorded.sequence;
  campaign.input = recorded.input;
  campaign.at = recorded.at;
  campaign.actor = recorded.actor;
  campaign.more = recorded.more;
  // Responses that only wait for their campaign have owed nobody a message.
  if ((campaign.restoring || recorded.restoring) && campaign.life !== "unknown")
    campaign.restoredUpTo = recorded.sequence;
  campaign.restoring = recorded.restoring ?? false;
  if (commandId) campaign.answers.set(commandId, DONE);
  // What a step does is part of its command's answer. That command has happened, whatever a later step meets.
  const answering = commandId ?? (event.type === "command-refused" ? undefined : campaign.steps?.commandId);
  steps.countStep(campaign);
  if (!stored.evolveStored(campaign, event, answering)) EVOLVERS[event.type](campaign, event.data as never, answering);
}

function continueSeries(campaign: ReadonlyCampaign): Answer {
  const { series } = campaign;
  if (!series) return undefined;
  switch (series.kind) {
    case "response":
      return responding.decideCompanion(campaign, series.lead, series.owed[0].patientId);
    case "messages":
      return sending.requestFrom(campaign, series.request, series.from, campaign.at);
    case "cut":
      return moving.nextMove(campaign, series) ?? providers.continueCut(campaign, series.change);
    default:
      return moving.nextMove(campaign, series) ?? moving.endOfMoves(series);
  }
}

function keepPanels(campaign: ReadonlyCampaign): Answer {
  if (!campaign.ongoing || campaign.life !== "active") return undefined;
  return course.continueOccasions(campaign) ?? asking.askNext(campaign) ?? archiving.archiveNext(campaign);
}

/**
 * The next event that a state entails without any command, the most urgent first. It depends on the state alone, so a
 * ledger that crashed halfway through a long series folds what it recorded and writes the rest.
 */
export function followUp(campaign: ReadonlyCampaign): Answer {
  if (campaign.restoring) return undefined;
  return (
    continueSeries(campaign) ??
    steps.nextStep(campaign, decide) ??
    withdrawals.withdrawNextNoted(campaign) ??
    providers.closeNextJoined(campaign) ??
    providers.markNextLeaving(campaign) ??
    recordSharedWindow(campaign) ??
    creation.requestFirstPlan(campaign) ??
    rounds.publishUnheldDraft(campaign) ??
    keepPanels(campaign) ??
    responding.decideNextWaiting(campaign)
  );
}
