/** The three functions of the domain, each put together from the subjects: decide, evolve and follow up. */

import * as clinic from "./campaign/clinic.ts";
import * as closing from "./campaign/closing.ts";
import * as creation from "./campaign/creation.ts";
import * as doubts from "./campaign/doubts.ts";
import * as erasing from "./campaign/erasing.ts";
import * as rounds from "./campaign/rounds.ts";
import { type Answer, type Deciders, type Evolvers, refuse } from "./campaign/rules.ts";
import { nextStage, type Stage } from "./campaign/stage.ts";
import type { Campaign, ReadonlyCampaign } from "./campaign/state.ts";
import * as cohortRounds from "./cohorts/cohort-rounds.ts";
import * as cohorts from "./cohorts/cohorts.ts";
import * as prices from "./menus/prices.ts";
import * as links from "./messages/links.ts";
import * as sending from "./messages/sending.ts";
import * as calls from "./patients/calls.ts";
import * as changes from "./patients/changes.ts";
import * as withdrawals from "./patients/withdrawals.ts";
import * as capacity from "./places/capacity.ts";
import * as moving from "./places/moving.ts";
import * as placing from "./places/placing.ts";
import * as planning from "./plans/planning.ts";
import * as responding from "./responses/responding.ts";
import * as storedMenus from "./stored/fresh-menus.ts";
import type { Action, ActionOf } from "./wire/commands.ts";
import type { EventData, EventType, RecordedEvent } from "./wire/events.ts";

type Decidable = Exclude<Action["type"], "restore">;

const DECIDERS: Deciders<Decidable> = {
  ...creation.deciders,
  ...clinic.deciders,
  ...rounds.deciders,
  ...closing.deciders,
  ...doubts.deciders,
  ...erasing.deciders,
  ...planning.deciders,
  ...responding.deciders,
  ...prices.deciders,
  ...capacity.deciders,
  ...moving.deciders,
  ...placing.deciders,
  ...changes.deciders,
  ...withdrawals.deciders,
  ...calls.deciders,
  ...links.deciders,
  ...sending.deciders,
  ...cohorts.deciders,
  ...cohortRounds.deciders,
};

const EVOLVERS: Evolvers<EventType> = {
  ...creation.evolvers,
  ...clinic.evolvers,
  ...rounds.evolvers,
  ...closing.evolvers,
  ...doubts.evolvers,
  ...erasing.evolvers,
  ...planning.evolvers,
  ...responding.evolvers,
  ...storedMenus.evolvers,
  ...prices.evolvers,
  ...capacity.evolvers,
  ...moving.evolvers,
  ...placing.evolvers,
  ...changes.evolvers,
  ...withdrawals.evolvers,
  ...calls.evolvers,
  ...links.evolvers,
  ...sending.evolvers,
  ...cohorts.evolvers,
  ...cohortRounds.evolvers,
  "command-refused"(campaign, refusal, { commandId }): void {
    if (commandId) campaign.answers.set(commandId, { refusal });
  },
};

/** In order of urgency: a series that is under way ends before anything else begins. */
const FOLLOW_UPS = [
  responding.decideNextCompanion,
  capacity.continueCut,
  placing.continuePlacing,
  creation.requestFirstPlan,
  rounds.publishUnheldDraft,
  responding.decideNextWaiting,
  cohortRounds.publishUnheldCohort,
];

export function allows(stage: Stage, action: Decidable): boolean {
  return DECIDERS[action].stages?.includes(stage) ?? true;
}

function decideAs<Type extends Decidable>(
  campaign: ReadonlyCampaign,
  type: Type,
  action: ActionOf<Type>,
  at: string,
): Answer {
  return DECIDERS[type].decide(campaign, action, at);
}

export function decide(campaign: ReadonlyCampaign, action: Exclude<Action, { type: "restore" }>, at: string): Answer {
  const { id, stage } = campaign;
  if (allows(stage, action.type)) return decideAs(campaign, action.type, action, at);
  if (stage === "closed") return refuse("wrong-stage", "The campaign is closed, which is final.");
  return stage === "unknown"
    ? refuse("not-found", `There is no campaign ${id}.`)
    : refuse("wrong-stage", `A campaign at the stage "${stage}" does not allow "${action.type}".`);
}

function apply<Type extends EventType>(
  campaign: Campaign,
  type: Type,
  data: EventData<Type>,
  recorded: RecordedEvent,
): void {
  EVOLVERS[type](campaign, data, recorded);
}

export function evolve(campaign: Campaign, recorded: RecordedEvent): void {
  const { event } = recorded;
  campaign.sequence = recorded.sequence;
  campaign.input = recorded.input;
  campaign.at = recorded.at;
  campaign.actor = recorded.actor;
  if (campaign.restoring || recorded.restoring) campaign.restoredUpTo = recorded.sequence;
  campaign.restoring = recorded.restoring ?? false;
  campaign.stage = nextStage(campaign.stage, event);
  if (recorded.commandId) campaign.answers.set(recorded.commandId, {});
  apply(campaign, event.type, event.data, recorded);
}

/**
 * The next event that a state entails without any command. It depends on the state alone, so a ledger that crashed
 * halfway through a long series folds what it recorded and writes the rest.
 */
export function followUp(campaign: ReadonlyCampaign): Answer {
  if (campaign.restoring) return undefined;
  for (const next of FOLLOW_UPS) {
    const event = next(campaign);
    if (event) return event;
  }
  return undefined;
}
