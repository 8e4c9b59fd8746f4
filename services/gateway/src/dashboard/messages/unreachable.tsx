/** Those who get neither a message nor a letter, and would otherwise hear nothing. */
import type { MessageKind, ReadonlyPatient } from "@empanel/domain";
import type { Contact } from "@empanel/intake";
import type { VNode } from "preact";
import { PatientLink, phoneToCall, withContacts } from "../desk/patient-table.tsx";
import { paged, Table } from "../parts/table.tsx";
import type { CampaignVisit } from "../routing.tsx";

type Tasks = { kind: MessageKind; unreachable: ReadonlyPatient[] }[];

export const unreachableIn = (tasks: Tasks): ReadonlyPatient[] =>
  tasks.flatMap(({ kind, unreachable }) => (kind === "reminders" ? [] : unreachable));

export async function unreachableCard(visit: CampaignVisit, tasks: Tasks): Promise<VNode | null> {
  const patients = unreachableIn(tasks);
  if (patients.length === 0) return null;
  const { items, pager } = paged(patients, visit.query);
  return (
    <section class="card stack">
      <h2>No way to write to them</h2>
      <p class="hint">They get no email and no letter. Call them, or enter an address on their page.</p>
      <Table label="Patients who get no email and no letter" columns={["Patient", "Phone", "Why no letter"]}>
        {(await withContacts(visit, items)).map(({ patient, contact }) => (
          <tr key={patient.id}>
            <td>
              <PatientLink campaign={visit.campaign} person={{ patient, contact }} />
            </td>
            <td class="unbroken">{phoneToCall(contact)}</td>
            <td>{patient.returned?.includes("letter") ? "Their letter came back" : whyNoLetter(contact)}</td>
          </tr>
        ))}
      </Table>
      {pager}
    </section>
  );
}

function whyNoLetter(contact?: Contact): string {
  if (contact?.optOut.includes("letter")) return "Does not want letters";
  return contact?.address.length ? "Their guardian gets none" : "No postal address";
}
