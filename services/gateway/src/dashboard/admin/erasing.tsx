/** Erasing a campaign or one patient's details, and what remains of erased campaigns. */
import type { Held } from "@empanel/campaigns";
import { eraseContact, LOOKS } from "@empanel/campaigns";
import { counted, FIRST_COHORT, isErasable, premise, type ReadonlyCampaign } from "@empanel/domain";
import { listCampaigns, summariesOf } from "@empanel/pipeline";
import type { VNode } from "preact";
import { ERASING } from "../../background/eraser.ts";
import { HttpError } from "../../http/problems.ts";
import { Check, Form } from "../parts/forms.tsx";
import { Layout, pathOf, Time } from "../parts/layout.tsx";
import { Figure, paged, Table } from "../parts/table.tsx";
import type { Dashboard, Visit } from "../routing.tsx";
import { backToPatient } from "../routing.tsx";

export function EraseForm({ campaign }: { campaign: ReadonlyCampaign }): VNode | null {
  if (!isErasable(campaign)) return null;
  return (
    <Form action={pathOf(campaign, "/erase")} shows={[premise(campaign, "cohort", FIRST_COHORT)]} class="card stack">
      <h2>Erase the campaign</h2>
      <p class="hint">
        Its patients, their choices and their contact details are removed, and their links stop working. Only the totals
        remain. Download the results first if you still need them.
      </p>
      <Check name="isSure" label="I understand that this cannot be undone" required />
      <div>
        <button type="submit" class="danger">
          Erase the campaign
        </button>
      </div>
    </Form>
  );
}

function Outcome({ held }: { held: Held[] }): VNode {
  const keepers = [...new Set(held.flatMap(({ keptBy }) => keptBy))];
  const records = counted(
    held.reduce((sum, one) => sum + one.records, 0),
    "record",
  );
  const until =
    keepers.length > 0
      ? `these older campaigns are erased too: ${keepers.join(", ")}`
      : "the records before them are gone";
  return (
    <p class={held.length === 0 ? "notice good" : "notice warning"} role="status">
      The campaign is erased.
      {held.length > 0 &&
        ` Nobody can see it in Empanel, and its names and contact details are gone. The clinic's servers still hold ${records} with patients' ids, until ${until}.`}
    </p>
  );
}

async function erasedPage({ gateway, query }: Visit, held?: Held[]): Promise<VNode> {
  const { items, pager } = paged(
    (await listCampaigns(gateway)).filter(({ stage }) => stage === "erased"),
    query,
  );
  return (
    <Layout title="Erased campaigns">
      <h1>Erased campaigns</h1>
      {held && <Outcome held={held} />}
      <section class="card stack">
        <Table
          label="Erased campaigns"
          columns={["Campaign", "Closed", "#Patients", "#Chose", "#Placed by the clinic"]}
        >
          {(await summariesOf(gateway.store, items)).map(({ id, closedAt, metrics }) => (
            <tr key={id}>
              <th scope="row">{id}</th>
              <td>{closedAt ? <Time at={closedAt} /> : "Never published"}</td>
              <Figure>{metrics.patients}</Figure>
              <Figure>{metrics.matched}</Figure>
              <Figure>{metrics.assigned}</Figure>
            </tr>
          ))}
        </Table>
        {pager}
      </section>
    </Layout>
  );
}

export function addErasing({ page, campaign: { form, task } }: Dashboard): void {
  page("/erased", LOOKS.figures, (visit) => erasedPage(visit));
  form("/erase", ERASING, async (visit, { isSure }) => {
    if (!isSure) throw new HttpError(400, "Tick the box first.");
    return erasedPage(visit, (await visit.gateway.eraser.erase(visit.gateway, visit.campaign.id)).held);
  });
  task("/erase-contact", eraseContact, { next: backToPatient("erased") });
}
