/** Each provider's panel against their limit. An occasion starts from its row. */
import { findProvider, type Panel, panelsOf } from "@empanel/campaigns";
import { counted, formats, isLive, type ReadonlyCampaign } from "@empanel/domain";
import type { VNode } from "preact";
import { StandingBadge } from "../parts/badges.tsx";
import { pathOf } from "../parts/layout.tsx";
import { Link } from "../session.tsx";
import { courseInWords, dayInWords } from "./words.ts";

const { whole } = formats;
const PANELS_SHOWN = 40;

interface Props {
  campaign: ReadonlyCampaign;
  nowMs: number;
}

const finalLimit = ({ capacity, planned }: Panel): number => planned?.at(-1)?.capacity ?? capacity;

/** All bars have one scale. The words beside it say the same, so a screen reader passes over it. */
function Bar({ panel, scale }: { panel: Panel; scale: number }): VNode {
  const { patients, capacity, away } = panel;
  const share = (count: number): string => `${(100 * count) / scale}%`;
  const parts = {
    planned: panel.planned ? finalLimit(panel) : 0,
    limit: capacity,
    away: away && patients + away,
    over: patients > capacity ? patients : 0,
    size: Math.min(patients, capacity),
  };
  return (
    <svg class="panel-bar" aria-hidden="true">
      {Object.entries(parts).map(([part, count]) => (
        <rect key={part} class={part} y="3" height="14" width={share(count)} />
      ))}
      <line x1={share(capacity)} x2={share(capacity)} y2="20" />
    </svg>
  );
}

function sizeInWords(
  campaign: ReadonlyCampaign,
  { placesLeft, away, planned = [], accepting, overLimit }: Panel,
): string {
  const steps = planned.map(({ capacity, startsAt }) => `${whole(capacity)} on ${dayInWords(campaign, startsAt)}`);
  return [
    accepting && overLimit === 0 && (placesLeft > 0 ? `room for ${whole(placesLeft)}` : "no room"),
    away > 0 && `${whole(away)} to come back`,
    steps.length > 0 && `the limit becomes ${steps.join(", then ")}`,
  ]
    .flatMap((words) => (words ? ` · ${words}` : []))
    .join("");
}

function Starts({ campaign, panel }: { campaign: ReadonlyCampaign; panel: Panel }): VNode {
  const { providerId, name = providerId, cohort, occasion, standing, patients, overLimit } = panel;
  const link = (href: string, words: string, isUrged = false): VNode => (
    <Link class={isUrged ? "button small primary" : "button small"} href={href}>
      {words}
      <span class="unseen">: {name}</span>
    </Link>
  );
  const start = (kind: string): string => pathOf(campaign, "/ask", { occasion: kind, providerId });
  if (cohort) return link(pathOf(campaign, "/cohort", { cohort }), `Open the ${occasion}`);
  if (standing === "leaving") return link(start("departure"), "Plan a departure", patients > 0);
  return (
    <>
      {patients > 0 && link(start("relief"), "Ease the panel", overLimit > 0)}
      {link(start("leave"), "Plan a leave")}
      {link(start("departure"), "Plan a departure")}
    </>
  );
}

function Row({ campaign, nowMs, panel, scale }: Props & { panel: Panel; scale: number }): VNode {
  const { providerId, name = providerId, patients, capacity, overLimit, standing } = panel;
  const { occasion, round } = campaign.cohorts.get(panel.cohort ?? "") ?? {};
  const isAway = occasion && occasion.kind !== "relief" && round !== 0;
  return (
    <li class="panel">
      <div class="row">
        <h3>
          <Link href={pathOf(campaign, "/provider", { providerId })}>{name}</Link>
        </h3>
        <span class="hint">{findProvider(campaign, providerId).details?.specialty}</span>
      </div>
      <div class="size">
        <Bar panel={panel} scale={scale} />
        <p class="row">
          <span>
            <strong>{`${whole(patients)} of ${whole(capacity)}`}</strong>
            <span class="hint">{sizeInWords(campaign, panel)}</span>
          </span>
          {overLimit > 0 && <span class="badge bad">{`${whole(overLimit)} over the limit`}</span>}
          {!isAway && <StandingBadge standing={standing} />}
          {occasion && (
            <span class="badge busy">{courseInWords(campaign, occasion, { isDraft: round === 0, nowMs })}</span>
          )}
        </p>
      </div>
      <div class="row starts">{isLive(campaign) && <Starts campaign={campaign} panel={panel} />}</div>
    </li>
  );
}

const fullness = ({ patients, capacity }: Panel): number => patients / Math.max(1, capacity);
const needsEye = ({ cohort, standing, overLimit }: Panel): number =>
  Number(cohort !== undefined || standing === "leaving" || overLimit > 0);

export function PanelTable({ campaign, nowMs }: Props): VNode {
  const all = panelsOf(campaign);
  const gone = all.filter(({ hasLeft }) => hasLeft);
  const present = all
    .filter(({ hasLeft }) => !hasLeft)
    .sort((a, b) => needsEye(b) - needsEye(a) || fullness(b) - fullness(a));
  const scale = Math.max(1, ...present.map((one) => Math.max(one.patients + one.away, one.capacity, finalLimit(one))));
  const rows = present.map((panel) => (
    <Row key={panel.providerId} campaign={campaign} nowMs={nowMs} panel={panel} scale={scale} />
  ));
  const folded = rows.slice(PANELS_SHOWN);
  return (
    <section class="card stack tight">
      <div class="heading">
        <h2>Panels</h2>
        <span class="hint">The black mark is the limit.</span>
      </div>
      <ul class="tasks" aria-label="Panels">
        {rows.slice(0, PANELS_SHOWN)}
      </ul>
      {folded.length > 0 && (
        <details>
          <summary>{`${counted(folded.length, "more provider")}, with the most room`}</summary>
          <ul class="tasks">{folded}</ul>
        </details>
      )}
      {gone.length > 0 && (
        <details>
          <summary>{`${counted(gone.length, "provider")} who ${gone.length === 1 ? "has" : "have"} left`}</summary>
          <p>{gone.map(({ providerId, name = providerId }) => name).join(" · ")}</p>
        </details>
      )}
    </section>
  );
}
