/** Who answers for whom. From a link, an adult answers for themselves and for the children whose guardian they are. */
import { isWardOf, LIMITS, type Relative } from "@empanel/domain";

/**
 * For each patient, the one whose link answers for them: their guardian, or else they themselves. `patientWithId` gives
 * whoever can be written to under that id, who need not be among `patients`.
 */
export function answerersOf<Some extends Relative>(
  patients: readonly Some[],
  patientWithId: (id: string) => Some | undefined,
): Some[] {
  const wardCounts = new Map<Some, number>();
  return patients.map((patient) => {
    const guardian = patient.guardianId === undefined ? undefined : patientWithId(patient.guardianId);
    if (!guardian || !isWardOf(guardian, patient)) return patient;
    const wards = (wardCounts.get(guardian) ?? 0) + 1;
    wardCounts.set(guardian, wards);
    return wards <= LIMITS.companions ? guardian : patient;
  });
}

/**
 * An instance's `answeredBy`. A patient with no answerer is alone. Where a guardian is alone or not among the patients,
 * the first of their wards stands in.
 */
export function answeringRows<Some>(patients: readonly Some[], answerers: readonly (Some | undefined)[]): Int32Array {
  const rowOf = new Map<Some | undefined, number>();
  answerers.forEach((answerer, row) => {
    if (answerer && (answerer === patients[row] || !rowOf.has(answerer))) rowOf.set(answerer, row);
  });
  return Int32Array.from(answerers, (answerer, row) => rowOf.get(answerer) ?? row);
}
