import type { ReadOptions } from "../problems.ts";
import type { RosterReading } from "../scoring/roster-reading.ts";
import type { Scoring } from "../scoring/settings.ts";
import type { ClinicInput } from "../types.ts";
import type { Tally } from "../warnings.ts";
import type { Layout } from "./layout.ts";
import type { PatientField } from "./patients/fields.ts";
import type { ProviderField } from "./providers/fields.ts";
import type { Unread } from "./unread.ts";

/** What the readers of the two rosters go by, and what they have seen. It outlasts a refusal, so that it can be shown. */
export interface Survey {
  /** The order of day and month that the patients' birth dates show. */
  dateOrder?: ReadOptions["dateOrder"];
  input: ClinicInput;
  scoring: Scoring;
  earlier?: RosterReading;
  layouts: { patients: Layout<PatientField>[]; providers: Layout<ProviderField>[] };
  unread: Unread[];
  unknownStatuses: Tally;
  /** The patients' plans that no provider accepts, and those that the providers list. */
  unacceptedPlans: Tally;
  providersPlans: string[];
}
