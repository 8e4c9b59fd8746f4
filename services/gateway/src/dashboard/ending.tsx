/** Placing the rest, and closing. Each first names who would be left without a provider, and why. */
import { act, placeRest, type RestPlaced, type Shortfall } from "@empanel/campaigns";
import {
  capacitySchema,
  counted,
  formats,
  idSchema,
  isAnswering,
  PUBLISHED,
  type ReadonlyCampaign,
} from "@empanel/domain";
import type { VNode } from "preact";
import { z } from "zod";
import { HttpError } from "../problems.ts";
import { findPatient, providerName } from "../resources.ts";
import { currentShortfalls } from "../shortfalls.ts";
import { type Fields, fromForm } from "../uploads.ts";
import { PatientLink, withContacts } from "./desk/patient-table.tsx";
import { ActionButton, Check, Form } from "./parts/forms.tsx";
import { CampaignLayout, pathOf } from "./parts/layout.tsx";
import { Figure, paged, Table } from "./parts/table.tsx";
import { acting, type CampaignVisit, type Dashboard, withDone } from "./routing.tsx";
import { Link } from "./session.tsx";

const SHORTFALLS_SHOWN = 8;
const REMEDIES_SHOWN = 3;
const PROVIDERS_SHOWN = 30;

/** Where the buttons that add places may lead back to. */
const RETURNS = ["", "/place-rest", "/close", "/cohort"] as const;

interface ShortfallProps {
  campaign: ReadonlyCampaign;
  shortfalls: Shortfall[];
  from: (typeof RETURNS)[number];
  cohort?: string;
}

export function Shortfalls({ campaign, shortfalls, from, cohort }: ShortfallProps): VNode | null {
  if (shortfalls.length === 0) return null;
  return (
    <ul class="warnings" aria-label="Who cannot be placed">
      {shortfalls.slice(0, SHORTFALLS_SHOWN).map(({ message, remedy }) => (
        <li key={message} class="notice warning stack tight">
          <strong>{message}</strong>
          {remedy.length > 0 && (
            <div class="row">
              {remedy.slice(0, REMEDIES_SHOWN).map(({ providerId, places }) => {
                const capacity = `${campaign.providers[campaign.providerIndex.get(providerId) ?? 0].capacity + places}`;
                return (
                  <ActionButton
                    key={providerId}
                    action={pathOf(campaign, "/add-places")}
                    values={{ providerId, capacity, from, cohort }}
                  >
                    {`Add ${counted(places, "place")} with ${providerName(campaign, providerId)}`}
                  </ActionButton>
                );
              })}
              <Link href={pathOf(campaign, "/providers")}>Choose other providers</Link>
            </div>
          )}
        </li>
      ))}
    </ul>
  );
}

async function whoIsLeft(
  visit: CampaignVisit,
  { unplaced }: RestPlaced,
  from: ShortfallProps["from"],
): Promise<VNode | null> {
  const { gateway, campaign, query } = visit;
  if (unplaced.length === 0) return null;
  const { items, pager } = paged(unplaced, query);
  const people = await withContacts(
    visit,
    items.map(({ patientId }) => findPatient(campaign, patientId)),
  );
  return (
    <section class="card stack">
      <h2>{`${counted(unplaced.length, "patient")} would be left without a provider`}</h2>
      <Shortfalls
        campaign={campaign}
        shortfalls={await currentShortfalls(gateway, campaign)}
        from={from}
        cohort={query.cohort}
      />
      <Table label="Who would be left" columns={["Patient", "Insurance", "Why"]}>
        {people.map((person, row) => (
          <tr key={person.patient.id}>
            <td>
              <PatientLink campaign={campaign} person={person} />
            </td>
            <td>{person.patient.insurance}</td>
            <td>{items[row].reason}</td>
          </tr>
        ))}
      </Table>
      {pager}
    </section>
  );
}

function WhoGoesWhere({ campaign, rest }: { campaign: ReadonlyCampaign; rest: RestPlaced }): VNode | null {
  const counts = new Map<string, number>();
  for (const { providerId } of rest.placements ?? []) counts.set(providerId, (counts.get(providerId) ?? 0) + 1);
  if (counts.size === 0) return null;
  const busiest = [...counts].sort((a, b) => b[1] - a[1]).slice(0, PROVIDERS_SHOWN);
  return (
    <section class="card stack">
      <h2>Where they would go</h2>
      <Table label="Where they would go" columns={["Provider", "#Has now", "#Would get", "#Places left afterward"]}>
        {busiest.map(([providerId, count]) => {
          const { holders, capacity } = campaign.providers[campaign.providerIndex.get(providerId) ?? 0];
          return (
            <tr key={providerId}>
              <td>{providerName(campaign, providerId)}</td>
              <Figure>{holders.size}</Figure>
              <Figure>{count}</Figure>
              <Figure>{capacity - holders.size - count}</Figure>
            </tr>
          );
        })}
      </Table>
      {counts.size > busiest.length && (
        <p class="hint">{`The rest would go to ${counted(counts.size - busiest.length, "other provider")}.`}</p>
      )}
    </section>
  );
}

