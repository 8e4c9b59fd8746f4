/** A doubt is a warning that the files were probably misread. It holds a draft back until it is mended or accepted. */
import { z } from "zod";
import { cohortNameSchema } from "../cohorts/answering.ts";
import { idSchema } from "./fields.ts";
import { LIMITS } from "./limits.ts";
import { type Answer, type Deciders, type Evolvers, refuse } from "./rules.ts";
import { CHANGEABLE } from "./stage.ts";
import { type Campaign, named } from "./state.ts";

const codes = z.array(idSchema).max(LIMITS.notes);
const cohort = cohortNameSchema.optional().describe("Whose files they are about. Default: the first cohort's");

const raised = z.object({
  cohort,
  codes: codes.describe("The doubts that hold the draft back"),
  accepted: codes.describe("Those that were accepted along with the upload"),
});
const accepted = z.object({ cohort, codes });

export const actions = [
  raised.extend({ type: z.literal("raise-doubts"), uploadId: idSchema }),
  accepted.extend({ type: z.literal("accept-doubts") }),
] as const;

export const events = { "doubts-raised": raised, "doubts-accepted": accepted };

export function refuseDoubted(doubts: readonly string[] = []): Answer {
  if (doubts.length === 0) return undefined;
  return refuse("doubts", `The draft is held back by doubts about its files: ${doubts.join(", ")}.`);
}

export const deciders: Deciders<"raise-doubts" | "accept-doubts"> = {
  /** It comes before the parts of its upload, so no draft is ever complete without it. */
  "raise-doubts": {
    decide(campaign, { uploadId, cohort, codes, accepted }): Answer {
      const upload = cohort === undefined ? campaign : campaign.cohorts.get(cohort);
      const isUnderWay = upload?.stage === "uploading" && upload.definition?.uploadId === uploadId;
      return isUnderWay ? { type: "doubts-raised", data: { cohort, codes, accepted } } : undefined;
    },
  },
  "accept-doubts": {
    stages: CHANGEABLE,
    decide: ({ cohorts }, { cohort, codes }) =>
      cohort === undefined || cohorts.has(cohort)
        ? { type: "doubts-accepted", data: { cohort, codes } }
        : refuse("not-found", `There is no cohort ${cohort}.`),
  },
};

const uploadOf = (campaign: Campaign, cohort?: string): { doubts?: string[] } =>
  cohort === undefined ? campaign : named(campaign.cohorts, cohort);

export const evolvers: Evolvers<keyof typeof events> = {
  "doubts-raised"(campaign, { cohort, codes, accepted }): void {
    uploadOf(campaign, cohort).doubts = codes.length > 0 ? codes : undefined;
    for (const code of accepted) campaign.acceptedDoubts.add(code);
  },
  "doubts-accepted"(campaign, { cohort, codes }): void {
    const upload = uploadOf(campaign, cohort);
    upload.doubts &&= upload.doubts.filter((code) => !codes.includes(code));
    for (const code of codes) campaign.acceptedDoubts.add(code);
  },
};
