/** The commands that only earlier releases sent. One of them can wait in the log at an upgrade, and `verify` reads all. */
import { z } from "zod";
import { FIRST_COHORT as cohort, idSchema, momentSchema, roundOptionsSchema } from "../campaign/fields.ts";
import type { actions as rounds } from "../cohorts/rounds.ts";
import type { actions as moving } from "../places/moving.ts";
import { planSettingsSchema } from "../plans/settings.ts";

export const storedActions = [
  z.object({ type: z.literal("publish") }),
  z.object({ type: z.literal("set-deadline"), deadline: momentSchema.nullable() }),
  z.object({ type: z.literal("end-round"), deadline: momentSchema.optional() }),
  roundOptionsSchema.extend({ type: z.literal("start-round"), settings: planSettingsSchema }),
  z.object({ type: z.literal("place"), patientId: idSchema, providerId: idSchema, override: z.boolean().optional() }),
  z.object({ type: z.literal("release-match"), patientId: idSchema }),
  z.object({ type: z.enum(["add-cohort-menus", "finish-cohort-plan", "fail-cohort-plan", "update-forecast"]) }),
] as const;
export type StoredAction = z.infer<(typeof storedActions)[number]>;

/** Gives nothing for the result of a job, which the publisher runs again. */
export function inTodaysForm(action: StoredAction): z.infer<(typeof rounds | typeof moving)[number]> | undefined {
  switch (action.type) {
    case "publish":
      return { type: "publish-cohort", cohort };
    case "set-deadline":
      return { ...action, type: "set-cohort-deadline", cohort };
    case "end-round":
      return { ...action, type: "end-cohort-round", cohort };
    case "start-round":
      return { ...action, type: "start-cohort-round", cohort };
    case "place": {
      const { patientId, providerId: to, override } = action;
      return { type: "move", groups: [{ moves: [{ patientId, to }], by: "clinic", override }] };
    }
    case "release-match":
      return { type: "move", groups: [{ moves: [{ patientId: action.patientId, to: null }], by: "patient" }] };
    default:
      return undefined;
  }
}
