import { barChart, lineChart } from "@empanel/charts";
import { counted, withoutProvider } from "@empanel/domain";
import type { VNode } from "preact";
import { type Learned, tasteSentence, validationTable, weightTable } from "../learn/index.ts";
import type { ReplaySummary } from "../replay/summary.ts";
import {
  behaviorTable,
  cutOffSentence,
  differenceSentence,
  differenceTable,
  groupRateTable,
  nextPlanOptions,
  rowResults,
  whatIfCaveat,
  whatIfName,
  whatIfTable,
} from "../replay/tables.ts";
import type { WhatIf } from "../replay/what-if.ts";
import { decimal, moreOrFewer, percent, whole } from "../wording.ts";
import { CHART_WIDTH, Chart, DataTable, KeyFigures, Notes, page, Terms } from "./page.tsx";
import { ASKING_MEANINGS, METRIC_MEANINGS, meaningOf, PLACING_MEANINGS } from "./terms.ts";

const MOST_PROVIDER_BARS = 20;
const MOST_DIFFERENCES = 200;
/** Positions in the palette. */
const LOOKS = { main: 0, whatIf: 2, other: 5 };

const DAY = new Intl.DateTimeFormat("en-US", { dateStyle: "long", timeZone: "UTC" });

function findingOfPanels(
  { patients, matched, assigned }: ReplaySummary,
  panels: NonNullable<ReplaySummary["panels"]>,
): string {
  return [
    `The panels have ${counted(panels.patients, "patient")}, and ${whole(panels.withoutProvider)} of them have no provider yet.`,
    `A patient was asked to choose ${counted(patients, "time")}, which led to ${counted(matched, "choice")} with a place.`,
    `In another ${whole(assigned)} the clinic gave them one.`,
  ].join(" ");
}

function finding(summary: ReplaySummary): string {
  const { patients, matched, assigned, responseRate, choiceRate, panels } = summary;
  if (panels) return findingOfPanels(summary, panels);
  const without = withoutProvider({ patients, matched, assigned });
  const declined = responseRate.count - choiceRate.count;
  const silent = responseRate.total - responseRate.count;
  return [
    `${whole(matched)} of ${counted(patients, "patient")} chose a provider and got a place.`,
    assigned > 0 && `Another ${whole(assigned)} got one from the clinic.`,
    without > 0 && `That leaves ${whole(without)} without one.`,
    responseRate.total > 0 &&
      `Of the ${whole(responseRate.total)} who had a menu, ${whole(choiceRate.count)} asked for a provider, ${whole(declined)} declined, and ${whole(silent)} gave no valid answer.`,
  ]
    .filter(Boolean)
    .join(" ");
}

function Progress({ summary: { timeline, responses } }: { summary: ReplaySummary }): VNode | null {
  if (responses === 0) return null;
  const times = timeline.map(({ at }) => Date.parse(at ?? ""));
  const hasTimes = times.every(Number.isFinite) && times[times.length - 1] > times[0];
  const points = timeline.map((point, at) => ({ x: hasTimes ? times[at] : point.responses, y: point.matchRate }));
  const chart = {
    series: [{ name: "Match rate", points }],
    x: hasTimes
      ? ({ scale: "time", label: "Time (UTC)" } as const)
      : ({ label: "Responses", format: "count" } as const),
    y: { format: "percent", domain: [0, Math.max(0.01, ...points.map(({ y }) => y))] as [number, number] } as const,
    width: CHART_WIDTH,
  };
  return (
    <>
      <h2>How the campaign went</h2>
      <Chart caption="Match rate as responses came in" svg={(label) => lineChart({ label, ...chart })} />
    </>
  );
}

function Alternative({ summary, whatIf }: { summary: ReplaySummary; whatIf: WhatIf }): VNode {
  const { realMenus, placedRate, placedQuality } = whatIf;
  const name = whatIfName(whatIf);
  const more = Math.round(summary.patients * (placedRate.mean - realMenus.placedRate.mean));
  const bars = [
    { name: "Real, as it happened", value: whatIf.realPlacedQuality, look: LOOKS.main },
    { name: "Real, estimate", ...realMenus.placedQuality, value: realMenus.placedQuality.mean, look: LOOKS.other },
    { name: `${name}, estimate`, ...placedQuality, value: placedQuality.mean, look: LOOKS.whatIf },
  ].map((bar) => ({ ...bar, text: decimal(bar.value) }));
  return (
    <>
      <h2>What if the menus had been different?</h2>
      <p>
        By this estimate, “{name}” would have given a provider to {moreOrFewer(more)}, with a quality of{" "}
        {decimal(placedQuality.mean)} in place of {decimal(realMenus.placedQuality.mean)}.
      </p>
      <Chart
        caption="Quality over all patients, by menus"
        svg={(label) => barChart({ label, bars, width: CHART_WIDTH })}
      />
      <DataTable label="Real and other menus" table={whatIfTable(summary, whatIf)} />
      <p class="quiet">{whatIfCaveat(whatIf)}</p>
    </>
  );
}

