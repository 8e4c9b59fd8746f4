/**
 * How long a link of an ongoing campaign lasts. Its code has the day on which it was made, and the patient's history has
 * the times at which they were asked. An asking that begins while the link works keeps it working, and revives none.
 */
import { historyOf, isWardOf, type ReadonlyCampaign, type ReadonlyPatient } from "@empanel/domain";

type Spell = [fromMs: number, toMs: number];

/** The patient, and the children whom their link may be for. */
function circleOf(campaign: ReadonlyCampaign, patient: ReadonlyPatient): ReadonlyPatient[] {
  const isOnTheirOwn = ({ isChild, guardianId }: ReadonlyPatient): boolean => Boolean(isChild) && !guardianId;
  const household = campaign.households.get(patient.householdId ?? "")?.map((member) => campaign.patients[member]);
  const isTheirs = (one: ReadonlyPatient): boolean =>
    one !== patient && (isWardOf(patient, one) || (isOnTheirOwn(patient) && isOnTheirOwn(one)));
  return [patient, ...(household?.filter(isTheirs) ?? [])];
}

/** When the patient sought a provider, had cover or had an offer to move. `sinceMs` is when they came. */
function spellsOf(campaign: ReadonlyCampaign, patient: ReadonlyPatient, endMs: number, sinceMs?: number): Spell[] {
  const history = historyOf(campaign, patient);
  const isFirstAsking = patient.asking !== undefined && !patient.asking.isAgain;
  const spells: Spell[] = [];
  let fromMs = sinceMs ?? (isFirstAsking ? patient.asking?.atMs : undefined) ?? Date.parse(history[0]?.at ?? "");
  let [isSeeking, isWithdrawn, occasionEndMs] = [isFirstAsking || patient.onRecord === undefined, false, 0];
  function passTo(ms: number): void {
    const toMs = Math.min(ms, endMs, isSeeking ? ms : occasionEndMs);
    if (!isWithdrawn && toMs >= fromMs) spells.push([fromMs, toMs]);
    fromMs = ms;
  }
  for (const { type, at, detail = "", outcome, providerIds } of history) {
    passTo(Date.parse(at));
    if (type === "patients-asked") {
      const { kind = "departure", endedAt } = campaign.cohorts.get(detail)?.occasion ?? {};
      occasionEndMs = kind === "departure" ? 0 : endedAt ? Date.parse(endedAt) : endMs;
    } else if (type === "match-released") isSeeking = true;
    else if (type === "patient-assigned" || type === "patient-placed" || outcome === "matched") isSeeking = false;
    else if (type === "patient-withdrawn") isWithdrawn = true;
    else if (type === "patient-reinstated") [isWithdrawn, isSeeking] = [false, !providerIds?.length];
  }
  passTo(endMs);
  return spells;
}

/** While anyone whom it is for is asked, this is the soonest that it could end. */
export function datedLinkEndMs(
  campaign: ReadonlyCampaign,
  patient: ReadonlyPatient,
  { madeByMs, lastsMs, nowMs }: { madeByMs: number; lastsMs: number; nowMs: number },
): number {
  const untilMs = campaign.life === "closed" ? Date.parse(campaign.closedAt) : nowMs;
  return circleOf(campaign, patient)
    .flatMap((member) => spellsOf(campaign, member, untilMs, member === patient ? 0 : undefined))
    .sort(([a], [b]) => a - b)
    .reduce((endMs, [fromMs, toMs]) => (fromMs < endMs ? Math.max(endMs, toMs + lastsMs) : endMs), madeByMs + lastsMs);
}

/** Whether anyone whom the link is for has been asked anew since, so that the menu on its paper is of no account. */
export const isAskedSince = (campaign: ReadonlyCampaign, patient: ReadonlyPatient, ms: number): boolean =>
  circleOf(campaign, patient).some(({ asking }) => asking?.isAgain && asking.atMs >= ms);
