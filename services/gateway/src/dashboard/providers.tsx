/** The providers, their places, and each one's new patients. */

import {
  changeProvider,
  findProvider,
  LOOKS,
  type ProviderView,
  providerViews,
  RefusedError,
  removeProvider,
} from "@empanel/campaigns";
import {
  absenceOf,
  counted,
  isChangeable,
  isLive,
  occasionAbout,
  positionOf,
  premise,
  type ReadonlyCampaign,
  type ReadonlyProvider,
} from "@empanel/domain";
import type { VNode } from "preact";
import { fromForm } from "../http/fields.ts";
import { PatientTable, withContacts } from "./desk/patient-table.tsx";
import { PanelNotes, PlannedLimits, ProviderStanding } from "./limits.tsx";
import { ActionButton, Form } from "./parts/forms.tsx";
import { CampaignLayout, pathOf } from "./parts/layout.tsx";
import { Fill, paged, Table } from "./parts/table.tsx";
import { type CampaignVisit, type Dashboard, withDone } from "./routing.tsx";
import { Link, useMay } from "./session.tsx";

const SEARCH_FROM_PROVIDERS = 20;
const RELEASED_SHOWN = 50;

export function describeProvider({ details }: ReadonlyProvider): string {
  return [details?.credentials, details?.specialty, details?.office].filter(Boolean).join(" · ");
}

function Controls({ campaign, view }: { campaign: ReadonlyCampaign; view: ProviderView }): VNode {
  const { providerId, name = providerId, capacity, accepting, hasLeft, standing } = view;
  const position = positionOf(campaign.providerIndex, providerId);
  const absence = absenceOf(campaign, position)?.occasion.kind;
  // In an ongoing campaign the ledger lets nobody leave who has patients, and only its end opens the panel of an absence.
  const needsDeparture = campaign.ongoing && view.taken > 0;
  const whose = <span class="unseen">: {name}</span>;
  const shows = [premise(campaign, "provider", providerId)];
  return (
    <div class="row">
      {!hasLeft && (
        <Form action={pathOf(campaign, "/provider")} values={{ providerId }} shows={shows} class="row">
          <input
            type="number"
            name="capacity"
            min={0}
            required
            value={capacity}
            aria-label={`${campaign.ongoing ? "Limit" : "Places"} of ${name}`}
          />
          <button type="submit">
            Save<span class="unseen"> {name}</span>
          </button>
        </Form>
      )}
      {!absence && (
        <ActionButton
          action={pathOf(campaign, "/provider")}
          values={{ providerId, accepting: `${!accepting}` }}
          shows={shows}
          class="quiet"
          confirm={accepting || standing === "closed" ? undefined : `Is ${name} staying after all?`}
        >
          {accepting ? "Close the panel" : "Open the panel"}
          {whose}
        </ActionButton>
      )}
      {needsDeparture && isLive(campaign) && !occasionAbout(campaign, position) && (
        <Link class="button quiet" href={pathOf(campaign, "/ask", { occasion: "departure", providerId })}>
          Start a departure{whose}
        </Link>
      )}
      {!hasLeft && !needsDeparture && (
        <ActionButton
          action={pathOf(campaign, "/provider-left")}
          values={{ providerId }}
          shows={shows}
          class="quiet"
          confirm={`Has ${name} left? ${absence === "leave" ? "Their patients then keep their cover for good." : "Nobody will be offered them any more."}`}
        >
          Mark as left{whose}
        </ActionButton>
      )}
    </div>
  );
}

