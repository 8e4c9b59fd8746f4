import { providerIdOf } from "@empanel/domain";
import { parseMoment } from "@empanel/intake";
import type { Estimate } from "@empanel/matching";
import { z } from "zod";
import { checked, withFieldNames } from "./arguments.ts";
import type { Warning } from "./clinic.ts";
import { type File, type Files, fileSchema, filesShape } from "./rosters.ts";

export interface History extends Files {
  /** A response log, or a campaign's exported events, which need no other file. */
  responses: File;
  menus?: File;
  /** Of the times that name none. Default: UTC. */
  timeZone?: string;
  /** Gives the state at this moment. */
  until?: string | Date;
}

/** What became of one row of the log, in the words of `outcomes.csv`. */
export interface Outcome {
  row: number;
  patientId?: string;
  outcome: string;
  providerId?: string;
  reason?: string;
}

/** A row that the system which wrote the log decided otherwise. `logged` is `done`, `full` or `refused`. */
export interface Difference extends Outcome {
  logged: string;
}

export interface Replayed {
  warnings: Warning[];
  notes: string[];
  matchRate: number;
  matchQuality: number;
  /** The values for the next plan's settings. Absent where the log cannot be trusted to tell them. */
  nextPlan?: { responseRate: number; temperature?: number };
  /** Of the patients who had a menu, those who answered, and those who asked for a provider. */
  responseRate: Estimate;
  choiceRate: Estimate;
  /** One for every patient. */
  assignments: { patientId: string; providerId: string | null; status: string }[];
  outcomes: Outcome[];
  differences: Difference[];
}

const historySchema = z.strictObject({
  ...filesShape,
  responses: fileSchema,
  menus: fileSchema.optional(),
  timeZone: z.string().optional(),
  until: z.union([z.string(), z.date()], "must be a time, as text or as a Date").optional(),
});

/** Puts a past campaign through the ledger, in memory, as `empanel replay` does. */
export async function replay(history: History): Promise<Replayed> {
  const { asOf, until, ...given } = checked("history", historySchema, history);
  const untilMs =
    typeof until === "string" ? parseMoment(until, { ...given, name: "history.until" }) : until?.getTime();
  const { nextPlan, replayFiles, rowOutcomes } = await import("@empanel/analysis");
  const { replay: replayed, summary } = await replayFiles({ ...given, today: asOf, untilMs }).catch(withFieldNames);
  const { warnings, notes, matchRate, matchQuality, responseRate, choiceRate, differences } = summary;
  const { campaign } = replayed;
  return {
    warnings,
    notes,
    matchRate,
    matchQuality,
    nextPlan: nextPlan(summary),
    responseRate,
    choiceRate,
    assignments: campaign.patients.map((patient) => ({
      patientId: patient.id,
      providerId: providerIdOf(campaign, patient),
      status: patient.status,
    })),
    outcomes: [...rowOutcomes(replayed)],
    differences,
  };
}
