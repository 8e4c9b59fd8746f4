/** Placing the rest, and closing. Each first names who would be left without a provider, and why. */

import {
  closeCampaign,
  currentShortfalls,
  type Destination,
  destinationsOf,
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
  type Placement,
  premise,
  type ReadonlyCampaign,
  stageOf,
  unfinishedOccasions,
} from "@empanel/domain";
import type { VNode } from "preact";
import { HttpError } from "../http/problems.ts";
import { PatientLink, withContacts } from "./desk/patient-table.tsx";
import { hardshipCard } from "./hardships.tsx";
import { titleOf } from "./panels/words.ts";
import { Check, Field, Form } from "./parts/forms.tsx";
import { CampaignLayout, pathOf } from "./parts/layout.tsx";
import { Figure, paged, Table } from "./parts/table.tsx";
import { type CampaignVisit, type Dashboard, withDone } from "./routing.tsx";
import { Link } from "./session.tsx";
import { type ReturnPath, Shortfalls } from "./shortfalls.tsx";

const PROVIDERS_SHOWN = 30;
const CLOSING_WORDS = "close for good";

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
        keep={{ cohort: query.cohort }}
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

export function Destinations({
  campaign,
  destinations,
  lead,
}: {
  campaign: ReadonlyCampaign;
  destinations: Destination[];
  lead?: string;
}): VNode | null {
  if (destinations.length === 0) return null;
  const busiest = destinations.slice(0, PROVIDERS_SHOWN);
  return (
    <section class="card stack">
      <h2>Where they would go</h2>
      {lead && <p class="hint">{lead}</p>}
      <Table label="Where they would go" columns={["Provider", "#Has now", "#Would get", "#Places left afterward"]}>
        {busiest.map(({ providerId, patients: count }) => {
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
      {destinations.length > busiest.length && (
        <p class="hint">{`The rest would go to ${counted(destinations.length - busiest.length, "other provider")}.`}</p>
      )}
    </section>
  );
}

/** Those who lose their doctor are named. */
async function whoMoves(visit: CampaignVisit, placements: Placement[]): Promise<VNode | null> {
  const { campaign, query } = visit;
  if (placements.length === 0) return null;
  const { items, pager } = paged(placements, query);
  const people = await withContacts(
    visit,
    items.map(({ patientId }) => findPatient(campaign, patientId)),
  );
  return (
    <section class="card stack">
      <h2>Who would move</h2>
      <Table label="Who would move" columns={["Patient", "Would go to"]}>
        {items.map(({ patientId, providerId }, row) => (
          <tr key={patientId}>
            <td>
              <PatientLink campaign={campaign} person={people[row]} />
            </td>
            <td>{providerName(campaign, providerId)}</td>
          </tr>
        ))}
      </Table>
      {pager}
    </section>
  );
}

const homeOf = (campaign: ReadonlyCampaign, cohort = ""): string =>
  campaign.cohorts.get(cohort)?.occasion ? pathOf(campaign, "/cohort", { cohort }) : pathOf(campaign);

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
  const { occasion } = campaign.cohorts.get(query.cohort ?? "") ?? {};
  const isRelief = occasion?.kind === "relief";
  const left = unplaced.length === 0 ? "Nobody would be left." : `${formats.whole(unplaced.length)} would be left.`;
  return (
    <CampaignLayout {...visit} tab="">
      <Form
        action={pathOf(campaign, "/place-rest")}
        values={{ cohort: query.cohort, previewId: rest.previewId }}
        class="card stack"
      >
        {isRelief ? (
          <>
            <h2 class="headline">
              {placed === 0
                ? "Nobody can be moved"
                : `${counted(placed, "patient")} would get another provider without having asked for it`}
            </h2>
            <p>
              Nothing has changed yet. Of those who did not answer the offer, the ones who would lose least move, to
              providers who have room. Nobody moves who has said that they stay, and a household moves whole.
            </p>
          </>
        ) : (
          <>
            <h2 class="headline">
              {placed + unplaced.length === 0
                ? "Everyone has a provider"
                : `${counted(placed, "patient")} would be placed. ${left}`}
            </h2>
            <p>
              Nothing has changed yet. Each patient gets the best provider that leaves room for the others, and never
              one whom they turned down. Families stay together where they can. The campaign stays open.
            </p>
          </>
        )}
        {hardships.length > 0 && (
          <p class="notice warning">{`${hardships.map(({ kind, patients }) => `${formats.whole(patients.length)} would be ${HARDSHIPS[kind]}`).join(". ")}.`}</p>
        )}
        {early > 0 && (
          <p class="notice warning">{`${formats.whole(early)} of them still have time to choose for themselves.`}</p>
        )}
        <div class="row">
          {placed > 0 && hasOpened(campaign) && (
            <button
              type="submit"
              class="primary"
            >{`${isRelief ? "Move" : "Place"} ${counted(placed, "patient")}`}</button>
          )}
          <Link class="button" href={homeOf(campaign, query.cohort)}>
            {occasion ? `Back to the ${occasion.kind}` : "Back to the overview"}
          </Link>
        </div>
      </Form>
      {isRelief && (await whoMoves(visit, placements))}
      {await whoIsLeft(visit, rest, "/place-rest")}
      {await whoIsWorseOff(visit, rest, "/place-rest")}
      <Destinations campaign={campaign} destinations={destinationsOf(placements)} />
    </CampaignLayout>
  );
}

async function closePage(visit: CampaignVisit): Promise<VNode> {
  const { campaign } = visit;
  const occasions = unfinishedOccasions(campaign).map(({ definition }) => definition.cohort);
  const shows = [premise(campaign, "places")];
  const rest = await preview({ ...visit, query: {} });
  const without = rest.placed + rest.unplaced.length;
  const standing = without === 0 ? "Everyone has a provider" : `${counted(without, "patient")} without a provider`;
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
        <h2 class="headline">{campaign.ongoing ? "Stop keeping these panels for good?" : standing}</h2>
        {campaign.ongoing && (
          <p class="notice bad">{`This is not how a departure, a leave or a year ends. No new patient can be added afterward, and the campaign cannot be opened again. ${standing}.`}</p>
        )}
        {occasions.length > 0 && (
          <p class="notice warning">{`These would stop where they are, and nobody would go back from their cover: ${occasions.map((cohort) => titleOf(campaign, cohort)).join(" · ")}`}</p>
        )}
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
        {campaign.ongoing && (
          <div class="columns">
            <Field name="typed" label={`To close it, type “${CLOSING_WORDS}”`} required />
          </div>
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
    next: ({ campaign }, { cohort = "" }, { placed }) =>
      withDone(
        homeOf(campaign, cohort),
        campaign.cohorts.get(cohort)?.occasion?.kind === "relief" ? "moved" : "placed",
        placed,
      ),
  });
  page("/close", LOOKS.list, closePage);
  task("/close", closeCampaign, {
    read(_, { placeRest, previewId, typed = "" }, { campaign }) {
      if (campaign.ongoing && typed.trim().toLowerCase() !== CLOSING_WORDS)
        throw new HttpError(400, `The campaign is still open. To close it, go back and type “${CLOSING_WORDS}”.`);
      return { assignRemaining: Boolean(placeRest), previewId };
    },
    next: ({ campaign }) => pathOf(campaign),
  });
}
