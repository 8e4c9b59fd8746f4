/** Whom to call, the most urgent first. */

import { LOOKS, lastCall } from "@empanel/campaigns";
import type { Call } from "@empanel/campaigns/messages";
import { callsOf, REASONS_TO_CALL } from "@empanel/campaigns/messages";
import { counted, formats, isLive, seeksProvider } from "@empanel/domain";
import { languageName } from "@empanel/intake";
import type { VNode } from "preact";
import { CampaignLayout, pathOf, Time } from "../parts/layout.tsx";
import { paged, Table } from "../parts/table.tsx";
import type { CampaignVisit, Dashboard } from "../routing.tsx";
import { askingInBrief } from "./asking.tsx";
import { CALL_RESULTS } from "./history.tsx";
import { PatientLink, phoneToCall, withContacts } from "./patient-table.tsx";

export const CALL_WORDS: Record<Call["reason"], string> = {
  "must-move": "Their provider may no longer take them",
  "high-priority": "High priority, no answer yet",
  "no-provider": "Nobody can take them",
  "lost-place": "Their choice fell through",
  "not-reached": "Their message did not arrive",
  declined: "Wanted none of those offered",
  "no-address": "No way to write to them",
};

async function callsPage(visit: CampaignVisit): Promise<VNode> {
  const { campaign, query } = visit;
  const all = isLive(campaign) ? await callsOf(visit.gateway, campaign) : [];
  const { items, pager } = paged(
    all.filter(({ reason }) => !query.reason || reason === query.reason),
    query,
  );
  const people = await withContacts(
    visit,
    items.map(({ patient }) => patient),
  );
  const counts = REASONS_TO_CALL.map(
    (reason) => [reason, all.filter((call) => call.reason === reason).length] as const,
  );
  const listed = new Set(all.map(({ patient }) => patient));
  const waiting = isLive(campaign)
    ? campaign.patients.filter((one) => seeksProvider(one) && !listed.has(one)).length
    : 0;
  const silent = (
    <>
      {`${counted(waiting, all.length > 0 ? "more patient" : "patient")} ${waiting === 1 ? "has" : "have"} ${campaign.ongoing ? "yet to choose" : "no provider yet"}. `}
      <a href={pathOf(campaign, "/patients", { status: "no-response" })}>See who has not answered</a>
    </>
  );
  return (
    <CampaignLayout {...visit} tab="/calls">
      {all.length === 0 ? (
        <section class="card stack empty">
          <h2>{waiting > 0 ? "Nobody needs a call urgently" : "There is nobody to call"}</h2>
          {waiting > 0 && <p>{silent}</p>}
          <p class="hint">
            While the campaign runs, this list has high-priority patients who have not answered, those whose message did
            not arrive, and those whom nobody can take.
          </p>
        </section>
      ) : (
        <section class="card stack">
          <nav class="row filters" aria-label="Why to call">
            {[[undefined, all.length] as const, ...counts.filter(([, count]) => count > 0)].map(([reason, count]) => (
              <a
                key={reason}
                href={pathOf(campaign, "/calls", { reason })}
                aria-current={reason === query.reason || undefined}
              >
                {`${reason ? CALL_WORDS[reason] : "Everyone"} (${formats.whole(count)})`}
              </a>
            ))}
          </nav>
          <Table label="Whom to call" columns={["Patient", "Phone", "Why", "Last call"]}>
            {people.map((person, row) => {
              const { patient, contact } = person;
              const last = lastCall(campaign, patient);
              return (
                <tr key={patient.id}>
                  <td>
                    <PatientLink campaign={campaign} person={person} />
                  </td>
                  <td class="unbroken">
                    {phoneToCall(contact)}
                    {contact?.language !== "en" && <span class="hint under">{languageName(contact?.language)}</span>}
                  </td>
                  <td>
                    {CALL_WORDS[items[row].reason]}
                    <span class="hint under">{askingInBrief(campaign, patient)}</span>
                  </td>
                  <td>
                    {last && CALL_RESULTS[last.detail ?? ""]}
                    <span class="hint under">{last ? <Time at={last.at} /> : "Not called yet"}</span>
                  </td>
                </tr>
              );
            })}
          </Table>
          {pager}
          {waiting > 0 && <p class="hint">{silent}</p>}
        </section>
      )}
    </CampaignLayout>
  );
}

export function addCalls({ campaign: { page } }: Dashboard): void {
  page("/calls", LOOKS.deskList, callsPage);
}
