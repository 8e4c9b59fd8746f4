/** Which warnings about files are doubts, and which of those the user has accepted. */
import type { ReadonlyCampaign, Step, Warning } from "@empanel/domain";
import { z } from "zod";
import { RefusedError } from "../client/client.ts";

const ABOUT_WHO_LEAVES = ["no-departing-provider", "departing-not-found", "departing-offered"] as const;

const DOUBTS = [
  "no-capacity",
  "partial-export",
  ...ABOUT_WHO_LEAVES,
  "unknown-status",
  "ignored-column",
  "providers-in-running-campaign",
] as const;
export type Doubt = (typeof DOUBTS)[number];

export const isDoubt = (code: string): code is Doubt => DOUBTS.some((doubt) => doubt === code);

export interface Doubts {
  /** Those that stand. */
  codes: string[];
  accepted: string[];
}

export const NO_DOUBTS: Doubts = { codes: [], accepted: [] };

export const acceptSchema = z
  .array(z.string().max(100))
  .max(100)
  .optional()
  .describe('The codes of the doubts about the files to go ahead with, or "all". In a form, joined by commas');

export const strictSchema = z.boolean().default(false).describe("Refuse, and record nothing, if there is a warning");

/** `accept` has codes, or "all". */
export function weighDoubts(doubts: readonly string[], accept: string[] = []): Doubts {
  const isAccepted = (code: string): boolean => accept.includes("all") || accept.includes(code);
  return { codes: doubts.filter((code) => !isAccepted(code)), accepted: doubts.filter(isAccepted) };
}

/** A campaign remembers what was accepted. But a new cohort has its own departing provider, so it is asked about that. */
export function doubtsIn(warnings: readonly Warning[], campaign?: ReadonlyCampaign, isNewCohort = false): string[] {
  const isSettled = (code: string): boolean =>
    Boolean(campaign?.acceptedDoubts.has(code)) && !(isNewCohort && ABOUT_WHO_LEAVES.some((one) => one === code));
  return [...new Set(warnings.map(({ code }) => code))].filter((code) => isDoubt(code) && !isSettled(code));
}

/** They go between an upload's definition and its parts. */
export function doubtActions(doubts: Doubts, uploadId: string, cohort: string): Step[] {
  return doubts.codes.length + doubts.accepted.length > 0
    ? [{ type: "raise-doubts", uploadId, cohort, ...doubts }]
    : [];
}

export class DoubtedError extends RefusedError {
  readonly warnings: Warning[];
  constructor(
    readonly doubts: readonly string[],
    warnings: readonly Warning[],
    outcome: string,
  ) {
    super("doubts", `${outcome}, because of doubts about the files: ${doubts.join(", ")}.`);
    this.warnings = warnings.filter(({ code }) => doubts.includes(code));
  }
}
