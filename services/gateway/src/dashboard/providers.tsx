import { allows, formats } from "@empanel/domain";
import type { VNode } from "preact";
import { type ProviderView, providerViews } from "../resources.ts";
import type { Fields } from "../uploads.ts";
import { CampaignLayout, Form, type PageProps, paged, pathOf, Table } from "./parts.tsx";

export function Fill({ provider: { taken, capacity } }: { provider: ProviderView }): VNode {
  return (
    <span class="fill">
      <progress value={taken} max={capacity || 1} aria-label="Places taken" />
      {`${formats.whole(taken)} of ${formats.whole(capacity)}`}
    </span>
  );
}

export function ProvidersPage(props: PageProps & { query: Fields }): VNode {
  const { campaign, query } = props;
  const search = query.search?.trim().toLowerCase() ?? "";
  const found = providerViews(campaign).filter(({ providerId, name }) =>
    `${providerId} ${name ?? ""}`.toLowerCase().includes(search),
  );
  const { items, pager } = paged(found, query);
  const canChange = allows(campaign.stage, "set-capacity");
  return (
    <CampaignLayout {...props} tab="/providers">
      <section class="card stack">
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
        <Table label="Providers" columns={["Provider", "Id", "Places taken", ...(canChange ? ["Capacity"] : [])]}>
          {items.map((provider) => {
            const { providerId, name = providerId, capacity, hasLeft } = provider;
            return (
              <tr key={providerId}>
                <td>{name}</td>
                <td class="hint">{providerId}</td>
                <td>{hasLeft ? <span class="badge">Has left</span> : <Fill provider={provider} />}</td>
                {canChange && (
                  <td>
                    <Form action={pathOf(campaign, "/provider")} values={{ providerId }} class="row">
                      <input
                        type="number"
                        name="capacity"
                        min={0}
                        required
                        value={capacity}
                        aria-label={`Capacity of ${name}`}
                      />
                      <button type="submit">
                        Save<span class="unseen"> {name}</span>
                      </button>
                      {!hasLeft && (
                        <button type="submit" name="hasLeft" value="true" class="quiet">
                          Mark as left<span class="unseen">: {name}</span>
                        </button>
                      )}
                    </Form>
                  </td>
                )}
              </tr>
            );
          })}
        </Table>
        {pager}
      </section>
    </CampaignLayout>
  );
}

/** Shown when the ledger refuses a cut, so that releasing patients is always a choice of its own. */
export function ConfirmReleasePage(
  props: PageProps & { name: string; losing: number; values: Record<string, string> },
): VNode {
  const { campaign, name, losing, values } = props;
  const patients = losing === 1 ? "1 patient" : `${formats.whole(losing)} patients`;
  return (
    <CampaignLayout {...props} tab="/providers">
      <Form action={pathOf(campaign, "/provider")} values={{ ...values, release: "true" }} class="card stack">
        <h2>{`${patients} would lose their place with ${name}`}</h2>
        <p>
          Nothing has changed yet. The latest matches go first. Empanel sends no messages, so you will need to tell
          them.
        </p>
        <div class="row">
          <button type="submit" class="danger">{`Release ${patients}`}</button>
          <a class="button" href={pathOf(campaign, "/providers")}>
            Cancel
          </a>
        </div>
      </Form>
    </CampaignLayout>
  );
}
