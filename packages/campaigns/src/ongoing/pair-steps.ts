/** Scored pairs as `change-pairs` steps, which hold only the pairs that differ from the ledger's. */

import { isDeepStrictEqual } from "node:util";
import {
  allowedProviders,
  type Fit,
  isAllowed,
  type PairChanges,
  qualityOf,
  type ReadonlyCampaign,
  type ReadonlyPatient,
  reasonsOf,
  type Step,
} from "@empanel/domain";
import type { KnownProvider, ScoredPairs } from "@empanel/intake";
import { inParts } from "../client/parts.ts";
import { inTenths } from "../creating/upload.ts";
import { renumber } from "../rosters/batches.ts";

type Changed = PairChanges["patients"][number];

/** A roster's miles are recorded in tenths, and those of an added patient in full. */
const MILES_SHOWN = 0.06;
/** It leaves room in a message for the lists of providers and fits. */
const STEP_BYTES = 400_000;

/** The pairs with a provider who has gone stay until they are archived, and those that were given stay as they are. */
function changesOf(
  campaign: ReadonlyCampaign,
  patient: ReadonlyPatient,
  { rowStart, provider, quality, reasons }: ScoredPairs,
  row: number,
  isScored: boolean[],
  isSameFit: (fit: number, kept: Fit[]) => boolean,
): Changed | [] {
  const pairs: number[] = [];
  for (let pair = rowStart[row]; pair < rowStart[row + 1]; pair++) {
    const at = provider[pair];
    if (!isScored[at]) continue;
    const kept = isAllowed(patient, at) && qualityOf(patient, at) === quality[pair] && reasonsOf(campaign, patient, at);
    const isAsFar = kept && !(Math.abs((kept.miles ?? -1) - (inTenths(reasons.miles[pair]) ?? -1)) > MILES_SHOWN);
    if (!kept || !isAsFar || !isSameFit(reasons.fit[pair], kept.fits)) pairs.push(pair);
  }
  const now = provider.subarray(rowStart[row], rowStart[row + 1]);
  const dropped = allowedProviders(patient).filter((at) => isScored[at] && !now.includes(at));
  if (pairs.length + dropped.length === 0) return [];
  return {
    id: patient.id,
    providers: pairs.map((pair) => provider[pair]),
    quality: pairs.map((pair) => quality[pair]),
    miles: pairs.map((pair) => inTenths(reasons.miles[pair])),
    fits: pairs.map((pair) => reasons.fit[pair]),
    dropped: dropped.length > 0 ? dropped : undefined,
  };
}

/** The steps that give the subjects who are in the campaign their scored pairs, and whom they change. */
export function pairSteps(
  campaign: ReadonlyCampaign,
  patients: (ReadonlyPatient | undefined)[],
  scored: ScoredPairs,
  providers: KnownProvider[],
): { steps: Step[]; changed: string[] } {
  const isScored = providers.map(({ facts, standing }) => facts !== undefined && standing !== "gone");
  const { fits } = scored.reasons;
  const isSameFit = (fit: number, kept: Fit[]): boolean =>
    fits[fit].length === kept.length && (kept.length === 0 || isDeepStrictEqual(fits[fit], kept));
  const rows = patients.flatMap((patient, row) =>
    patient ? changesOf(campaign, patient, scored, row, isScored, isSameFit) : [],
  );
  const steps = inParts(rows, STEP_BYTES).map((part): Step => {
    const named = renumber(part.flatMap((row) => [row.providers, row.dropped]));
    const used = renumber(part.map((row) => row.fits));
    const batch = {
      providerIds: named.used.map((at) => providers[at].id),
      fits: used.used.map((fit) => fits[fit]),
      patients: part.map((row) => ({
        ...row,
        providers: row.providers.map(named.numberOf),
        fits: row.fits?.map(used.numberOf),
        dropped: row.dropped?.map(named.numberOf),
      })),
    };
    return { type: "change-pairs", batch };
  });
  return { steps, changed: rows.map(({ id }) => id) };
}
