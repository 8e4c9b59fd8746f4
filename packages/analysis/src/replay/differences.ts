/** Where the log has the other system's own outcome, and the ledger decides otherwise. */
import { mayTake, NOBODY, patientWithId, type ReadonlyCampaign } from "@empanel/domain";
import { isRequest, type ReadRow } from "@empanel/intake";
import { type Difference, REPEAT, type RowResult } from "./state.ts";

/** The first of a request's providers whom the ledger would give now. */
function wouldGive(campaign: ReadonlyCampaign, { patientId, choices, facts }: ReadRow): string | undefined {
  const patient = patientWithId(campaign, patientId);
  if (!patient || patient.status === "withdrawn" || (patient.match !== NOBODY && facts?.kind === "choice"))
    return undefined;
  return choices.find((id) => {
    const provider = campaign.providerIndex.get(id);
    return provider !== undefined && provider !== patient.match && mayTake(campaign, [patient], provider);
  });
}

/** For a row that has just been decided. A refusal may rest on what the ledger cannot know, so it has not been overruled. */
export function differenceOf(campaign: ReadonlyCampaign, read: ReadRow, result: RowResult): Difference | undefined {
  const { row, patientId, choices, facts } = read;
  if (!facts?.logged || !isRequest(facts) || choices.length === 0 || result === REPEAT) return undefined;
  const { logged, given } = facts;
  const { outcome, reason, providerId = logged === "refused" ? wouldGive(campaign, read) : undefined } = result;
  const gives = providerId !== undefined;
  const differs =
    logged === "done"
      ? outcome !== "unchanged" && (!gives || providerId !== (given ?? providerId))
      : gives && (logged === "full" || logged === "refused");
  return differs ? { row, patientId, choices, logged, given, outcome, providerId, reason } : undefined;
}
