/** Patients in a list, by name where the directory has one. */

import { contactsOf, patientStatus } from "@empanel/campaigns";
import { NOBODY, type ReadonlyCampaign, type ReadonlyPatient } from "@empanel/domain";
import type { Contact } from "@empanel/intake";
import type { VNode } from "preact";
import { StatusBadge } from "../parts/badges.tsx";
import { patientPath } from "../parts/layout.tsx";
import { Table } from "../parts/table.tsx";
import type { CampaignVisit } from "../routing.tsx";
import { askingInBrief } from "./asking.tsx";

export interface Person {
  patient: ReadonlyPatient;
  contact?: Contact;
}

/** The audit trail notes whom the page has shown. */
export async function withContacts(
  { gateway, campaign, reply }: CampaignVisit,
  patients: readonly ReadonlyPatient[],
): Promise<Person[]> {
  reply.request.seen = [...new Set([...(reply.request.seen ?? []), ...patients.map(({ id }) => id)])];
  const contacts = await contactsOf(gateway, campaign);
  return patients.map((patient) => ({ patient, contact: contacts.get(patient.id) }));
}

const ownName = ({ contact }: Person): string | undefined =>
  [contact?.firstName, contact?.lastName].filter(Boolean).join(" ") || contact?.name;

export const nameOf = (person: Person): string => ownName(person) || `Patient ${person.patient.id}`;

export function bornOn(birthDate?: string): string | undefined {
  return birthDate && new Date(birthDate).toLocaleDateString("en-US", { dateStyle: "medium", timeZone: "UTC" });
}

export function phoneToCall(contact?: Contact): string | undefined {
  return contact?.optOut.includes("call") ? "Does not want calls" : contact?.phones[0];
}

export function providerOf({ providers }: ReadonlyCampaign, { match }: ReadonlyPatient): string | undefined {
  return match === NOBODY ? undefined : (providers[match].name ?? providers[match].id);
}

export function PatientLink({ campaign, person }: { campaign: ReadonlyCampaign; person: Person }): VNode {
  return (
    <>
      <a href={patientPath(campaign, person.patient.id)}>{nameOf(person)}</a>
      {ownName(person) && <span class="hint"> {person.patient.id}</span>}
    </>
  );
}

export function PatientTable({
  campaign,
  rows,
  hidesProvider,
}: {
  campaign: ReadonlyCampaign;
  rows: Person[];
  hidesProvider?: boolean;
}): VNode {
  const hasContacts = rows.some(({ contact }) => contact);
  const columns = [
    "Patient",
    ...(hasContacts ? ["Born", "Phone"] : []),
    "Status",
    ...(hidesProvider ? [] : ["Provider"]),
  ];
  return (
    <Table label="Patients" columns={columns}>
      {rows.map((person) => (
        <tr key={person.patient.id}>
          <td>
            <PatientLink campaign={campaign} person={person} />
          </td>
          {hasContacts && <td class="unbroken">{bornOn(person.contact?.birthDate)}</td>}
          {hasContacts && <td class="unbroken">{person.contact?.phones[0]}</td>}
          <td>
            <StatusBadge status={patientStatus(campaign, person.patient)} />
            <span class="hint under">{askingInBrief(campaign, person.patient)}</span>
          </td>
          {!hidesProvider && <td>{providerOf(campaign, person.patient)}</td>}
        </tr>
      ))}
    </Table>
  );
}
