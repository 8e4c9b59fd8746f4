/** The package's library. All that is exported here is kept working in every later release, so it is little. */
export {
  addressedResponseSchema as responseSchema,
  cloudEventSchema as eventSchema,
  eventSchemas,
} from "@empanel/domain";
export type { Forecast } from "@empanel/matching";
export type { Clinic, Warning } from "./clinic.ts";
export { type Menu, type Plan, plan, type Settings, simulate } from "./planning.ts";
export { type Difference, type History, type Outcome, type Replayed, replay } from "./replaying.ts";
export { type File, type Files, readRosters } from "./rosters.ts";