function Providers({ fill, names }: { fill: ReplaySummary["fill"]; names: Map<string, string> }): VNode {
  const open = fill
    .filter(({ capacity }) => capacity > 0)
    .map(({ providerId, capacity, matched, assigned, listed = 0 }) => ({
      providerId,
      capacity,
      taken: matched + assigned + listed,
    }))
    .sort((a, b) => b.capacity - b.taken - (a.capacity - a.taken));
  const full = open.filter(({ capacity, taken }) => taken >= capacity).length;
  const free = open.reduce((places, { capacity, taken }) => places + Math.max(0, capacity - taken), 0);
  const bars = open.slice(0, MOST_PROVIDER_BARS).map(({ providerId, capacity, taken }) => ({
    name: names.get(providerId) ?? providerId,
    value: Math.min(1, taken / capacity),
    text: `${whole(taken)} of ${whole(capacity)}`,
  }));
  const which = open.length > bars.length ? `the ${bars.length} providers with the most room` : "most room first";
  return (
    <>
      <h2>Where there is still room</h2>
      <p>
        Of {counted(open.length, "provider")} taking patients, {whole(full)} filled up. That leaves{" "}
        {counted(free, "free place")}.
      </p>
      {free > 0 && (
        <Chart
          caption={`Places taken, ${which}`}
          svg={(label) => barChart({ label, bars, x: { format: "percent", domain: [0, 1] }, width: CHART_WIDTH })}
        />
      )}
    </>
  );
}

function Wishes({ learned }: { learned: Learned }): VNode {
  return (
    <>
      <h2>What patients wanted</h2>
      <DataTable label="Weights" table={weightTable(learned)} />
      <p>{[tasteSentence(learned), ...learned.warnings.map(({ message }) => message)].join(" ")}</p>
      {learned.heldOut && <DataTable label="Predictions" table={validationTable(learned.heldOut)} />}
    </>
  );
}

/** `providers` give the names to show in place of ids. */
export function replayReport(summary: ReplaySummary, providers: { id: string; name?: string }[]): string {
  const { responseRate, rows, until, whatIf } = summary;
  const names = new Map(providers.map(({ id, name }) => [id, name || id]));
  const results = rowResults(summary).map(([name, value]) => ({
    name,
    value,
    look: name === "Matched" ? LOOKS.main : LOOKS.other,
  }));
  const otherMenus = whatIf?.settings.liveMenus ? "live" : whatIf?.policy;
  const cutoff = until ? `, as it stood on ${DAY.format(new Date(until))} at ${until.slice(11, 16)} UTC` : "";
  return page(
    "What happened in the campaign?",
    `A replay by Empanel of ${counted(summary.responses, "response")}${cutoff}.`,
    <>
      <p class="lead">{finding(summary)}</p>
      {summary.warnings.length > 0 && (
        <section class="warnings">
          <h2>This result may be wrong</h2>
          <ul>
            {summary.warnings.map(({ message }) => (
              <li key={message}>{message}</li>
            ))}
          </ul>
        </section>
      )}
      <KeyFigures
        figures={[
          [
            "Match rate",
            percent(summary.matchRate),
            `${whole(summary.matched)} of ${counted(summary.patients, summary.panels ? "asking" : "patient")}`,
          ],
          ["Match quality", decimal(summary.matchQuality), `${decimal(summary.meanQuality)} among the matched`],
          [
            "Response rate",
            responseRate.onlyBounds ? "Not known" : percent(responseRate.mean),
            `${whole(responseRate.count)} of ${whole(responseRate.total)} with a menu were seen to answer`,
          ],
        ]}
      />
      {summary.differences.length > 0 && (
        <>
          <h2>Where the log and the ledger disagree</h2>
          <p>{differenceSentence(summary, MOST_DIFFERENCES)}</p>
          <DataTable label="Rows that differ" table={differenceTable(summary, MOST_DIFFERENCES)} />
        </>
      )}
      <Progress summary={summary} />
      {whatIf && <Alternative summary={summary} whatIf={whatIf} />}
      <Providers fill={summary.fill} names={names} />
      <h2>What to expect next time</h2>
      <DataTable label="How patients responded" table={behaviorTable(summary)} />
      {cutOffSentence(summary) && <p>{cutOffSentence(summary)}</p>}
      {nextPlanOptions(summary) && (
        <p class="quiet">
          To plan the next campaign on these figures, give Empanel <code>{nextPlanOptions(summary)}</code>.
        </p>
      )}
      {summary.responseByGroup?.map((rates) => (
        <section key={rates.column}>
          <h2>Who responds less, by {rates.column}</h2>
          <DataTable label={`Response by ${rates.column}`} table={groupRateTable(rates)} />
        </section>
      ))}
      {summary.learned && <Wishes learned={summary.learned} />}
      <h2>What became of each row</h2>
      <Chart
        caption={`The log’s ${counted(rows.total, "row")}, by outcome`}
        svg={(label) => barChart({ label, bars: results, x: { format: "count" }, width: CHART_WIDTH })}
      />
      <h2>How to read this</h2>
      <Terms
        terms={[
          ...(summary.panels ? ASKING_MEANINGS : METRIC_MEANINGS),
          ["Response rate", "Of the patients who had a menu, the share who answered it, if only to decline."],
          ...(whatIf?.settings.placeEveryone ? PLACING_MEANINGS : []),
          ...(otherMenus ? [meaningOf(otherMenus)] : []),
        ]}
      />
      <Notes notes={summary.notes} />
    </>,
  );
}
