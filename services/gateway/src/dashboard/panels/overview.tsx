/** What the overview of an ongoing campaign opens on. */

import { seekersOf } from "@empanel/campaigns";
import { formats, isLive, overLimit, placesLeft, type ReadonlyCampaign } from "@empanel/domain";
import type { VNode } from "preact";
import type { Standing } from "../overview/standing.ts";
import { pathOf, Stat } from "../parts/layout.tsx";
import { IfMayOpen, Link } from "../session.tsx";
import { PanelSteps } from "./next-steps.tsx";
import { PanelTable } from "./panel-table.tsx";
import { WaitingCard, waitInWords } from "./waiting.tsx";

const { whole } = formats;

export function Entries({ campaign }: { campaign: ReadonlyCampaign }): VNode {
  return (
    <>
      <Link class="button primary" href={pathOf(campaign, "/new-patient")}>
        New patient
      </Link>
      <Link class="button" href={pathOf(campaign, "/new-provider")}>
        Add a provider
      </Link>
    </>
  );
}

export function Panels(standing: Standing): VNode {
  const { campaign, nowMs } = standing;
  const { providers } = campaign;
  const seekers = seekersOf(campaign, nowMs);
  const without = seekers.filter(({ hasDoctor }) => !hasDoctor);
  const over = providers.map(overLimit).filter((excess) => excess > 0);
  const sum = (counts: number[]): string => whole(counts.reduce((total, count) => total + count, 0));
  const choosing = seekers.length - without.length;
  return (
    <>
      <dl class="card stats close">
        <Stat
          label="Patients"
          value={sum([seekers.length, ...providers.map(({ holders }) => holders.size)])}
          detail={choosing > 0 ? `${whole(choosing)} choosing before their doctor goes` : undefined}
        />
        <Stat
          label="Without a provider"
          value={whole(without.length)}
          detail={without[0] && `the longest for ${waitInWords(without[0].sinceMs, nowMs)}`}
        />
        <Stat label="Free places" value={sum(providers.map(placesLeft))} detail="with those who take new patients" />
        <Stat
          label="Panels over their limit"
          value={whole(over.length)}
          detail={over.length > 0 ? `by ${sum(over)} in all` : undefined}
        />
      </dl>
      <div class="beside">
        <div class="stack">
          <IfMayOpen href={pathOf(campaign, "/manage")}>
            {isLive(campaign) && <PanelSteps {...standing} seekers={seekers} />}
          </IfMayOpen>
          <WaitingCard campaign={campaign} seekers={seekers} nowMs={nowMs} />
          <a href={pathOf(campaign, "/analysis")}>Figures by month, and past departures, leaves and reliefs</a>
        </div>
        <PanelTable campaign={campaign} nowMs={nowMs} />
      </div>
    </>
  );
}
