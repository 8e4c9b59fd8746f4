import { counted, LIMITS } from "@empanel/domain";
import { type AllowedPairs, type PairList, sortPairs } from "../pairs.ts";
import { quote, type Reading, report } from "../problems.ts";
import type { Clinic } from "../types.ts";

/** Sorts the pairs that a file or a request gives, and checks them as a whole. */
export function checkPairs(
  pairs: PairList,
  patientIds: string[],
  providerIds: string[],
  reading: Reading,
): AllowedPairs & Pick<Clinic, "excluded"> {
  const { file } = pairs;
  const allowed = sortPairs(pairs, patientIds.length, ({ patient, provider, row, firstRow }) => {
    const pair = `patient ${quote(patientIds[patient])} and provider ${quote(providerIds[provider])}`;
    report(reading, { file, row }, `the pair of ${pair} is repeated; it is first in row ${firstRow}`);
  });
  const excluded: Clinic["excluded"] = [];
  for (const [patient, id] of patientIds.entries()) {
    const providers = allowed.rowStart[patient + 1] - allowed.rowStart[patient];
    if (providers === 0) excluded.push({ patient, reason: "no quality is given with any provider" });
    if (providers > LIMITS.pairsPerPatient) {
      report(
        reading,
        { file },
        `patient ${quote(id)} has more than the limit of ${counted(LIMITS.pairsPerPatient, "allowed provider")}`,
      );
    }
  }
  return { ...allowed, excluded };
}
