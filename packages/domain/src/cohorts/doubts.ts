/** A doubt is a warning that the files were probably misread. It holds a draft back until it is mended or accepted. */
import { z } from "zod";
import { cohortNameSchema, FIRST_COHORT, idSchema } from "../campaign/fields.ts";
import { LIMITS } from "../campaign/limits.ts";
import { type AnswerIn, type Deciders, type Evolvers, noSuchCohort } from "../campaign/rules.ts";
import { cohortNamed } from "./cohort.ts";

const codes = z.array(idSchema).max(LIMITS.notes);
const cohort = cohortNameSchema.default(FIRST_COHORT).describe("Whose files they are about");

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
type Answer = AnswerIn<typeof events>;

export const deciders: Deciders<typeof actions, Answer> = {
  /** It comes before the parts of its upload, so no draft is ever complete without it. */
  "raise-doubts": {
    decide({ cohorts }, { uploadId, cohort, codes, accepted }): Answer {
      const found = cohorts.get(cohort);
      const isUnderWay = found?.stage === "uploading" && found.definition.uploadId === uploadId;
      return isUnderWay ? { type: "doubts-raised", data: { cohort, codes, accepted } } : undefined;
    },
  },
  "accept-doubts": {
    needs: "changeable",
    decide: ({ cohorts }, { cohort, codes }) =>
      cohorts.has(cohort) ? { type: "doubts-accepted", data: { cohort, codes } } : noSuchCohort(cohort),
  },
};

export const evolvers: Evolvers<typeof events> = {
  "doubts-raised"(campaign, { cohort, codes, accepted }): void {
    cohortNamed(campaign, cohort).doubts = codes.length > 0 ? codes : undefined;
    for (const code of accepted) campaign.acceptedDoubts.add(code);
  },
  "doubts-accepted"(campaign, { cohort: name, codes }): void {
    const cohort = cohortNamed(campaign, name);
    cohort.doubts &&= cohort.doubts.filter((code) => !codes.includes(code));
    for (const code of codes) campaign.acceptedDoubts.add(code);
  },
};
