/** Ledgers up to release 48247c0 closed a campaign by asking for a plan of places. A stored log can end in the middle. */
import type { ReadonlyCampaign } from "../campaign/state.ts";

export const wasLeftClosing = ({ draft }: ReadonlyCampaign): boolean => draft?.purpose === "assignment";
