/**
 * What is kept only so that a withdrawal or a departure can be undone is dropped once that is unlikely. The patient keeps
 * their position, their id and their history. One who comes back later is scored anew.
 */
import { z } from "zod";
import { idSchema } from "../campaign/fields.ts";
import { LIMITS } from "../campaign/limits.ts";
import type { AnswerIn, Evolvers } from "../campaign/rules.ts";
import { type Patient, patientNamed, positionOf, type ReadonlyCampaign } from "../campaign/state.ts";
import { dropPairs, repackPairs } from "../patients/repacking.ts";
import { DAY_MS } from "../time.ts";

/** They are kept for at least the first, and go together once the oldest has been kept for the second. */
const KEPT_MS = { least: 60 * DAY_MS, most: 90 * DAY_MS };

export const actions = [] as const;
export const deciders = {};

export const events = {
  "pairs-archived": z.object({
    patientIds: z.array(idSchema).max(LIMITS.namedAtOnce).describe("Withdrawn for two months or more"),
    providerIds: z.array(idSchema).max(LIMITS.namedAtOnce).describe("Gone for as long"),
  }),
};

const FORGOTTEN = {
  asking: undefined,
  movedFrom: undefined,
  beforePlace: undefined,
  beforeNo: undefined,
  heard: undefined,
  lost: undefined,
  messages: undefined,
} satisfies Partial<Patient>;

export const evolvers: Evolvers<typeof events> = {
  "pairs-archived"(campaign, { patientIds, providerIds }): void {
    for (const patient of patientIds.map((id) => patientNamed(campaign, id))) {
      campaign.ongoing?.withdrawn.delete(patient.position);
      dropPairs(campaign, patient);
      Object.assign(patient, FORGOTTEN, { declined: [], menu: [], latestOffers: 0 });
      if (patient.withdrawal) patient.withdrawal.released = undefined;
    }
    const gone = new Set(providerIds.map((id) => positionOf(campaign.providerIndex, id)));
    for (const provider of gone) campaign.ongoing?.gone.delete(provider);
    repackPairs(campaign, gone);
  },
};

function since(times: ReadonlyMap<number, number>, beforeMs: number): number[] {
  const old: number[] = [];
  for (const [position, atMs] of times) if (atMs > beforeMs || old.push(position) === LIMITS.namedAtOnce) break;
  return old;
}

export function archiveNext({ ongoing, at, patients, providers }: ReadonlyCampaign): AnswerIn<typeof events> {
  if (!ongoing?.withdrawn.size && !ongoing?.gone.size) return undefined;
  const [{ withdrawn, gone }, nowMs] = [ongoing, Date.parse(at)];
  if (since(withdrawn, nowMs - KEPT_MS.most).length + since(gone, nowMs - KEPT_MS.most).length === 0) return undefined;
  const patientIds = since(withdrawn, nowMs - KEPT_MS.least).map((position) => patients[position].id);
  const providerIds = since(gone, nowMs - KEPT_MS.least).map((position) => providers[position].id);
  return { type: "pairs-archived", data: { patientIds, providerIds } };
}
