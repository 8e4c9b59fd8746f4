/** The list of campaigns, and the form for a new one. */

import { uncreatedWarnings } from "@empanel/campaigns";
import { formats } from "@empanel/domain";
import { listCampaigns, readTotals, summariesOf } from "@empanel/pipeline";
import type { Backend } from "@empanel/transport";
import type { VNode } from "preact";
import type { Fields } from "../uploads.ts";
import { Field, ReadingFields, RosterFields, RoundFields } from "./fields.tsx";
import { Form, Layout, paged, StageBadge, Table, Time } from "./parts.tsx";

const { whole, percent, decimal } = formats;

export async function homePage(backend: Backend, query: Fields): Promise<VNode> {
  const showsSynthetic = query.status === "synthetic";
  const [all, totals] = await Promise.all([listCampaigns(backend), readTotals(backend)]);
  const listed = all.filter(({ synthetic }) => synthetic === showsSynthetic);
  const total = (field: "patients" | "matched"): string => whole(totals[showsSynthetic ? "synthetic" : "real"][field]);
  const { items, pager } = paged(listed, query);
  const summaries = await summariesOf(backend.store, items);
  const others = all.length - listed.length;
  return (
    <Layout title="Campaigns">
      <div class="heading">
        <h1>{showsSynthetic ? "Synthetic campaigns" : "Campaigns"}</h1>
        {listed.length > 0 && (
          <span class="hint">{`${total("matched")} of ${total("patients")} patients matched`}</span>
        )}
        <a class="button primary end" href="/new">
          New campaign
        </a>
      </div>
      {uncreatedWarnings(totals.uncreated, all).map(({ code, message, remedy }) => (
        <p key={code} class="notice warning">{`${message} ${remedy}`}</p>
      ))}
      <div class="card">
        {listed.length === 0 ? (
          <p>There are no campaigns yet. To start one you need a list of patients and a list of providers.</p>
        ) : (
          <Table
            label="Campaigns"
            columns={["Campaign", "Stage", "Created", "#Patients", "#Matched", "#Match rate", "#Match quality"]}
          >
            {summaries.map(({ id, name, stage, createdAt, metrics }) => (
              <tr key={id}>
                <td>
                  <a href={`/campaigns/${id}`}>{name ?? id}</a>
                </td>
                <td>
                  <StageBadge stage={stage} />
                </td>
                <td>{createdAt && <Time at={createdAt} />}</td>
                {[
                  whole(metrics.patients),
                  whole(metrics.matched),
                  percent(metrics.matchRate),
                  decimal(metrics.matchQuality),
                ].map((cell, column) => (
                  <td key={column} class="number">
                    {cell}
                  </td>
                ))}
              </tr>
            ))}
          </Table>
        )}
        {listed.length > items.length && pager}
      </div>
      {(others > 0 || showsSynthetic) && (
        <p>
          <a
            href={showsSynthetic ? "/" : "/?status=synthetic"}
          >{`${showsSynthetic ? "Real" : "Synthetic"} campaigns (${whole(others)})`}</a>
        </p>
      )}
    </Layout>
  );
}

export function NewCampaignPage({ values, error }: { values: Fields; error?: string }): VNode {
  return (
    <Layout title="New campaign">
      <h1>New campaign</h1>
      {error && (
        <div class="notice bad" role="alert">
          <p class="lines">{error}</p>
          <p>No campaign was created. Mend this, and choose the files again.</p>
        </div>
      )}
      <Form action="/campaigns" takesFiles class="stack">
        <section class="card stack">
          <h2>Who is in it</h2>
          <Field
            name="name"
            label="Campaign name"
            required
            hint="Such as the departing doctor and the season."
            values={values}
          />
          <RosterFields />
          <p class="hint">
            The files are read and then let go. Of each patient, only the id and how well each provider fits are kept.
          </p>
          <details open={/--(date-order|decimal|encoding|scoring|capacity)/.test(error ?? "")}>
            <summary>More file options</summary>
            <ReadingFields values={values} />
          </details>
        </section>
        <section class="card stack">
          <h2>How to plan it</h2>
          <RoundFields values={values} />
        </section>
        <div>
          <button type="submit" class="primary">
            Create and plan
          </button>
        </div>
      </Form>
    </Layout>
  );
}
