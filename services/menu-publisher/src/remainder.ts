import { type Campaign, type Patient, placesLeft } from "@empanel/domain";
import type { Instance } from "@empanel/matching";

/** The problem that is left: these patients, the places that are free, and no provider that a patient declined. */
export function remainingInstance({ providers }: Campaign, patients: Patient[]): Instance {
  const most = patients.reduce((pairs, patient) => pairs + patient.endPair - patient.firstPair, 0);
  const rowStart = new Int32Array(patients.length + 1);
  const provider = new Int32Array(most);
  const quality = new Float64Array(most);
  let pairs = 0;
  patients.forEach((patient, row) => {
    for (let pair = patient.firstPair; pair < patient.endPair; pair++) {
      if (patient.declined.includes(patient.pairs.providers[pair])) continue;
      provider[pairs] = patient.pairs.providers[pair];
      quality[pairs++] = patient.pairs.quality[pair];
    }
    rowStart[row + 1] = pairs;
  });
  return {
    patients: patients.length,
    providers: providers.length,
    capacity: Int32Array.from(providers, placesLeft),
    rowStart,
    provider: provider.subarray(0, pairs),
    quality: quality.subarray(0, pairs),
    responseRate: patients.some(({ responseRate }) => responseRate !== undefined)
      ? Float64Array.from(patients, ({ responseRate }) => responseRate ?? Number.NaN)
      : undefined,
    priority: patients.some(({ priority }) => priority !== undefined)
      ? Float64Array.from(patients, ({ priority }) => priority ?? 1)
      : undefined,
    panelSize: Int32Array.from(providers, ({ panelSize = 0, holders }) => panelSize + holders.size),
  };
}