function ProvidersPage(props: CampaignVisit): VNode {
  const { campaign, query, gateway } = props;
  const [taken, inAll] = campaign.ongoing ? ["Panel", "Limit"] : ["Places taken", "Places in all"];
  const search = query.search?.trim().toLowerCase() ?? "";
  const found = providerViews(campaign).filter(({ providerId, name }) =>
    `${providerId} ${name ?? ""}`.toLowerCase().includes(search),
  );
  const { items, pager } = paged(found, query);
  const canChange = useMay()("POST", pathOf(campaign, "/provider")) && isChangeable(campaign);
  return (
    <CampaignLayout {...props} tab="/providers">
      <section class="card stack">
        {campaign.ongoing && canChange && isLive(campaign) && (
          <div class="row">
            <p class="hint">
              A lower limit takes nobody's provider away. The panel then gains nobody until it is below it.
            </p>
            <Link class="button end" href={pathOf(campaign, "/new-provider")}>
              Add a provider
            </Link>
          </div>
        )}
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
        <Table label="Providers" columns={["Provider", taken, ...(canChange ? [inAll] : [])]}>
          {items.map((view) => (
            <tr key={view.providerId}>
              <td>
                <Link href={pathOf(campaign, "/provider", { providerId: view.providerId })}>
                  {view.name ?? view.providerId}
                </Link>{" "}
                <ProviderStanding
                  campaign={campaign}
                  provider={findProvider(campaign, view.providerId)}
                  nowMs={gateway.now()}
                />
                <span class="hint under">{describeProvider(findProvider(campaign, view.providerId))}</span>
              </td>
              <td>
                {!view.hasLeft && <Fill label={taken} count={view.taken} of={view.capacity} />}
                <PanelNotes campaign={campaign} provider={findProvider(campaign, view.providerId)} />
              </td>
              {canChange && (
                <td>
                  <Controls campaign={campaign} view={view} />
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
  const nowMs = visit.gateway.now();
  const absence = absenceOf(campaign, campaign.providers.indexOf(provider));
  const { items, pager } = paged([...holders], query);
  const rows = await withContacts(
    visit,
    items.map((position) => campaign.patients[position]),
  );
  return (
    <CampaignLayout {...visit} tab="/providers">
      <div class="heading">
        <h2>{name}</h2>
        <ProviderStanding campaign={campaign} provider={provider} nowMs={nowMs} />
        <span class="hint">{describeProvider(provider)}</span>
        <span class="end">
          <Fill label={campaign.ongoing ? "Panel" : "Places taken"} count={holders.size} of={capacity} />
          <PanelNotes campaign={campaign} provider={provider} />
        </span>
      </div>
      <PlannedLimits campaign={campaign} provider={provider} nowMs={nowMs} />
      <section class="card stack">
        <div class="heading">
          <h3>{counted(holders.size, campaign.ongoing ? "patient" : "new patient")}</h3>
          {holders.size > 0 && (
            <Link class="button end" href={pathOf(campaign, "/files/results.xlsx", { providerId: id })}>
              Download the list
            </Link>
          )}
        </div>
        {holders.size > 0 ? (
          <PatientTable campaign={campaign} rows={rows} hidesProvider />
        ) : (
          <p class="hint">
            {absence ? (
              <a
                href={pathOf(campaign, "/patients", { cohort: absence.definition.cohort })}
              >{`The patients of ${name} are listed with the ${absence.occasion.kind}.`}</a>
            ) : (
              `Nobody has been placed with ${name} yet.`
            )}
          </p>
        )}
        {pager}
      </section>
    </CampaignLayout>
  );
}

/** Shown when the ledger refuses a cut, so that releasing patients is always a choice of its own. */
async function confirmRelease(
  visit: CampaignVisit,
  path: string,
  providerId: string,
  capacity?: number,
): Promise<VNode> {
  const { campaign } = visit;
  visit.reply.request.isPreview = true;
  const { name = providerId, holders } = findProvider(campaign, providerId);
  const shows = [premise(campaign, "provider", providerId), premise(campaign, "holders", providerId)];
  const patients = [...holders].slice(capacity ?? 0).map((position) => campaign.patients[position]);
  const losing = patients.length;
  const rows = await withContacts(visit, patients.slice(0, RELEASED_SHOWN));
  return (
    <CampaignLayout {...visit} tab="/providers">
      <Form
        action={pathOf(campaign, path)}
        values={{ providerId, capacity: capacity?.toString(), release: "true" }}
        shows={shows}
        class="card stack"
      >
        <h2>{`${counted(losing, "patient")} would lose their place with ${name}`}</h2>
        <p>
          Nothing has changed yet. Those who came last lose their place first. They can choose again, and go on the list
          to call.
        </p>
        <PatientTable campaign={campaign} rows={rows} hidesProvider />
        {losing > rows.length && <p class="hint">{`And ${counted(losing - rows.length, "more patient")}.`}</p>}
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

export function addProviders({ campaign: { page, form } }: Dashboard): void {
  page("/providers", LOOKS.figures, (visit) => <ProvidersPage {...visit} />);
  page("/provider", LOOKS.deskList, providerPage);
  for (const [path, task] of [
    ["/provider", changeProvider],
    ["/provider-left", removeProvider],
  ] as const) {
    form(path, task, async (visit, fields) => {
      const { gateway, campaign } = visit;
      const input = fromForm(task.input, fields);
      try {
        const { released } = await task.run(gateway, campaign, input);
        return released.length > 0
          ? withDone(pathOf(campaign, "/patients", { status: "released" }), "released", released.length)
          : withDone(pathOf(campaign, "/providers"), "saved");
      } catch (error) {
        if (campaign.ongoing || !(error instanceof RefusedError && error.code === "would-release-matches")) throw error;
        return confirmRelease(visit, path, input.providerId, "capacity" in input ? Number(input.capacity) : undefined);
      }
    });
  }
}
