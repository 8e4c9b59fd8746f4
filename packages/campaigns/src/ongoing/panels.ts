/** What staff see of the panels, and of the occasions. */
import {
  endingSchema,
  goingBack,
  hasSaidNo,
  keepsCover,
  occasionAbout,
  occasionSchema,
  overLimit,
  PANEL_OCCASIONS,
  type ReadonlyCampaign,
  type ReadonlyOccasion,
  type ReadonlyPatient,
  seeksProvider,
} from "@empanel/domain";
import { z } from "zod";
import { providerViewSchema, providerViews } from "../results/provider-view.ts";

export const occasionViewSchema = occasionSchema
  .pick({ providerId: true, date: true, until: true, count: true })
  .extend({
    moved: z.int().optional().describe("Of a relief"),
    staying: z
      .int()
      .describe("Those who have said that they stay: with their cover, or in a relief with their provider"),
    withoutProvider: z.int(),
    ending: endingSchema.optional().describe("How it ended"),
    endedAt: z.string().optional(),
  });

export function occasionView(
  campaign: ReadonlyCampaign,
  { kind, provider, date, until, count, moved, stayed, ending, endedAt }: ReadonlyOccasion,
  members: readonly ReadonlyPatient[],
): z.infer<typeof occasionViewSchema> {
  const isRelief = kind === "relief";
  const staying = isRelief
    ? (stayed ?? 0) + members.filter((patient) => hasSaidNo(campaign, patient)).length
    : (stayed ?? members.filter(keepsCover).length);
  return {
    providerId: campaign.providers[provider].id,
    date,
    until,
    count,
    moved: isRelief ? moved : undefined,
    staying,
    withoutProvider: members.filter(seeksProvider).length,
    ending,
    endedAt,
  };
}

export const panelSchema = providerViewSchema.omit({ taken: true }).extend({
  patients: z.int().describe("The campaign's patients whom the provider has"),
  overLimit: z.int().describe("By how many they are more than the capacity"),
  cohort: z.string().optional().describe("That of an occasion about the provider, which is a draft or under way"),
  occasion: z.enum(PANEL_OCCASIONS).optional(),
  away: z.int().describe("During a leave, the patients who are to come back"),
});
export type Panel = z.infer<typeof panelSchema>;

export function panelsOf(campaign: ReadonlyCampaign): Panel[] {
  return providerViews(campaign).map(({ taken: patients, ...view }, position) => {
    const found = occasionAbout(campaign, position);
    return {
      ...view,
      patients,
      overLimit: overLimit(campaign.providers[position]),
      cohort: found?.definition.cohort,
      occasion: found?.occasion.kind,
      away: found?.occasion.kind === "leave" ? goingBack(campaign, found).length : 0,
    };
  });
}
