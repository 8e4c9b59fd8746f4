import { z } from "zod";
import { campaignIdSchema, idSchema, momentSchema } from "../campaign/fields.ts";
import { storedActions } from "../stored/commands.ts";
import { actionSchemas, type Decidable } from "../subjects.ts";
import { cloudEventSchema, FORMAT_VERSION } from "./cloud-events.ts";

const restore = z.object({ type: z.literal("restore"), event: cloudEventSchema, last: z.boolean() });

/** What someone asks of a campaign. */
export type Action = Decidable | z.infer<typeof restore>;
export type ActionOf<Type extends Action["type"]> = Extract<Action, { type: Type }>;

/** A record on the commands topic. */
export const commandSchema = z.object({
  formatVersion: z.literal(FORMAT_VERSION),
  campaignId: campaignIdSchema,
  at: momentSchema,
  /** Where there is one, the command takes effect once, and a refusal is recorded for the sender to read. */
  commandId: idSchema.optional(),
  actor: idSchema.optional(),
  action: z.discriminatedUnion("type", [restore, ...actionSchemas, ...storedActions]),
});
export type Command = z.infer<typeof commandSchema>;
