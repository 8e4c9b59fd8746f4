/** Finds a campaign's patients for the front desk, in the directory and by id. */
import { createSearch, type Found } from "@empanel/directory";
import type { ReadonlyCampaign } from "@empanel/domain";
import type { Contact } from "@empanel/intake";
import { contactsOf, type DirectoryClient } from "../rosters/contacts.ts";

/** Of the text by which staff look for a patient. */
export const SEARCH_LENGTH = 200;
const DEFAULT_LIMIT = 20;
/** The directory also has those of a cohort that is a draft, or was discarded, so it is asked for more. */
const ASKED_PER_RESULT = 5;

const idSearches = new WeakMap<ReadonlyCampaign, { search: ReturnType<typeof createSearch>; known: number }>();

function searchIds(campaign: ReadonlyCampaign, text: string, limit: number): Found[] {
  const index = idSearches.get(campaign) ?? { search: createSearch(), known: 0 };
  idSearches.set(campaign, index);
  while (index.known < campaign.patients.length) index.search.set(campaign.patients[index.known++].id);
  return index.search.find(text, limit);
}

/** The campaign's patients who match, best first. Those with no entry in the directory are found by id. */
export async function searchPatients(
  client: DirectoryClient,
  campaign: ReadonlyCampaign,
  text: string,
  limit = DEFAULT_LIMIT,
): Promise<(Found & { contact?: Contact })[]> {
  const contacts = await contactsOf(client, campaign);
  const listed = contacts.isKept ? await client.directory.search(campaign.id, text, ASKED_PER_RESULT * limit) : [];
  const found = listed.filter(({ patientId }) => campaign.patientIndex.has(patientId));
  const ids = new Set(found.map(({ patientId }) => patientId));
  const others = searchIds(campaign, text, limit).filter(({ patientId }) => !ids.has(patientId));
  return [...found, ...others]
    .sort((a, b) => Number(b.isExact) - Number(a.isExact))
    .slice(0, limit)
    .map((one) => ({ ...one, contact: contacts.get(one.patientId) }));
}
