/** Whom placing would leave worse off, with the buttons that add the places which would spare them that. */

import { findPatient, HARDSHIPS, type Hardship, providerName } from "@empanel/campaigns";
import { counted } from "@empanel/domain";
import { languageName } from "@empanel/intake";
import type { VNode } from "preact";
import type { Fields } from "../http/fields.ts";
import { PatientLink, withContacts } from "./desk/patient-table.tsx";
import { paged, Table } from "./parts/table.tsx";
import type { CampaignVisit } from "./routing.tsx";
import { AddPlaces, type ReturnPath } from "./shortfalls.tsx";

const THIRD_COLUMN = { far: "Distance", language: "Language", family: undefined };

export async function hardshipCard(
  visit: CampaignVisit,
  { kind, patients, remedy }: Hardship,
  from: ReturnPath,
  keep: Fields = { cohort: visit.query.cohort },
): Promise<VNode> {
  const { campaign, query } = visit;
  const { items, pager } = paged(patients, query, `${kind}-page`);
  const people = await withContacts(
    visit,
    items.map(({ patientId }) => findPatient(campaign, patientId)),
  );
  const title = `${counted(patients.length, "patient")} would be ${HARDSHIPS[kind]}`;
  const third = THIRD_COLUMN[kind];
  return (
    <section class="card stack" key={kind}>
      <h2>{title}</h2>
      <AddPlaces campaign={campaign} remedy={remedy} from={from} keep={keep} />
      {remedy.length === 0 && <p class="hint">More places would not mend it.</p>}
      <details open={query[`${kind}-page`] !== undefined}>
        <summary>Who they are</summary>
        <Table label={title} columns={["Patient", "Would go to", ...(third ? [third] : [])]}>
          {items.map(({ patientId, providerId, miles = 0 }, row) => (
            <tr key={patientId}>
              <td>
                <PatientLink campaign={campaign} person={people[row]} />
              </td>
              <td>{providerName(campaign, providerId)}</td>
              {third && (
                <td>{kind === "far" ? counted(miles, "mile") : languageName(people[row].contact?.language)}</td>
              )}
            </tr>
          ))}
        </Table>
        {pager}
      </details>
    </section>
  );
}
