/**
 * The names of events on the topic. There `round-opened` and its like are about the first cohort, which outsiders know
 * as the campaign. The same events of a later cohort have names of their own, so that nobody takes them for those.
 */
import { FIRST_COHORT } from "../campaign/fields.ts";
import { type CampaignEvent, dataSchemas, type EventType } from "../subjects.ts";

const OF_LATER_COHORT = {
  "plan-requested": "cohort-plan-requested",
  "menus-planned": "cohort-menus-planned",
  "plan-finished": "cohort-plan-finished",
  "plan-failed": "cohort-failed",
  "round-opened": "cohort-opened",
  "deadline-set": "cohort-deadline-set",
  "round-ended": "cohort-round-ended",
} as const;
type Renamed = keyof typeof OF_LATER_COHORT;

const renamings = Object.entries(OF_LATER_COHORT) as [Renamed, string][];
const OWN_NAMES = new Map<string, EventType>(renamings.map(([type, name]) => [name, type]));

/** The data of each event, by its name on the topic. */
export const eventSchemas = {
  ...dataSchemas,
  ...(Object.fromEntries(renamings.map(([type, name]) => [name, dataSchemas[type]])) as {
    [Type in Renamed as (typeof OF_LATER_COHORT)[Type]]: (typeof dataSchemas)[Type];
  }),
};
export type EventSchemas = typeof eventSchemas;

export function nameOnTopic({ type, data }: CampaignEvent): string {
  const isOfLater = "cohort" in data && (data.cohort ?? FIRST_COHORT) !== FIRST_COHORT;
  return (isOfLater && OF_LATER_COHORT[type as Renamed]) || type;
}

export const typeNamed = (name: string): EventType => OWN_NAMES.get(name) ?? (name as EventType);
