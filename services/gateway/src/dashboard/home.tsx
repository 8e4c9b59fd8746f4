/** The list of campaigns. */
import { LOOKS, uncreatedWarnings } from "@empanel/campaigns";
import { withoutProvider } from "@empanel/domain";
import { listCampaigns, readTotals, summariesOf } from "@empanel/pipeline";
import type { VNode } from "preact";
import { StageBadge } from "./parts/badges.tsx";
import { Done, Layout, pathOf, Time } from "./parts/layout.tsx";
import { Figure, Fill, paged, Table } from "./parts/table.tsx";
import { Warnings } from "./parts/warnings.tsx";
import type { Dashboard, Visit } from "./routing.tsx";
import { Link } from "./session.tsx";

function Welcome(): VNode {
  return (
    <section class="card stack empty">
      <h2>Is a doctor leaving?</h2>
      <p>
        A campaign offers each of their patients a few providers to choose from, and finds a place for those who do not
        answer. You need a list of the patients and a list of the providers who have room.
      </p>
      <p>A campaign can also keep all of your panels through the year, with new patients, leaves and departures.</p>
      <p class="hint">Nothing goes to any patient until you have seen a preview and published it.</p>
    </section>
  );
}

async function homePage({ gateway, query, done }: Visit): Promise<VNode> {
  const [all, totals] = await Promise.all([listCampaigns(gateway), readTotals(gateway)]);
  const showsTests = query.status === "synthetic";
  const kept = all.filter(({ stage }) => stage !== "erased");
  const listed = kept.filter(({ synthetic }) => synthetic === showsTests);
  const { items, pager } = paged(listed, query);
  const summaries = await summariesOf(gateway.store, items);
  const others = kept.length - listed.length;
  return (
    <Layout title="Campaigns">
      <div class="heading">
        <h1>{showsTests ? "Test campaigns" : "Campaigns"}</h1>
        <Link class="button primary end" href="/new">
          New campaign
        </Link>
      </div>
      <Done done={done} />
      <Warnings warnings={uncreatedWarnings(totals.uncreated, all)} />
      {listed.length === 0 ? (
        <Welcome />
      ) : (
        <div class="card">
          <Table
            label="Campaigns"
            columns={["Campaign", "Stage", "#Without a provider", "Patients who have a provider", "Created"]}
          >
            {summaries.map(({ id, name, stage, createdAt, metrics }) => (
              <tr key={id}>
                <td>
                  <a href={pathOf({ id })}>{name ?? id}</a>
                </td>
                <td>
                  <StageBadge stage={stage} isOngoing={Boolean(metrics.panels)} />
                </td>
                <Figure>{withoutProvider(metrics)}</Figure>
                <td>
                  <Fill
                    label="Have a provider"
                    count={(metrics.panels ?? metrics).patients - withoutProvider(metrics)}
                    of={(metrics.panels ?? metrics).patients}
                  />
                </td>
                <td>{createdAt && <Time at={createdAt} />}</td>
              </tr>
            ))}
          </Table>
          {pager}
        </div>
      )}
      {(others > 0 || showsTests) && (
        <p>
          <a
            href={showsTests ? "/" : "/?status=synthetic"}
          >{`${showsTests ? "Real" : "Test"} campaigns (${others})`}</a>
        </p>
      )}
      {kept.length < all.length && (
        <p>
          <a href="/erased">{`Erased campaigns (${all.length - kept.length})`}</a>
        </p>
      )}
    </Layout>
  );
}

export function addHome({ page }: Dashboard): void {
  page("/", LOOKS.figures, homePage);
}
