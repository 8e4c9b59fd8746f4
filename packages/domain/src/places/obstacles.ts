/** Why a group cannot go. It counts as freeing all its places, and then taking all. */

import { noSuchPatient, noSuchProvider, type Refused, refuse } from "../campaign/rules.ts";
import { NOBODY, patientWithId, type ReadonlyCampaign, type ReadonlyPatient } from "../campaign/state.ts";
import { cohortOf } from "../cohorts/cohort.ts";
import { counted } from "../formats.ts";
import { absenceOf, isPlainUndo } from "../ongoing/questions.ts";
import { isAllowed } from "../patients/pairs.ts";
import { mayGain, placesFreed, placesLeft } from "./availability.ts";
import type { Group, Move } from "./groups.ts";
import { isHeldFrom } from "./holds.ts";

interface Mover {
  patient: ReadonlyPatient;
  to: number;
}

export const TAKES_NOBODY = { closed: "takes no new patients", leaving: "is leaving", gone: "has left" };

export const providerIdOf = ({ providers }: ReadonlyCampaign, patient?: ReadonlyPatient): string | null =>
  providers[patient?.match ?? NOBODY]?.id ?? null;

function moverOf(campaign: ReadonlyCampaign, { patientId, from, to }: Move): Mover | Refused {
  const patient = patientWithId(campaign, patientId);
  const provider = to === null ? NOBODY : campaign.providerIndex.get(to);
  if (!patient) return noSuchPatient(patientId);
  if (provider === undefined) return noSuchProvider(to ?? "");
  if (patient.status === "withdrawn")
    return refuse("wrong-stage", `Patient ${patientId} has withdrawn. Undo that first.`);
  const now = providerIdOf(campaign, patient);
  if (from !== undefined && from !== now) {
    const where = now === null ? "has no provider" : `is with ${now}`;
    return refuse("changed", `Patient ${patientId} ${where} by now, so nothing was changed.`);
  }
  if (now === null && to === null) return refuse("wrong-stage", `Patient ${patientId} has no match to give up.`);
  return { patient, to: provider };
}

/** Per provider, how many more of their places would be taken. */
function gainsOf(movers: Mover[]): Map<number, number> {
  const gains = new Map<number, number>();
  for (const { patient, to } of movers) {
    gains.set(to, (gains.get(to) ?? 0) + 1);
    if (patient.match !== NOBODY) gains.set(patient.match, (gains.get(patient.match) ?? 0) - 1);
  }
  return gains;
}

function needsOverride(providerId: string, why: string): Refused {
  return refuse("wrong-stage", `${providerId} ${why}. It takes an override to place the patient there.`);
}

function refusalOfPlaces(campaign: ReadonlyCampaign, movers: Mover[], override?: boolean): Refused | undefined {
  const overfull = movers.map(({ to }) => campaign.providers[to]).find((one) => one.holders.size > one.capacity);
  if (overfull) return refuse("wrong-stage", `${overfull.id} has more patients than their limit, and gains none.`);
  const gains = [...gainsOf(movers)];
  const [grown, ...others] = gains.filter(([, gain]) => gain > 0);
  if (others.length > 0) return refuse("invalid", "A group may add to the panel of only one provider.");
  if (!grown) return undefined;
  const [position, gain] = grown;
  const provider = campaign.providers[position];
  if (placesLeft(provider) < gain) {
    const lack = placesLeft(provider) === 0 ? "no place left" : `only ${counted(placesLeft(provider), "place")} left`;
    return refuse("wrong-stage", `${provider.id} has ${lack}. Raise their capacity first: it cannot be overridden.`);
  }
  const freed = gains.flatMap(([other, gain]) =>
    Array.from({ length: placesFreed(campaign.providers[other], -gain) }, () => other),
  );
  // Those who have no place come first. Any others who free none only take one.
  const takers = movers
    .toSorted((a, b) => Number(a.patient.match !== NOBODY) - Number(b.patient.match !== NOBODY))
    .slice(0, gain - freed.length)
    .map(({ patient }) => patient.position);
  return !override && isHeldFrom(campaign, takers, position, freed)
    ? needsOverride(provider.id, "has only places that are held for patients who could go nowhere else")
    : undefined;
}

/** Those who go back to a provider take no new place, so long as nobody has been given that of any of them. */
function goBack(campaign: ReadonlyCampaign, movers: Mover[], provider: number, by: Group["by"]): boolean {
  if (by !== "mistake") return by === "return";
  const isPlain = ({ patient, to }: Mover): boolean =>
    to !== provider || isPlainUndo(campaign, to, patient.movedFrom?.sequence ?? 0);
  return movers.every(isPlain) && !absenceOf(campaign, provider);
}

/** Whether the place that the patient has was given to them when they had none. */
const cameFromNowhere = (campaign: ReadonlyCampaign, patient: ReadonlyPatient): boolean =>
  !campaign.ongoing ||
  (patient.asking !== undefined &&
    patient.status !== "listed" &&
    cohortOf(campaign, patient).occasion?.kind !== "relief");

export function refusalOf(campaign: ReadonlyCampaign, { moves, by, override: isWaived }: Group): Refused | undefined {
  const override = isWaived || by === "mistake";
  const arriving: Mover[] = [];
  for (const move of moves) {
    const mover = moverOf(campaign, move);
    if ("type" in mover) return mover;
    const { patient, to } = mover;
    if (by === "mistake" && to === NOBODY && !cameFromNowhere(campaign, patient))
      return refuse("wrong-stage", `Patient ${patient.id} has no entry to take back. Move them instead.`);
    if (to !== patient.match && to !== NOBODY) arriving.push(mover);
  }
  const movers = arriving.filter(({ to }) => !goBack(campaign, arriving, to, by));
  for (const { patient, to } of movers) {
    const provider = campaign.providers[to];
    if (!mayGain(provider)) {
      const why = TAKES_NOBODY[provider.standing as keyof typeof TAKES_NOBODY];
      return refuse("wrong-stage", `${provider.id} ${why}, so nobody can be placed there.`);
    }
    if (!override && !isAllowed(patient, to))
      return needsOverride(provider.id, `is not among the providers that patient ${patient.id} may have`);
    if (by === "plan" && patient.declined.includes(to))
      return refuse("wrong-stage", `Patient ${patient.id} has declined ${provider.id}.`);
  }
  return refusalOfPlaces(campaign, movers, override);
}
