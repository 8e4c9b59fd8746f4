/** Searching and exporting the audit trail. */

import { LOOKS, searchTrail, type TrailEntry, trailFilterSchema } from "@empanel/campaigns";
import { counted } from "@empanel/domain";
import { listCampaigns, summariesOf } from "@empanel/pipeline";
import type { VNode } from "preact";
import { trailCsv } from "../../access/administering.ts";
import { sendFile } from "../../http/downloads.ts";
import { fromForm } from "../../http/fields.ts";
import { Choice, Field, type Options } from "../parts/forms.tsx";
import { Layout, Time } from "../parts/layout.tsx";
import { paged, Table } from "../parts/table.tsx";
import type { Dashboard, Visit } from "../routing.tsx";

/** Those that no route names, or that only earlier releases did. */
const OTHER_ACTIONS = [
  "sign-in",
  "sign-in-failed",
  "denied",
  "back-up",
  "back-up-with-contacts",
  "back-up-all",
  "restore",
  "restore-all",
  "publish-cohort",
  "preview-place-rest",
  "preview-update-roster",
  "preview-change-provider",
];

/** Those whose names do not say it. */
const WORDS = new Map([
  ["ask-panel", "Start a departure, leave or relief"],
  ["preview-ask-panel", "Preview a departure, leave or relief"],
  ["enter-patient", "Enter a new patient"],
  ["end-leave", "End a leave"],
  ["move-return", "Change a day of return"],
  ["call-off-departure", "Call off a departure"],
  ["set-staying", "Record who stays with their cover"],
  ["set-placing-days", "Change when new patients are placed"],
]);

const inWords = (action: string): string =>
  WORDS.get(action) ?? action.replaceAll("-", " ").replace(/^./, (first) => first.toUpperCase());

/** By id. An erased campaign has only that left. */
async function campaignNames({ gateway }: Visit): Promise<Map<string, string>> {
  const summaries = await summariesOf(gateway.store, await listCampaigns(gateway));
  return new Map(summaries.map(({ id, name }) => [id, name ?? id]));
}

function entriesFor({ gateway, query }: Visit, names: Map<string, string>): Promise<TrailEntry[]> {
  const { campaignId: typed, ...filter } = fromForm(trailFilterSchema, query);
  if (typed === undefined) return searchTrail(gateway.trail, filter);
  const words = typed.toLowerCase();
  const meant = [...names].filter(([id, name]) => id.toLowerCase() === words || name.toLowerCase().includes(words));
  return searchTrail(gateway.trail, filter, new Set([typed, ...(names.has(typed) ? [] : meant.map(([id]) => id))]));
}

async function auditPage(visit: Visit): Promise<VNode> {
  const { query } = visit;
  const names = await campaignNames(visit);
  const { items, pager } = paged(await entriesFor(visit, names), query);
  const actions = new Set([...OTHER_ACTIONS, ...[...visit.gateway.rules.values()].flatMap(({ name }) => name ?? [])]);
  const options: Options = [
    ["", "Anything"],
    ...[...actions].map((action): Options[0] => [action, inWords(action)]).sort(([, a], [, b]) => a.localeCompare(b)),
  ];
  return (
    <Layout title="Audit trail">
      <h1>Audit trail</h1>
      <form class="card stack">
        <div class="columns">
          <Field name="actor" label="Who" values={query} />
          <Choice name="action" label="What" options={options} values={query} />
          <Field name="campaignId" label="Campaign" hint="A part of its name." values={query} />
          <Field name="patientId" label="Patient's id" values={query} />
          <Field name="from" label="From" type="date" values={query} />
          <Field name="until" label="Until" type="date" values={query} />
        </div>
        <div class="row">
          <button type="submit" class="primary">
            Search
          </button>
          <button type="submit" formaction="/audit.csv">
            Download these entries
          </button>
        </div>
      </form>
      <section class="card stack">
        {items.length === 0 ? (
          <p class="hint">No entry matches.</p>
        ) : (
          <Table label="Entries" columns={["When", "Who", "What", "Campaign", "Patient"]}>
            {items.map(({ at, actor, action, detail, campaignId, patientId, patientIds }, row) => (
              <tr key={row}>
                <td class="unbroken">
                  <Time at={at} />
                </td>
                <td>{actor}</td>
                <td>
                  {inWords(action)}
                  <span class="hint under">{detail}</span>
                </td>
                <td>{names.get(campaignId ?? "") ?? campaignId}</td>
                <td>
                  {patientId}
                  {patientIds && (
                    <span class="hint under">{`${patientId ? "and " : ""}${counted(patientIds.length, "patient")}`}</span>
                  )}
                </td>
              </tr>
            ))}
          </Table>
        )}
        {pager}
      </section>
    </Layout>
  );
}

export function addAudit({ page }: Dashboard): void {
  page("/audit", LOOKS.trail, auditPage);
  page("/audit.csv", LOOKS.trailFile, async (visit) =>
    sendFile(visit.reply, "audit.csv", trailCsv(await entriesFor(visit, await campaignNames(visit)))),
  );
}
