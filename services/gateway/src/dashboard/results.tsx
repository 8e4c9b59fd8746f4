/** The results, for the clinic's files, for each provider and for the record system. */

import { LOOKS, resultsQuery } from "@empanel/campaigns";
import { counted } from "@empanel/domain";
import type { VNode } from "preact";
import { fhirQuery, sendBundleFiles } from "../http/fhir-files.ts";
import { type Fields, fromForm } from "../http/fields.ts";
import { check } from "../http/problems.ts";
import { sendWorkbook } from "../http/workbook.ts";
import { CampaignLayout, type PageProps, pathOf, Task } from "./parts/layout.tsx";
import { paged } from "./parts/table.tsx";
import { RecordSystemForm } from "./record-system.tsx";
import type { Dashboard } from "./routing.tsx";

function ResultsPage({ nowMs, ...props }: PageProps & { nowMs: number }): VNode {
  const { campaign, query } = props;
  const { items, pager } = paged(
    campaign.providers.filter(({ holders }) => holders.size > 0),
    query,
  );
  return (
    <CampaignLayout {...props} tab="/results">
      <section class="card">
        <h2>For the clinic</h2>
        <ul class="tasks">
          <Task
            title={campaign.ongoing ? "The panels as they are today" : "The final list"}
            text="Each patient's provider, how they were placed and from what date. Those without one are on a sheet of their own."
          >
            <a class="button primary" href={pathOf(campaign, "/files/results.xlsx")}>
              Download the workbook
            </a>
          </Task>
          <Task title="Tell the patients" text="By email or letter, with the number to call for a visit.">
            <a class="button" href={pathOf(campaign, "/messages")}>
              Go to the messages
            </a>
          </Task>
        </ul>
      </section>
      <div class="halves">
        <section class="card">
          <h2>For each provider</h2>
          {items.length === 0 && <p class="hint">Nobody has a provider yet.</p>}
          <ul class="tasks">
            {items.map(({ id, name = id, holders }) => (
              <Task key={id} title={name} text={counted(holders.size, campaign.ongoing ? "patient" : "new patient")}>
                <a class="button" href={pathOf(campaign, "/files/results.xlsx", { providerId: id })}>
                  Download<span class="unseen"> the list of {name}</span>
                </a>
              </Task>
            ))}
          </ul>
          {pager}
        </section>
        <RecordSystemForm campaign={campaign} nowMs={nowMs} />
      </div>
    </CampaignLayout>
  );
}

export function addResults({ campaign: { page } }: Dashboard): void {
  const given = (query: Fields): Fields => Object.fromEntries(Object.entries(query).filter(([, value]) => value));
  page("/results", LOOKS.setup, (visit) => <ResultsPage {...visit} nowMs={visit.gateway.now()} />);
  page("/files/results.xlsx", LOOKS.assignments, ({ gateway, campaign, query, reply }) =>
    sendWorkbook(gateway, campaign, check(resultsQuery, given(query)), reply),
  );
  page("/files/fhir.json", LOOKS.assignments, ({ gateway, campaign, query, reply }) =>
    sendBundleFiles(campaign, fromForm(fhirQuery, query), gateway.now(), reply),
  );
}
