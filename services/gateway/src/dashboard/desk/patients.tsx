/** Finding a patient. What is typed is posted, so that no name or birth date stands in an address. */

import {
  checkCohort,
  findPatient,
  LOOKS,
  type PatientView,
  patientStatus,
  SEARCH_LENGTH,
  STATUSES,
  searchPatients,
} from "@empanel/campaigns";
import {
  FIRST_COHORT,
  formats,
  type ReadonlyCampaign,
  type ReadonlyPatient,
  reasonOf,
  unfinishedOccasions,
} from "@empanel/domain";
import type { VNode } from "preact";
import { listIn } from "../../http/fields.ts";
import { titleOf } from "../panels/words.ts";
import { STATUS_BADGES } from "../parts/badges.tsx";
import { Form } from "../parts/forms.tsx";
import { CampaignLayout, pathOf } from "../parts/layout.tsx";
import { paged } from "../parts/table.tsx";
import type { CampaignVisit, Dashboard } from "../routing.tsx";
import { NewPatientLink } from "./new-patient.tsx";
import { PatientTable, withContacts } from "./patient-table.tsx";

const MOST_FOUND = 25;

export function countByStatus(
  campaign: ReadonlyCampaign,
  patients = campaign.patients,
): Map<PatientView["status"], number> {
  const counts = new Map(STATUSES.map((status) => [status, 0]));
  for (const patient of patients) {
    const status = patientStatus(campaign, patient);
    counts.set(status, (counts.get(status) ?? 0) + 1);
  }
  return new Map([...counts].filter(([, count]) => count > 0));
}

export function SearchForm({ campaign, terms }: { campaign: ReadonlyCampaign; terms?: string }): VNode {
  const label = campaign.definition?.keepContacts ? "Name, birth date, phone or id" : "Patient's id";
  return (
    <Form action={pathOf(campaign, "/search")} class="row search">
      <input
        type="search"
        name="terms"
        aria-label={label}
        placeholder={label}
        value={terms}
        autocomplete="off"
        maxLength={SEARCH_LENGTH}
        required
      />
      <button type="submit" class="primary">
        Find a patient
      </button>
    </Form>
  );
}

/** The first search of a large campaign builds an index, which is best done while the caller is still saying hello. */
export function prepareSearch({ gateway, campaign }: CampaignVisit): void {
  searchPatients(gateway, campaign, "").catch(() => undefined);
}

/** Those who came with a provider are in the first cohort too, but were never asked. */
function membersOf(campaign: ReadonlyCampaign, cohort?: string): readonly ReadonlyPatient[] {
  if (cohort === undefined) return campaign.patients;
  return campaign.patients.filter((patient) => patient.cohort === cohort && reasonOf(campaign, patient));
}

function OccasionFilters({ campaign, chosen }: { campaign: ReadonlyCampaign; chosen?: string }): VNode {
  const underWay = unfinishedOccasions(campaign).flatMap(({ round, definition }) =>
    round > 0 ? definition.cohort : [],
  );
  return (
    <nav class="row filters" aria-label="Why they were asked">
      {[...new Set([undefined, FIRST_COHORT, ...underWay, chosen])].map((cohort) => (
        <a key={cohort} href={pathOf(campaign, "/patients", { cohort })} aria-current={cohort === chosen || undefined}>
          {cohort ? titleOf(campaign, cohort) : "All panels"}
        </a>
      ))}
    </nav>
  );
}

async function listPage(visit: CampaignVisit): Promise<VNode> {
  const { campaign, query } = visit;
  const cohort = query.cohort || undefined;
  checkCohort(campaign, cohort);
  const members = membersOf(campaign, cohort);
  const listed = query.status
    ? members.filter((patient) => patientStatus(campaign, patient) === query.status)
    : members;
  const { items, pager } = paged(listed, query);
  const rows = await withContacts(visit, items);
  // Only now, or the page would wait for the index.
  prepareSearch(visit);
  const filters = [[undefined, members.length] as const, ...countByStatus(campaign, members)];
  return (
    <CampaignLayout {...visit} tab="/patients">
      <div class="row entries">
        <NewPatientLink campaign={campaign} />
        <SearchForm campaign={campaign} />
      </div>
      <section class="card stack">
        {campaign.ongoing && <OccasionFilters campaign={campaign} chosen={cohort} />}
        <nav class="row filters" aria-label="Status">
          {filters.map(([status, count]) => (
            <a
              key={status}
              href={pathOf(campaign, "/patients", { cohort, status })}
              aria-current={status === (query.status || undefined) || undefined}
            >
              {`${status ? STATUS_BADGES[status][0] : cohort ? "All of them" : "Everyone"} (${formats.whole(count)})`}
            </a>
          ))}
        </nav>
        {items.length > 0 ? (
          <PatientTable campaign={campaign} rows={rows} />
        ) : (
          <p class="hint">There is nobody in this list.</p>
        )}
        {pager}
      </section>
    </CampaignLayout>
  );
}

/** The page's script gives it an address that names its patients by position, so that Back can show it again. */
async function foundPage(visit: CampaignVisit, found: ReadonlyPatient[], terms?: string): Promise<VNode> {
  const { campaign } = visit;
  const address = pathOf(campaign, "/found", { at: found.map(({ position }) => position).join() });
  return (
    <CampaignLayout {...visit} tab="/patients">
      <SearchForm campaign={campaign} terms={terms} />
      <section class="card stack" data-address={address}>
        <h2>
          {found.length === 0
            ? "Nobody was found"
            : found.length < MOST_FOUND
              ? `${found.length} found`
              : `The closest ${MOST_FOUND}`}
        </h2>
        {found.length > 0 ? (
          <PatientTable campaign={campaign} rows={await withContacts(visit, found)} />
        ) : (
          <p class="hint">
            Try less, such as the last name or the birth date alone. Those whom the list marks as dead or gone are not
            in the campaign.
          </p>
        )}
        <div>
          <NewPatientLink campaign={campaign} />
        </div>
      </section>
    </CampaignLayout>
  );
}

export function addPatientLists({ campaign: { page, form } }: Dashboard): void {
  page("/patients", LOOKS.deskList, listPage);
  form("/search", LOOKS.search, async (visit, fields) => {
    const { gateway, campaign } = visit;
    const terms = (fields.terms ?? "").trim().slice(0, SEARCH_LENGTH);
    const found = await searchPatients(gateway, campaign, terms, MOST_FOUND);
    return foundPage(
      visit,
      found.map(({ patientId }) => findPatient(campaign, patientId)),
      terms,
    );
  });
  page("/found", LOOKS.deskList, (visit) =>
    foundPage(
      visit,
      listIn(visit.query.at)
        .slice(0, MOST_FOUND)
        .flatMap((at) => visit.campaign.patients[Number(at)] ?? []),
    ),
  );
}
