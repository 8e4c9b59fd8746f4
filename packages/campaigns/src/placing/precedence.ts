import { DAY_MS, placingTimeMs, type ReadonlyCampaign, type ReadonlyPatient } from "@empanel/domain";

/**
 * Who gets a last place in an ongoing campaign: the higher priority, then one who is due, then one who is `meant` to be
 * placed now, and then one who was asked on an earlier day. Between those who are still equal, quality decides.
 */
export function precedenceOf(
  campaign: ReadonlyCampaign,
  patients: readonly ReadonlyPatient[],
  meant: boolean[],
  nowMs = Date.parse(campaign.at),
): Float64Array {
  const claims = patients.map((patient, row) => [
    patient.priority ?? 1,
    Number(placingTimeMs(campaign, patient) <= nowMs),
    Number(meant[row]),
    -Math.floor((patient.asking?.atMs ?? nowMs) / DAY_MS),
  ]);
  const compare = (a: number, b: number): number =>
    claims[a].reduce((order, claim, at) => order || claim - claims[b][at], 0);
  const rising = [...patients.keys()].sort(compare);
  const precedence = new Float64Array(patients.length);
  for (let at = 1; at < rising.length; at++)
    precedence[rising[at]] = precedence[rising[at - 1]] + Math.sign(compare(rising[at], rising[at - 1]));
  return precedence;
}
