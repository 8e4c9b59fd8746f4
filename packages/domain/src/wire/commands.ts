import { z } from "zod";
import * as clinic from "../campaign/clinic.ts";
import * as closing from "../campaign/closing.ts";
import * as creation from "../campaign/creation.ts";
import * as doubts from "../campaign/doubts.ts";
import * as erasing from "../campaign/erasing.ts";
import { campaignIdSchema, idSchema, momentSchema } from "../campaign/fields.ts";
import * as rounds from "../campaign/rounds.ts";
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
import { cloudEventSchema, FORMAT_VERSION } from "./cloud-events.ts";

const address = z.object({
  formatVersion: z.literal(FORMAT_VERSION),
  campaignId: campaignIdSchema,
  at: momentSchema,
  /** Where there is one, the command takes effect once, and a refusal is recorded for the sender to read. */
  commandId: idSchema.optional(),
  actor: idSchema.optional(),
});

const actionSchema = z.discriminatedUnion("type", [
  z.object({ type: z.literal("restore"), event: cloudEventSchema, last: z.boolean() }),
  ...creation.actions,
  ...clinic.actions,
  ...rounds.actions,
  ...closing.actions,
  ...doubts.actions,
  ...erasing.actions,
  ...planning.actions,
  ...responding.actions,
  ...prices.actions,
  ...capacity.actions,
  ...moving.actions,
  ...placing.actions,
  ...changes.actions,
  ...withdrawals.actions,
  ...calls.actions,
  ...links.actions,
  ...sending.actions,
  ...cohorts.actions,
  ...cohortRounds.actions,
]);

/** What someone asks of a campaign. */
export type Action = z.infer<typeof actionSchema>;
export type ActionOf<Type extends Action["type"]> = Extract<Action, { type: Type }>;

/** A record on the commands topic. */
export const commandSchema = address.extend({ action: actionSchema });
export type Command = z.infer<typeof commandSchema>;
