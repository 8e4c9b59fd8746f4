/** What staff see of the providers. */

import { mayGain, placesLeft, type ReadonlyCampaign, STANDINGS } from "@empanel/domain";
import { z } from "zod";

export const providerViewSchema = z.object({
  providerId: z.string(),
  name: z.string().optional(),
  capacity: z.int(),
  taken: z.int(),
  placesLeft: z.int(),
  planned: z
    .array(z.object({ startsAt: z.string(), capacity: z.int() }))
    .readonly()
    .optional()
    .describe("The capacities that begin later, the soonest first"),
  standing: z.enum(STANDINGS),
  accepting: z.boolean().describe("Whether the provider may gain patients. If not, no place counts as left"),
  hasLeft: z.boolean().describe("Whether the provider has left the campaign"),
});
export type ProviderView = z.infer<typeof providerViewSchema>;

export function providerViews({ providers }: ReadonlyCampaign): ProviderView[] {
  return providers.map((provider) => {
    const { id: providerId, name, capacity, holders, standing, planned } = provider;
    const [accepting, hasLeft] = [mayGain(provider), standing === "gone"];
    return {
      providerId,
      name,
      capacity,
      taken: holders.size,
      placesLeft: placesLeft(provider),
      planned: planned?.length ? planned : undefined,
      standing,
      accepting,
      hasLeft,
    };
  });
}
