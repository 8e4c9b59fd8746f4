/** Placing the rest, and closing. Each first names who would be left without a provider, and why. */
import {
  closeCampaign,
  currentShortfalls,
  findPatient,
  findProvider,
  HARDSHIPS,
  LOOKS,
  placeRest,
  providerName,
  type RestPlaced,
} from "@empanel/campaigns";
import {
  counted,
  formats,
  hasOpened,
  isAnswering,
  isLive,
  joiningPatients,
  premise,
  type ReadonlyCampaign,
  stageOf,
} from "@empanel/domain";
import type { VNode } from "preact";
import { HttpError } from "../http/problems.ts";
import { PatientLink, withContacts } from "./desk/patient-table.tsx";
import { hardshipCard } from "./hardships.tsx";
import { Check, Form } from "./parts/forms.tsx";
import { CampaignLayout, pathOf } from "./parts/layout.tsx";
import { Figure, paged, Table } from "./parts/table.tsx";
import { type CampaignVisit, type Dashboard, withDone } from "./routing.tsx";
import { Link } from "./session.tsx";
import { type ReturnPath, Shortfalls } from "./shortfalls.tsx";

const PROVIDERS_SHOWN = 30;

async function whoIsLeft(visit: CampaignVisit, { unplaced }: RestPlaced, from: ReturnPath): Promise<VNode | null> {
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

const whoIsWorseOff = (visit: CampaignVisit, { hardships = [] }: RestPlaced, from: ReturnPath): Promise<VNode[]> =>
  Promise.all(hardships.map((hardship) => hardshipCard(visit, hardship, from)));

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
          const { holders, capacity } = findProvider(campaign, providerId);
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
  if (!isLive(campaign) && stageOf(campaign) !== "draft")
    throw new HttpError(409, "This cannot be shown while a campaign is being prepared, or once it is closed.");
  return placeRest.run(gateway, campaign, { preview: true, cohort: query.cohort });
}

async function placeRestPage(visit: CampaignVisit): Promise<VNode> {
  const { campaign, query } = visit;
  const rest = await preview(visit);
  const { placed, unplaced, placements = [], hardships = [] } = rest;
  const early = placements.filter(({ patientId }) => isAnswering(campaign, findPatient(campaign, patientId))).length;
  const left = unplaced.length === 0 ? "Nobody would be left." : `${formats.whole(unplaced.length)} would be left.`;
  return (
    <CampaignLayout {...visit} tab="">
      <Form
        action={pathOf(campaign, "/place-rest")}
        values={{ cohort: query.cohort, previewId: rest.previewId }}
        class="card stack"
      >
        <h2 class="headline">
          {placed + unplaced.length === 0
            ? "Everyone has a provider"
            : `${counted(placed, "patient")} would be placed. ${left}`}
        </h2>
        <p>
          Nothing has changed yet. Each patient gets the best provider that leaves room for the others, and never one
          whom they turned down. Families stay together where they can. The campaign stays open.
        </p>
        {hardships.length > 0 && (
          <p class="notice warning">{`${hardships.map(({ kind, patients }) => `${formats.whole(patients.length)} would be ${HARDSHIPS[kind]}`).join(". ")}.`}</p>
        )}
        {early > 0 && (
          <p class="notice warning">{`${formats.whole(early)} of them still have time to choose for themselves.`}</p>
        )}
        <div class="row">
          {placed > 0 && hasOpened(campaign) && (
            <button type="submit" class="primary">{`Place ${counted(placed, "patient")}`}</button>
          )}
          <Link class="button" href={pathOf(campaign)}>
            Back to the overview
          </Link>
        </div>
      </Form>
      {await whoIsLeft(visit, rest, "/place-rest")}
      {await whoIsWorseOff(visit, rest, "/place-rest")}
      <WhoGoesWhere campaign={campaign} rest={rest} />
    </CampaignLayout>
  );
}

async function closePage(visit: CampaignVisit): Promise<VNode> {
  const { campaign } = visit;
  const shows = [premise(campaign, "places")];
  const rest = await preview({ ...visit, query: {} });
  const without = rest.placed + rest.unplaced.length;
  const drafted = joiningPatients(campaign);
  return (
    <CampaignLayout {...visit} tab="/manage">
      <Form
        action={pathOf(campaign, "/close")}
        values={{ previewId: rest.previewId }}
        shows={shows}
        confirm="Close the campaign? That cannot be undone."
        class="card stack"
      >
        <h2 class="headline">
          {without === 0 ? "Everyone has a provider" : `${counted(without, "patient")} without a provider`}
        </h2>
        <p>Once the campaign is closed, nobody can choose, switch or be moved. The lists can still be downloaded.</p>
        {drafted > 0 && (
          <p class="notice warning">{`A cohort that has not been published would be discarded, with its ${counted(drafted, "patient")}.`}</p>
        )}
        {rest.placed > 0 && hasOpened(campaign) && (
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
      {await whoIsWorseOff(visit, rest, "/close")}
    </CampaignLayout>
  );
}

export function addEnding({ campaign: { page, task } }: Dashboard): void {
  page("/place-rest", LOOKS.list, placeRestPage);
  task("/place-rest", placeRest, {
    next: ({ campaign }, _, { placed }) => withDone(pathOf(campaign), "placed", placed),
  });
  page("/close", LOOKS.list, closePage);
  task("/close", closeCampaign, {
    read: (_, { placeRest, previewId }) => ({ assignRemaining: Boolean(placeRest), previewId }),
    next: ({ campaign }) => pathOf(campaign),
  });
}
