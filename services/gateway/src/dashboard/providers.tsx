/** The providers, their places, and each one's new patients. */
import { act, RefusedError } from "@empanel/campaigns";
import { allows, capacitySchema, counted, idSchema, type ReadonlyProvider } from "@empanel/domain";
import type { VNode } from "preact";
import { z } from "zod";
import { type Fields, fromForm } from "../fields.ts";
import { findProvider, providerViews } from "../resources.ts";
import { PatientTable, withContacts } from "./desk/patient-table.tsx";
import { Form } from "./parts/forms.tsx";
import { CampaignLayout, type PageProps, pathOf } from "./parts/layout.tsx";
import { Fill, paged, Table } from "./parts/table.tsx";
import { type CampaignVisit, type Dashboard, withDone } from "./routing.tsx";
import { Link, useMay } from "./session.tsx";

const SEARCH_FROM_PROVIDERS = 20;

export function describeProvider({ details }: ReadonlyProvider): string {
  return [details?.credentials, details?.specialty, details?.office].filter(Boolean).join(" · ");
}

function ProvidersPage(props: PageProps): VNode {
  const { campaign, query } = props;
  const search = query.search?.trim().toLowerCase() ?? "";
  const found = providerViews(campaign).filter(({ providerId, name }) =>
    `${providerId} ${name ?? ""}`.toLowerCase().includes(search),
  );
  const { items, pager } = paged(found, query);
  const canChange = useMay()("POST", pathOf(campaign, "/provider")) && allows(campaign.stage, "set-capacity");
  return (
    <CampaignLayout {...props} tab="/providers">
      <section class="card stack">
        {campaign.providers.length > SEARCH_FROM_PROVIDERS && (
          <form class="row">
            <input
              type="search"
              name="search"
              aria-label="Provider's name or id"
              placeholder="Name or id"
              value={query.search}
            />
            <button type="submit">Find</button>
          </form>
        )}
        <Table label="Providers" columns={["Provider", "Places taken", ...(canChange ? ["Places in all"] : [])]}>
          {items.map(({ providerId, name = providerId, taken, capacity, hasLeft }) => (
            <tr key={providerId}>
              <td>
                <Link href={pathOf(campaign, "/provider", { providerId })}>{name}</Link>
                <span class="hint under">{describeProvider(findProvider(campaign, providerId))}</span>
              </td>
              <td>
                {hasLeft ? (
                  <span class="badge">Has left</span>
                ) : (
                  <Fill label="Places taken" count={taken} of={capacity} />
                )}
              </td>
              {canChange && (
                <td>
                  <Form action={pathOf(campaign, "/provider")} values={{ providerId }} class="row">
                    <input
                      type="number"
                      name="capacity"
                      min={0}
                      required
                      value={capacity}
                      aria-label={`Places of ${name}`}
                    />
                    <button type="submit">
                      Save<span class="unseen"> {name}</span>
                    </button>
                    {!hasLeft && (
                      <button
                        type="submit"
                        name="hasLeft"
                        value="true"
                        class="quiet"
                        data-confirm={`Has ${name} left? Nobody will be offered them any more.`}
                      >
                        Mark as left<span class="unseen">: {name}</span>
                      </button>
                    )}
                  </Form>
                </td>
              )}
            </tr>
          ))}
        </Table>
        {found.length === 0 && <p class="hint">No provider has that name or id.</p>}
        {pager}
      </section>
    </CampaignLayout>
  );
}

async function providerPage(visit: CampaignVisit): Promise<VNode> {
  const { campaign, query } = visit;
  const provider = findProvider(campaign, query.providerId ?? "");
  const { id, name = id, holders, capacity } = provider;
  const { items, pager } = paged([...holders], query);
  const rows = await withContacts(
    visit,
    items.map((position) => campaign.patients[position]),
  );
  return (
    <CampaignLayout {...visit} tab="/providers">
      <div class="heading">
        <h2>{name}</h2>
        <span class="hint">{describeProvider(provider)}</span>
        <span class="end">
          <Fill label="Places taken" count={holders.size} of={capacity} />
        </span>
      </div>
      <section class="card stack">
        <div class="heading">
          <h3>{counted(holders.size, "new patient")}</h3>
          {holders.size > 0 && (
            <Link class="button end" href={pathOf(campaign, "/files/results.xlsx", { providerId: id })}>
              Download the list
            </Link>
          )}
        </div>
        {holders.size > 0 ? (
          <PatientTable campaign={campaign} rows={rows} hidesProvider />
        ) : (
          <p class="hint">Nobody has been placed with {name} yet.</p>
        )}
        {pager}
      </section>
    </CampaignLayout>
  );
}

/** Shown when the ledger refuses a cut, so that releasing patients is always a choice of its own. */
function ConfirmReleasePage(props: PageProps & { name: string; losing: number; values: Fields }): VNode {
  const { campaign, name, losing, values } = props;
  return (
    <CampaignLayout {...props} tab="/providers">
      <Form action={pathOf(campaign, "/provider")} values={{ ...values, release: "true" }} class="card stack">
        <h2>{`${counted(losing, "patient")} would lose their place with ${name}`}</h2>
        <p>
          Nothing has changed yet. Those who came last lose their place first. They can choose again, and go on the list
          to call.
        </p>
        <div class="row">
          <button type="submit" class="danger">{`Release ${counted(losing, "patient")}`}</button>
          <Link class="button" href={pathOf(campaign, "/providers")}>
            Cancel
          </Link>
        </div>
      </Form>
    </CampaignLayout>
  );
}

const changeSchema = z.object({
  providerId: idSchema,
  capacity: capacitySchema,
  hasLeft: z.boolean().default(false),
  release: z.boolean().default(false),
});

async function changeProvider(visit: CampaignVisit, fields: Fields): Promise<VNode | string> {
  const { gateway, campaign } = visit;
  const { providerId, capacity, hasLeft, release } = fromForm(changeSchema, fields);
  try {
    const change = hasLeft ? ({ type: "remove-provider" } as const) : ({ type: "set-capacity", capacity } as const);
    const { released } = await act(gateway, campaign.id, { ...change, providerId, release }, fields.nonce);
    return released.length > 0
      ? withDone(pathOf(campaign, "/patients", { status: "released" }), "released", released.length)
      : withDone(pathOf(campaign, "/providers"), "saved");
  } catch (error) {
    if (!(error instanceof RefusedError && error.code === "would-release-matches")) throw error;
    const { name = providerId, holders } = findProvider(campaign, providerId);
    const values = { providerId, capacity: `${capacity}`, hasLeft: `${hasLeft}` };
    return (
      <ConfirmReleasePage {...visit} name={name} losing={holders.size - (hasLeft ? 0 : capacity)} values={values} />
    );
  }
}

export function addProviders({ campaign: { page, form } }: Dashboard): void {
  page("/providers", (visit) => <ProvidersPage {...visit} />);
  page("/provider", providerPage);
  form("/provider", changeProvider);
}
