import type { z } from "zod";
import * as clinic from "../campaign/clinic.ts";
import * as closing from "../campaign/closing.ts";
import * as creation from "../campaign/creation.ts";
import * as doubts from "../campaign/doubts.ts";
import * as erasing from "../campaign/erasing.ts";
import * as rounds from "../campaign/rounds.ts";
import { refusalSchema } from "../campaign/rules.ts";
import * as cohortRounds from "../cohorts/cohort-rounds.ts";
import * as cohorts from "../cohorts/cohorts.ts";
import * as prices from "../menus/prices.ts";
import * as links from "../messages/links.ts";
import * as sending from "../messages/sending.ts";
import * as calls from "../patients/calls.ts";
import * as changes from "../patients/changes.ts";
import * as withdrawals from "../patients/withdrawals.ts";
import * as capacity from "../places/capacity.ts";
import * as moving from "../places/moving.ts";
import * as placing from "../places/placing.ts";
import * as planning from "../plans/planning.ts";
import * as responding from "../responses/responding.ts";
import * as storedMenus from "../stored/fresh-menus.ts";

/** The data of each event, by its type. */
export const eventSchemas = {
  ...creation.events,
  ...clinic.events,
  ...rounds.events,
  ...closing.events,
  ...doubts.events,
  ...erasing.events,
  ...planning.events,
  ...responding.events,
  ...storedMenus.events,
  ...prices.events,
  ...capacity.events,
  ...moving.events,
  ...placing.events,
  ...changes.events,
  ...withdrawals.events,
  ...calls.events,
  ...links.events,
  ...sending.events,
  ...cohorts.events,
  ...cohortRounds.events,
  "command-refused": refusalSchema,
};

export type EventType = keyof typeof eventSchemas;
export type EventData<Type extends EventType> = z.infer<(typeof eventSchemas)[Type]>;
export type CampaignEvent = { [Type in EventType]: { type: Type; data: EventData<Type> } }[EventType];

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
  event: CampaignEvent;
}