function preview({ gateway, campaign, query }: CampaignVisit): Promise<RestPlaced> {
  if (!["draft", ...PUBLISHED].includes(campaign.stage))
    throw new HttpError(409, "This cannot be shown while a campaign is being prepared, or once it is closed.");
  return placeRest(gateway, campaign, { preview: true, cohort: query.cohort, solve: gateway.threads.solve });
}

async function placeRestPage(visit: CampaignVisit): Promise<VNode> {
  const { campaign, query } = visit;
  const rest = await preview(visit);
  const { placed, unplaced, placements = [] } = rest;
  const early = placements.filter(({ patientId }) => isAnswering(campaign, findPatient(campaign, patientId))).length;
  const left = unplaced.length === 0 ? "Nobody would be left." : `${formats.whole(unplaced.length)} would be left.`;
  return (
    <CampaignLayout {...visit} tab="">
      <Form action={pathOf(campaign, "/place-rest")} values={{ cohort: query.cohort }} class="card stack">
        <h2 class="headline">
          {placed + unplaced.length === 0
            ? "Everyone has a provider"
            : `${counted(placed, "patient")} would be placed. ${left}`}
        </h2>
        <p>
          Nothing has changed yet. Each patient gets the best provider that leaves room for the others, and never one
          whom they turned down. Families stay together where they can. The campaign stays open.
        </p>
        {early > 0 && (
          <p class="notice warning">{`${formats.whole(early)} of them still have time to choose for themselves.`}</p>
        )}
        <div class="row">
          {placed > 0 && campaign.stage !== "draft" && (
            <button type="submit" class="primary">{`Place ${counted(placed, "patient")}`}</button>
          )}
          <Link class="button" href={pathOf(campaign)}>
            Back to the overview
          </Link>
        </div>
      </Form>
      {await whoIsLeft(visit, rest, "/place-rest")}
      <WhoGoesWhere campaign={campaign} rest={rest} />
    </CampaignLayout>
  );
}

async function closePage(visit: CampaignVisit): Promise<VNode> {
  const { campaign } = visit;
  const rest = await preview(visit);
  const without = rest.placed + rest.unplaced.length;
  return (
    <CampaignLayout {...visit} tab="/manage">
      <Form action={pathOf(campaign, "/close")} confirm="Close the campaign? That cannot be undone." class="card stack">
        <h2 class="headline">
          {without === 0 ? "Everyone has a provider" : `${counted(without, "patient")} without a provider`}
        </h2>
        <p>Once the campaign is closed, nobody can choose, switch or be moved. The lists can still be downloaded.</p>
        {rest.placed > 0 && (
          <Check
            name="placeRest"
            label={`First place the ${counted(rest.placed, "patient")} who can be placed`}
            values={{ placeRest: "true" }}
          />
        )}
        <div class="row">
          <button type="submit" class="danger">
            Close the campaign
          </button>
          <Link class="button" href={pathOf(campaign)}>
            Keep it open
          </Link>
        </div>
      </Form>
      {await whoIsLeft(visit, rest, "/close")}
    </CampaignLayout>
  );
}

const placesSchema = z.object({ providerId: idSchema, capacity: capacitySchema });

export function addEnding({ campaign: { page, form } }: Dashboard): void {
  const place = ({ gateway, campaign }: CampaignVisit, { cohort, nonce }: Fields): Promise<RestPlaced> =>
    placeRest(gateway, campaign, { cohort, key: nonce, solve: gateway.threads.solve });
  page("/place-rest", placeRestPage);
  form("/place-rest", async (visit, fields) =>
    withDone(pathOf(visit.campaign), "placed", (await place(visit, fields)).placed),
  );
  page("/close", closePage);
  form("/close", async (visit, fields) => {
    if (fields.placeRest && visit.campaign.stage !== "closed") await place(visit, fields);
    await act(
      visit.gateway,
      visit.campaign.id,
      { type: "close", assignRemaining: fields.assignRemaining === "true" },
      fields.nonce,
    );
    return pathOf(visit.campaign);
  });
  form(
    "/add-places",
    acting(
      (fields) => ({ type: "set-capacity", ...fromForm(placesSchema, fields), release: false }),
      (campaign, { from, cohort }) =>
        withDone(
          pathOf(
            campaign,
            RETURNS.find((path) => path === from),
            { cohort },
          ),
          "saved",
        ),
    ),
  );
}
