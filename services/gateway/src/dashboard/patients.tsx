/** The list of patients, and one patient's page. */

import { menuReader, patientStatus } from "@empanel/campaigns";
import { allows, type Campaign, formats, hasRoom, type Patient, positionOf, seeksProvider } from "@empanel/domain";
import type { VNode } from "preact";
import { type PatientView, patientView, providerName } from "../resources.ts";
import type { Fields } from "../uploads.ts";
import { countByStatus } from "./overview.tsx";
import {
  CampaignLayout,
  Form,
  type PageProps,
  paged,
  pathOf,
  patientPath,
  STATUS_BADGES,
  StatusBadge,
  Table,
  Time,
} from "./parts.tsx";

export function PatientsPage(props: PageProps & { query: Fields }): VNode {
  const { campaign, query } = props;
  const search = query.search?.trim().toLowerCase() ?? "";
  const found = campaign.patients.filter(
    (patient) =>
      (!query.status || patientStatus(campaign, patient) === query.status) &&
      (!search || patient.id.toLowerCase().includes(search)),
  );
  const { items, pager } = paged(found, query);
  return (
    <CampaignLayout {...props} tab="/patients">
      <section class="card stack">
        <form class="row">
          <input
            type="search"
            name="search"
            aria-label="Patient's id"
            placeholder="Patient's id"
            value={query.search}
          />
          <select name="status" aria-label="Status">
            <option value="">Everyone</option>
            {[...countByStatus(campaign)].map(([status, count]) => (
              <option key={status} value={status} selected={status === query.status}>
                {`${STATUS_BADGES[status][0]} (${formats.whole(count)})`}
              </option>
            ))}
          </select>
          <button type="submit">Find</button>
        </form>
        <Table label="Patients" columns={["Patient", "Status", "Provider", "#Quality"]}>
          {items.map((patient) => {
            const { patientId, status, providerId, quality } = patientView(campaign, patient);
            return (
              <tr key={patientId}>
                <td>
                  <a href={patientPath(campaign, patientId)}>{patientId}</a>
                </td>
                <td>
                  <StatusBadge status={status} />
                </td>
                <td>{providerId && providerName(campaign, providerId)}</td>
                <td class="number">{quality !== undefined && formats.decimal(quality)}</td>
              </tr>
            );
          })}
        </Table>
        {pager}
      </section>
    </CampaignLayout>
  );
}

function inWords(
  campaign: Campaign,
  { type, providerIds = [], providerId, outcome, reason }: PatientView["history"][number],
): string {
  const names = providerIds.map((id) => providerName(campaign, id)).join(", ");
  const words: Record<string, string> = {
    "round-opened": `Was offered ${names}`,
    "menus-refreshed": `Got a fresh menu: ${names}`,
    "match-released": `Was released from ${names}`,
    "patient-assigned": `Was assigned to ${names} at the close`,
    "patient-added": "Was added",
    "patient-withdrawn": "Was withdrawn",
    matched: `Chose ${providerName(campaign, providerId ?? "")}, and got the place`,
    declined: "Declined the menu",
    unavailable: `Chose ${names}, but there was no room`,
    rejected: `Sent a response that was rejected: ${reason?.replaceAll("-", " ")}`,
  };
  return words[outcome ?? type];
}

function MenuForm({ campaign, patient }: { campaign: Campaign; patient: Patient }): VNode {
  const { offers, note } = menuReader(campaign)(patient);
  const isOpen = campaign.stage === "open" && offers.length > 0;
  return (
    <Form
      action={pathOf(campaign, "/response")}
      values={{ patientId: patient.id, shown: JSON.stringify(offers.map(({ providerId }) => providerId)) }}
      class="card stack"
    >
      <h3>{isOpen ? "Enter a response taken by phone" : "Menu"}</h3>
      {note && <p>{note}.</p>}
      {offers.map(({ providerId, reasons }) => {
        const isFull = !hasRoom(campaign, positionOf(campaign.providerIndex, providerId));
        return (
          <label key={providerId} class="check">
            <input type="radio" name="choice" value={providerId} required disabled={isFull || !isOpen} />
            <span>
              {providerName(campaign, providerId)} <span class="hint">{isFull ? "No room left" : reasons}</span>
            </span>
          </label>
        );
      })}
      {isOpen && (
        <>
          <label class="check">
            <input type="radio" name="choice" value="" />
            None of these
          </label>
          <div>
            <button type="submit" class="primary">
              Record the response
            </button>
          </div>
        </>
      )}
    </Form>
  );
}

export function PatientDetailPage(props: PageProps & { patient: Patient; link: string }): VNode {
  const { campaign, patient, link } = props;
  const { patientId, status, providerId, history } = patientView(campaign, patient);
  return (
    <CampaignLayout {...props} tab="/patients">
      <div class="heading">
        <h2>Patient {patientId}</h2>
        <StatusBadge status={status} />
        {providerId && <span>with {providerName(campaign, providerId)}</span>}
      </div>
      <div class="halves">
        <section class="card">
          <h3>History</h3>
          <Table label="History" columns={["When", "What"]}>
            {history.map((entry, position) => (
              <tr key={position}>
                <td>
                  <Time at={entry.at} />
                </td>
                <td>{inWords(campaign, entry)}</td>
              </tr>
            ))}
          </Table>
        </section>
        {seeksProvider(patient) && <MenuForm campaign={campaign} patient={patient} />}
      </div>
      {status !== "withdrawn" && allows(campaign.stage, "withdraw-patient") && (
        <section class="card stack">
          <label>
            Personal link
            <input type="text" readonly value={link} />
          </label>
          <div class="row">
            {providerId && (
              <Form action={pathOf(campaign, "/release")} values={{ patientId }} confirm="Free this patient's place?">
                <button type="submit">Give up the match</button>
              </Form>
            )}
            <Form
              action={pathOf(campaign, "/withdraw")}
              values={{ patientId }}
              confirm="Withdraw this patient? That cannot be undone."
            >
              <button type="submit" class="danger">
                Withdraw the patient
              </button>
            </Form>
          </div>
        </section>
      )}
    </CampaignLayout>
  );
}
