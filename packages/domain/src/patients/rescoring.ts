/** Some pairs of many patients change, as when a provider is hired. Only those pairs are recorded, and not whole rows. */
import { z } from "zod";
import { countSchema } from "../campaign/fields.ts";
import { type AnswerIn, type Deciders, type Evolvers, noSuchPatient, refuse } from "../campaign/rules.ts";
import { type Patient, patientNamed, positionOf } from "../campaign/state.ts";
import { NOT_ONGOING } from "../ongoing/terms.ts";
import { noteNeeds } from "../places/holds.ts";
import { faultOfBatch, newPatients, patientsOfBatch } from "./enrolling.ts";
import { noteTable, repackPairs, setPairs } from "./repacking.ts";
import { batchSchema, type RosterPatient } from "./roster.ts";

const changeSchema = batchSchema.extend({
  patients: z.array(
    batchSchema.shape.patients.element
      .pick({ id: true, providers: true, quality: true, miles: true, fits: true })
      .extend({
        dropped: z.array(countSchema).optional().describe("The providers who may no longer take the patient"),
      }),
  ),
});
export type PairChanges = z.infer<typeof changeSchema>;

export const actions = [z.object({ type: z.literal("change-pairs"), batch: changeSchema })] as const;

export const events = { "pairs-changed": changeSchema };

export const deciders: Deciders<typeof actions, AnswerIn<typeof events>> = {
  "change-pairs": {
    needs: "changeable",
    decide(campaign, { batch }): AnswerIn<typeof events> {
      if (!campaign.ongoing) return NOT_ONGOING;
      const stranger = batch.patients.find(({ id }) => !campaign.patientIndex.has(id));
      if (stranger) return noSuchPatient(stranger.id);
      const isBroken = batch.patients.some(({ dropped }) => dropped?.some((at) => at >= batch.providerIds.length));
      const fault = faultOfBatch(campaign, batch) ?? (isBroken ? "The pairs do not fit the roster." : undefined);
      return fault ? refuse("invalid", fault) : { type: "pairs-changed", data: batch };
    },
  },
};

function merged(patient: Patient, changed: Patient, dropped: number[]): RosterPatient {
  const found = new Map<number, [quality: number, miles: number, fit: number]>();
  for (const { pairs, firstPair, endPair } of [patient, changed])
    for (let at = firstPair; at < endPair; at++)
      found.set(pairs.providers[at], [pairs.quality[at], pairs.miles?.[at] ?? Number.NaN, pairs.fits?.[at] ?? -1]);
  for (const provider of dropped) found.delete(provider);
  const row = [...found].sort(([a], [b]) => a - b);
  return {
    id: patient.id,
    providers: row.map(([provider]) => provider),
    quality: row.map(([, [quality]]) => quality),
    miles: (patient.pairs.miles ?? changed.pairs.miles) && row.map(([, [, miles]]) => miles),
    fits: (patient.pairs.fits ?? changed.pairs.fits) && row.map(([, [, , fit]]) => fit),
  };
}

export const evolvers: Evolvers<typeof events> = {
  "pairs-changed"(campaign, batch): void {
    const positions = batch.providerIds.map((id) => positionOf(campaign.providerIndex, id));
    const rows = patientsOfBatch(campaign, batch, "").map((changed, row) => {
      const dropped = batch.patients[row].dropped?.map((at) => positions[at]) ?? [];
      return merged(patientNamed(campaign, changed.id), changed, dropped);
    });
    for (const fresh of newPatients(rows, "")) {
      const patient = patientNamed(campaign, fresh.id);
      setPairs(campaign, patient, fresh);
      noteNeeds(campaign, patient);
    }
    noteTable(campaign);
    // A hire in a large campaign is many such steps, and each would copy every pair.
    if (!campaign.steps) repackPairs(campaign);
  },
};
