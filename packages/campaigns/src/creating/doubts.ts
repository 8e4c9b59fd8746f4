/** Which warnings about files are doubts, and which of those the user has accepted. */
import { digestOf, LIMITS, type ReadonlyCampaign, type Step, type Warning } from "@empanel/domain";
import { z } from "zod";
import { RefusedError } from "../client/client.ts";

const ABOUT_WHO_LEAVES = ["no-departing-provider", "departing-not-found", "departing-offered"] as const;

/** Accepting one of these settles only the columns or the values that it names. */
const ABOUT_WORDS = ["unread-column", "ignored-column", "unknown-status", "not-a-person"] as const;
/** These are about a file's own rows, so every file is asked about anew. */
const ABOUT_ROWS = [
  "hidden-rows",
  "one-id-two-names",
  "ids-differ-by-zeros",
  "other-person",
  "no-provider-column",
  "provider-not-found",
  "provider-ambiguous",
] as const;

const DOUBTS = [
  "no-capacity",
  "capacity-or-limit",
  "partial-export",
  ...ABOUT_WHO_LEAVES,
  ...ABOUT_WORDS,
  ...ABOUT_ROWS,
  "shared-contact",
  "uncertain-guardian",
  "unchecked-rule",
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

const isAmong = (codes: readonly string[], code: string): boolean => codes.includes(code);

/** What a doubt names, in the form in which a campaign remembers it. */
function subjectsOf({ code, roster, columns, message }: Warning): string[] {
  const names =
    columns?.flatMap(({ header, values }) => [
      header,
      ...values.flatMap(({ value, isTelling }) => (isTelling ? `${header}\n${value}` : [])),
    ]) ??
    message.match(/"(?:[^"\\]|\\.)*"/g) ??
    [];
  return isAmong(ABOUT_WORDS, code) ? names.map((name) => `${code}:${digestOf([roster, name])}`) : [];
}

/** A campaign remembers what was accepted. But a new cohort has its own departing provider, so it is asked about that. */
export function doubtsIn(warnings: readonly Warning[], campaign?: ReadonlyCampaign, isNewCohort = false): string[] {
  const ofCohorts = [...(campaign?.cohorts.values() ?? [])].flatMap(({ definition, doubts }) =>
    (definition.warnings ?? []).filter(({ code }) => !doubts?.includes(code)).flatMap(subjectsOf),
  );
  const accepted = new Set([...(campaign?.acceptedDoubts ?? []), ...ofCohorts]);
  const isSettled = (warning: Warning): boolean =>
    [warning.code, ...subjectsOf(warning)].every((one) => accepted.has(one)) &&
    !isAmong(ABOUT_ROWS, warning.code) &&
    !(isNewCohort && isAmong(ABOUT_WHO_LEAVES, warning.code));
  return [
    ...new Set(warnings.flatMap((warning) => (isDoubt(warning.code) && !isSettled(warning) ? warning.code : []))),
  ];
}

/** An update's warnings are not stored, so what its accepted doubts name is recorded beside their codes. */
export function withSubjects(accepted: string[], warnings: readonly Warning[]): string[] {
  const subjects = warnings.filter(({ code }) => accepted.includes(code)).flatMap(subjectsOf);
  return [...accepted, ...subjects].slice(0, LIMITS.notes);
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
