/** What a campaign remembers of how its rosters were read, so that later ones are read and scored the same way. */
import type { ReadOptions } from "../problems.ts";
import type { Scoring } from "./settings.ts";

export type RuleName =
  | "open panel"
  | "departing provider"
  | "insurance"
  | "age range"
  | "greatest distance"
  | "primary care"
  | "far away"
  | "language";

export type Roster = "patients" | "providers";

/** What was concluded from the rosters as a whole, and so could come out otherwise for another batch. */
export interface Conclusions {
  rules: RuleName[];
  terms: (keyof Scoring["weights"])[];
  /** The ids of providers. */
  leaving: string[];
  isSpecialtyClinic?: boolean;
  allSpeakEnglish?: boolean;
  /** The rosters were scored for an ongoing campaign, which scores again from their facts. */
  hasFacts?: boolean;
}

/** Plain JSON. It holds headers and settings, and nothing of any patient. */
export interface RosterReading extends Conclusions, Pick<ReadOptions, "dateOrder" | "decimal"> {
  version: 1;
  scoring: Scoring;
  /** The headers of each field. */
  columns: Record<Roster, Record<string, string[]>>;
  capacity?: number;
  /** Set by one who reads a new cohort with it. That may be one provider's panel, whatever the first roster was. */
  isForNewCohort?: boolean;
}
