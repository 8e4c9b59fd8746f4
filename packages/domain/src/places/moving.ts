/** Staff place one patient, move them in a single step, or end their match. */
import { z } from "zod";
import { idSchema, placeSchema, qualitySchema } from "../campaign/fields.ts";
import { addEntry } from "../campaign/journal.ts";
import { type Answer, type Deciders, type Evolvers, noSuchPatient, noSuchProvider, refuse } from "../campaign/rules.ts";
import { CHANGEABLE } from "../campaign/stage.ts";
import { patientNamed, patientWithId, type ReadonlyCampaign, type ReadonlyPatient } from "../campaign/state.ts";
import { isAllowed, qualityOf } from "../patients/pairs.ts";
import type { EventData } from "../wire/events.ts";
import { freePlace, hasRoom, placeOf, takePlace } from "./availability.ts";
import { isHeld } from "./holds.ts";

const obstacleSchema = z.enum(["rule", "hold"]);
type Obstacle = z.infer<typeof obstacleSchema>;

export const actions = [
  z.object({
    type: z.literal("place"),
    patientId: idSchema,
    providerId: idSchema,
    override: z.boolean().default(false),
  }),
  z.object({ type: z.literal("release-match"), patientId: idSchema }),
] as const;

export const events = {
  "patient-placed": z.object({
    patientId: idSchema,
    providerId: idSchema,
    quality: qualitySchema,
    from: placeSchema.optional().describe("The place that the patient gave up in the same step"),
    overrode: z.array(obstacleSchema).optional().describe("What staff set aside: a hard rule, a held place, or both"),
  }),
  "match-released": placeSchema.extend({ patientId: idSchema, cause: z.enum(["given-up", "capacity-cut"]) }),
};

/** What staff would have to override to give the patient another provider, who has room. */
export function obstaclesTo(campaign: ReadonlyCampaign, patient: ReadonlyPatient, provider: number): Obstacle[] {
  const obstacles: Obstacle[] = isAllowed(patient, provider) ? [] : ["rule"];
  return isHeld(campaign, [patient], provider) ? [...obstacles, "hold"] : obstacles;
}

const OBSTACLE_WORDS: Record<Obstacle, string> = {
  rule: "is not among the providers that this patient may have",
  hold: "has only places that are held for patients who could go nowhere else",
};

export function releaseOf(
  campaign: ReadonlyCampaign,
  patient: ReadonlyPatient,
  cause: EventData<"match-released">["cause"],
): Answer {
  const place = placeOf(campaign, patient);
  return place && { type: "match-released", data: { patientId: patient.id, ...place, cause } };
}

export const deciders: Deciders<"place" | "release-match"> = {
  place: {
    stages: CHANGEABLE,
    decide(campaign, { patientId, providerId, override }): Answer {
      const patient = patientWithId(campaign, patientId);
      const provider = campaign.providerIndex.get(providerId);
      if (!patient) return noSuchPatient(patientId);
      if (provider === undefined) return noSuchProvider(providerId);
      if (patient.status === "withdrawn")
        return refuse("wrong-stage", `Patient ${patientId} has withdrawn. Undo that first.`);
      if (patient.match === provider)
        return refuse("already-exists", `Patient ${patientId} is with ${providerId} already.`);
      if (!hasRoom(campaign, provider)) {
        return refuse(
          "wrong-stage",
          `${providerId} has no place left. Raise their capacity first: it cannot be overridden.`,
        );
      }
      const obstacles = obstaclesTo(campaign, patient, provider);
      if (obstacles.length > 0 && !override) {
        const words = obstacles.map((obstacle) => OBSTACLE_WORDS[obstacle]).join(", and ");
        return refuse("wrong-stage", `${providerId} ${words}. It takes an override to place the patient there.`);
      }
      const overrode = obstacles.length > 0 ? obstacles : undefined;
      const data = {
        patientId,
        providerId,
        quality: qualityOf(patient, provider),
        from: placeOf(campaign, patient),
        overrode,
      };
      return { type: "patient-placed", data };
    },
  },
  "release-match": {
    stages: CHANGEABLE,
    decide(campaign, { patientId }): Answer {
      const patient = patientWithId(campaign, patientId);
      if (!patient) return noSuchPatient(patientId);
      if (patient.status === "withdrawn") return refuse("wrong-stage", `Patient ${patientId} has withdrawn already.`);
      return (
        releaseOf(campaign, patient, "given-up") ??
        refuse("wrong-stage", `Patient ${patientId} has no match to give up.`)
      );
    },
  },
};

export const evolvers: Evolvers<keyof typeof events> = {
  "patient-placed"(campaign, { patientId, providerId, quality, from, overrode }): void {
    const patient = patientNamed(campaign, patientId);
    takePlace(campaign, patient, { providerId, quality, assigned: true }, from);
    addEntry(campaign, patient, { type: "patient-placed", providerIds: [providerId], detail: overrode?.join() });
  },
  "match-released"(campaign, { patientId, providerId, cause }): void {
    const patient = patientNamed(campaign, patientId);
    if (cause === "given-up") patient.declined.push(patient.match);
    freePlace(campaign, patient);
    patient.status = "released";
    addEntry(campaign, patient, { type: "match-released", providerIds: [providerId] });
    if (cause === "capacity-cut") campaign.cut?.toRelease.pop();
  },
};
