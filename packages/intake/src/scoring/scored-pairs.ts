import { remembered } from "../maps.ts";
import type { AllowedPairs } from "../pairs.ts";
import type { Patient } from "../rosters/patients/patient.ts";
import type { Clinic } from "../types.ts";
import { addTo, newTally, type Tally } from "../warnings.ts";
import { forEachCut } from "./cut.ts";
import { fitLists } from "./fit-lists.ts";
import { explainExclusion, ruleAgainst } from "./rules.ts";
import type { Scorer } from "./scorer.ts";

export type ScoredPairs = AllowedPairs & Required<Pick<Clinic, "reasons" | "excluded">> & { overruled: Tally };

/** A scored quality has four decimals. */
const QUALITY_STEPS = 1e4;

/** The pairs that are kept, at most `most` for a patient beside their real ones, each with its quality and its reasons. */
export function scorePairs(patients: Patient[], capacity: number[], scorer: Scorer, most: number): ScoredPairs {
  // Patients come in any order, so each first gets a slot of the full width.
  const slots = new Int32Array(patients.length + 1);
  for (const [patient, { realProviders = [] }] of patients.entries())
    slots[patient + 1] = slots[patient] + Math.min(most + realProviders.length, capacity.length);
  const provider = new Int32Array(slots[patients.length]);
  const quality = new Float64Array(provider.length);
  const miles = new Float32Array(provider.length);
  const fit = new Uint32Array(provider.length);
  const sizes = new Int32Array(patients.length);
  const excluded: Clinic["excluded"] = [];
  const overruled = newTally();
  const { lists, adding } = fitLists();
  const adderOf = remembered(adding);
  // Patients with the same cell share one list of wishes.
  const terms = scorer.terms.map(({ wishes, offers }) => ({
    wishes,
    offersFor: remembered((some: string[]) =>
      some.flatMap(offers).map(({ fit, providers }) => ({ add: adderOf(fit), providers })),
    ),
  }));
  const pairOf = new Int32Array(capacity.length);

  forEachCut(patients, capacity, scorer, most, (patient, isKept) => {
    let pair = slots[patient];
    for (let candidate = 0; candidate < isKept.length; candidate++) {
      if (!isKept[candidate]) continue;
      provider[pair] = candidate;
      quality[pair] = Math.round(scorer.quality[candidate] * QUALITY_STEPS) / QUALITY_STEPS;
      miles[pair] = scorer.miles[candidate];
      pairOf[candidate] = pair++;
    }
    sizes[patient] = pair - slots[patient];
    let hasPlace = false;
    for (let at = slots[patient]; at < pair && !hasPlace; at++) hasPlace = capacity[provider[at]] > 0;
    const reason = hasPlace ? undefined : explainExclusion(scorer.rules, patients[patient], scorer.miles);
    if (reason) excluded.push({ patient, reason });
    for (const real of scorer.overruled)
      addTo(overruled, patients[patient], ruleAgainst(scorer.rules, patients[patient], real, scorer.miles));
    for (const { wishes, offersFor } of terms) {
      for (const { add, providers } of offersFor(wishes(patients[patient]))) {
        for (const candidate of providers) if (isKept[candidate]) fit[pairOf[candidate]] = add(fit[pairOf[candidate]]);
      }
    }
  });

  const rowStart = new Int32Array(patients.length + 1);
  for (const [patient, size] of sizes.entries()) rowStart[patient + 1] = rowStart[patient] + size;
  const packed = <Values extends Int32Array | Uint32Array | Float32Array | Float64Array>(values: Values): Values => {
    const pairs = rowStart[patients.length];
    if (pairs === values.length) return values;
    for (const [patient, size] of sizes.entries())
      values.copyWithin(rowStart[patient], slots[patient], slots[patient] + size);
    return values.slice(0, pairs) as Values;
  };
  return {
    rowStart,
    provider: packed(provider),
    quality: packed(quality),
    reasons: { miles: packed(miles), fit: packed(fit), fits: lists },
    excluded: excluded.sort((a, b) => a.patient - b.patient),
    overruled,
  };
}
