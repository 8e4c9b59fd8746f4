/**
 * Placing the rest while the campaign stays open. The sender works the placements out, since that may take seconds. The
 * ledger makes each one that is still possible and safe when its turn comes, and passes over the others.
 */
import { z } from "zod";
import { countSchema, idSchema, qualitySchema } from "../campaign/fields.ts";
import { addEntry } from "../campaign/journal.ts";
import { type Answer, type Deciders, type Evolvers, refuse } from "../campaign/rules.ts";
import { CHANGEABLE } from "../campaign/stage.ts";
import {
  NOBODY,
  patientNamed,
  patientWithId,
  type ReadonlyCampaign,
  type ReadonlyPatient,
  seeksProvider,
} from "../campaign/state.ts";
import { cohortNameSchema, FIRST_COHORT } from "../cohorts/answering.ts";
import { isAllowed, qualityOf } from "../patients/pairs.ts";
import { takePlace } from "./availability.ts";
import { isOpenTo } from "./holds.ts";

const placements = z.array(z.object({ patientId: idSchema, providerId: idSchema }));
export type Placement = z.infer<typeof placements>[number];

const placing = z.object({
  placements,
  cohort: cohortNameSchema.optional().describe("Whose rest it is. Default: everyone's"),
});

export const actions = [placing.extend({ type: z.literal("place-rest") })] as const;

export const events = {
  "placing-started": placing,
  "patient-assigned": z.object({ patientId: idSchema, providerId: idSchema, quality: qualitySchema }),
  "placing-finished": z.object({ placed: countSchema }),
};

export const deciders: Deciders<"place-rest"> = {
  "place-rest": {
    stages: CHANGEABLE,
    decide: ({ round }, { placements, cohort }) =>
      round > 0
        ? { type: "placing-started", data: { placements, cohort } }
        : refuse("wrong-stage", "No round has opened, so nobody has had the chance to answer."),
  },
};

export const evolvers: Evolvers<keyof typeof events> = {
  "placing-started"(campaign, data, { commandId }): void {
    campaign.placing = { ...data, commandId, next: 0, placed: 0 };
    const published = [...campaign.cohorts].filter(([, { round }]) => round > 0).map(([name]) => name);
    for (const name of data.cohort === undefined ? [FIRST_COHORT, ...published] : [data.cohort])
      campaign.placedCohorts.add(name);
  },
  "patient-assigned"(campaign, { patientId, providerId, quality }): void {
    const { placing } = campaign;
    const patient = patientNamed(campaign, patientId);
    takePlace(campaign, patient, { providerId, quality, assigned: true });
    addEntry(campaign, patient, { type: "patient-assigned", providerIds: [providerId] });
    if (!placing) return;
    while (placing.next < placing.placements.length && placing.placements[placing.next++].patientId !== patientId);
    placing.placed++;
  },
  "placing-finished"(campaign, { placed }): void {
    const { commandId } = campaign.placing ?? {};
    campaign.placing = undefined;
    if (commandId) campaign.answers.set(commandId, { placed });
  },
};

function assignmentOf({ providers }: ReadonlyCampaign, patient: ReadonlyPatient, provider: number): Answer {
  const data = { patientId: patient.id, providerId: providers[provider].id, quality: qualityOf(patient, provider) };
  return { type: "patient-assigned", data };
}

export function continuePlacing(campaign: ReadonlyCampaign): Answer {
  if (!campaign.placing) return undefined;
  const { placements, next, placed } = campaign.placing;
  for (let turn = next; turn < placements.length; turn++) {
    const patient = patientWithId(campaign, placements[turn].patientId);
    const provider = campaign.providerIndex.get(placements[turn].providerId) ?? NOBODY;
    const isPossible =
      patient && seeksProvider(patient) && isAllowed(patient, provider) && !patient.declined.includes(provider);
    if (isPossible && isOpenTo(campaign, [patient], provider)) return assignmentOf(campaign, patient, provider);
  }
  return { type: "placing-finished", data: { placed } };
}
