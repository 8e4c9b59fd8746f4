/** Who has no provider, and for how long. The overview counts them, and a page of their own names them. */

import { LOOKS, type Seeker, seekersOf } from "@empanel/campaigns";
import { counted, DAY_MS, formats, type ReadonlyCampaign, type Reason, reasonOf } from "@empanel/domain";
import type { VNode } from "preact";
import { PatientLink, withContacts } from "../desk/patient-table.tsx";
import { CampaignLayout, pathOf } from "../parts/layout.tsx";
import { Figure, paged, Table } from "../parts/table.tsx";
import type { CampaignVisit, Dashboard } from "../routing.tsx";
import { IfMayOpen, Link } from "../session.tsx";
import { dayInWords, nameOfProvider, placingInWords, titleOf } from "./words.ts";

const BANDS: [leastDays: number, words: string][] = [
  [28, "4 weeks or more"],
  [14, "2 to 4 weeks"],
  [7, "1 to 2 weeks"],
  [0, "Less than a week"],
];

const daysSince = (ms: number, nowMs: number): number => Math.max(0, Math.floor((nowMs - ms) / DAY_MS));

export function waitInWords(sinceMs: number, nowMs: number): string {
  const days = daysSince(sinceMs, nowMs);
  return days === 0 ? "less than a day" : counted(days, "day");
}

function stillThere(campaign: ReadonlyCampaign, cohort: string): string {
  const { occasion } = campaign.cohorts.get(cohort) ?? {};
  if (!occasion) return "";
  const name = nameOfProvider(campaign.providers[occasion.provider]);
  if (!occasion.date) return `${name} is still there`;
  return `${name} is still there until ${occasion.kind === "leave" ? "the leave begins on " : ""}${dayInWords(campaign, occasion.date)}`;
}

export function WaitingCard({
  campaign,
  seekers,
  nowMs,
}: {
  campaign: ReadonlyCampaign;
  seekers: Seeker[];
  nowMs: number;
}): VNode {
  const counts = BANDS.map(() => 0);
  const choosing = new Map<string, number>();
  for (const { patient, hasDoctor, sinceMs } of seekers) {
    if (hasDoctor) choosing.set(patient.cohort, (choosing.get(patient.cohort) ?? 0) + 1);
    else counts[BANDS.findIndex(([least]) => daysSince(sinceMs, nowMs) >= least)]++;
  }
  const days = campaign.ongoing?.placeAfterDays;
  return (
    <section class="card stack tight">
      <h2>Who has no provider</h2>
      {counts.some(Boolean) ? (
        <Table label="Patients who have no provider" columns={["Has had nobody for", "#Patients"]}>
          {BANDS.map(
            ([, words], band) =>
              counts[band] > 0 && (
                <tr key={words}>
                  <td>{words}</td>
                  <Figure>{counts[band]}</Figure>
                </tr>
              ),
          )}
        </Table>
      ) : (
        <p>Nobody is without a provider today.</p>
      )}
      {choosing.size > 0 && (
        <Table
          label="Patients whose doctor is still there"
          columns={["Not yet without one, and choosing", "#Patients"]}
        >
          {Array.from(choosing, ([cohort, count]) => (
            <tr key={cohort}>
              <td>
                <Link href={pathOf(campaign, "/cohort", { cohort })}>{stillThere(campaign, cohort)}</Link>
              </td>
              <Figure>{count}</Figure>
            </tr>
          ))}
        </Table>
      )}
      {seekers.length > 0 && (
        <div>
          <Link class="button small" href={pathOf(campaign, "/waiting")}>
            See who they are
          </Link>
        </div>
      )}
      {campaign.life === "active" && (
        <p class="hint">
          {days === undefined
            ? "A new patient who does not choose waits until staff place them. "
            : `A new patient who does not choose is placed after ${counted(days, "day")}. `}
          <IfMayOpen href={pathOf(campaign, "/manage")}>
            <a href={pathOf(campaign, "/manage")}>Change that</a>
          </IfMayOpen>
        </p>
      )}
    </section>
  );
}

const REASONS: Partial<Record<Reason, string>> = { "new-patient": "New patient", "no-provider": "Lost their provider" };

async function seekerTable(visit: CampaignVisit, seekers: Seeker[], hasDoctor: boolean): Promise<VNode> {
  const { gateway, campaign, query } = visit;
  const nowMs = gateway.now();
  const theirs = seekers.filter((one) => one.hasDoctor === hasDoctor);
  const { items, pager } = paged(theirs, query, hasDoctor ? "choosing-page" : "page");
  const people = await withContacts(
    visit,
    items.map(({ patient }) => patient),
  );
  const title = hasDoctor ? "Choosing while their doctor is still there" : "Without a provider";
  return (
    <section class="card stack">
      <h2>{`${title}: ${formats.whole(theirs.length)}`}</h2>
      {items.length > 0 && (
        <Table
          label={title}
          columns={["Patient", hasDoctor ? "Asked" : "Has waited", "Why", "Placed if they do not choose"]}
        >
          {items.map(({ patient, sinceMs, placingMs }, row) => (
            <tr key={patient.id}>
              <td>
                <PatientLink campaign={campaign} person={people[row]} />
              </td>
              <td class="unbroken">{hasDoctor ? dayInWords(campaign, sinceMs) : waitInWords(sinceMs, nowMs)}</td>
              <td>
                {hasDoctor
                  ? stillThere(campaign, patient.cohort)
                  : (REASONS[reasonOf(campaign, patient) ?? "new-patient"] ?? titleOf(campaign, patient.cohort))}
              </td>
              <td>{placingInWords(campaign, placingMs, nowMs)}</td>
            </tr>
          ))}
        </Table>
      )}
      {pager}
    </section>
  );
}

async function waitingPage(visit: CampaignVisit): Promise<VNode | string> {
  const { gateway, campaign } = visit;
  if (!campaign.ongoing) return pathOf(campaign, "/patients");
  const seekers = seekersOf(campaign, gateway.now());
  return (
    <CampaignLayout {...visit} tab="/patients">
      {await seekerTable(visit, seekers, false)}
      {seekers.some(({ hasDoctor }) => hasDoctor) && (await seekerTable(visit, seekers, true))}
    </CampaignLayout>
  );
}

export function addWaiting({ campaign: { page } }: Dashboard): void {
  page("/waiting", LOOKS.deskList, waitingPage);
}
