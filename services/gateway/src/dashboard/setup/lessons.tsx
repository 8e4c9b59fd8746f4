/** Offers a new campaign what patients chose in an earlier one. */

import { FEWEST_CHOICES } from "@empanel/analysis/learn";
import { findCampaign, readingOf } from "@empanel/campaigns";
import { counted } from "@empanel/domain";
import { listCampaigns, summariesOf } from "@empanel/pipeline";
import type { VNode } from "preact";
import { learnedFrom } from "../../background/learning.ts";
import type { Gateway } from "../../gateway.ts";
import type { Fields } from "../../http/fields.ts";
import { WEIGHTS } from "./choices.ts";

const CAMPAIGNS_LOOKED_AT = 20;
const CAMPAIGNS_OFFERED = 3;

interface Lesson {
  /** What the form starts with. */
  values: Fields;
  notice?: VNode;
}

async function offer(gateway: Gateway): Promise<Lesson> {
  const listed = (await listCampaigns(gateway)).filter(({ synthetic, stage }) => !synthetic && stage !== "erased");
  const summaries = await summariesOf(gateway.store, listed.slice(0, CAMPAIGNS_LOOKED_AT));
  const offered = [];
  for (const summary of summaries
    .filter(({ metrics }) => metrics.matched >= FEWEST_CHOICES)
    .slice(0, CAMPAIGNS_OFFERED))
    if (readingOf(await gateway.watcher.get(summary.id))?.terms.length) offered.push(summary);
  if (offered.length === 0) return { values: {} };
  const notice = (
    <div class="notice stack tight">
      <p>Earlier choices show what matters to your patients. Empanel can start from that.</p>
      <div class="row">
        {offered.map(({ id, name = id }) => (
          <a key={id} class="button" href={`/new?learnFrom=${id}`}>{`Learn from ${name}`}</a>
        ))}
      </div>
    </div>
  );
  return { values: {}, notice };
}

export async function lessonFor(gateway: Gateway, learnFrom?: string): Promise<Lesson> {
  if (learnFrom === undefined) return offer(gateway);
  const campaign = await findCampaign(gateway, learnFrom);
  const { choices, isFitted, weights, scoring, heldOut } = await learnedFrom(gateway, campaign);
  const source = `${counted(choices, "choice")} in ${campaign.definition?.name ?? campaign.id}`;
  if (!isFitted || !heldOut)
    return {
      values: {},
      notice: (
        <p class="notice">{`The ${source} are too few or too mixed to learn from, so the usual settings stay.`}</p>
      ),
    };
  const inHundred = (share: number): number => Math.round(100 * share);
  const scale = 100 / Object.values(scoring.weights).reduce((sum, weight) => sum + weight, 0);
  const sliders = Object.entries(scoring.weights).map(([term, weight]) => [
    `weight.${term}`,
    `${Math.ceil(scale * weight)}`,
  ]);
  const notice = (
    <div class="notice good stack tight">
      <p>{`The rules step starts from ${source}. Out of 100, this is how much it mattered that a provider…`}</p>
      <ul>
        {weights.map(({ term, mean, low, high, before, finding }) => (
          <li key={term}>
            {`${WEIGHTS[term][0]}: ${inHundred(mean)} `}
            {finding === "never-varied"
              ? "(unchanged, since no choice turned on it)"
              : `(likely ${inHundred(low)} to ${inHundred(high)}, and ${inHundred(before)} before)`}
          </li>
        ))}
      </ul>
      <p>
        {`These foresee ${inHundred(heldOut.learned.hitRate)} in 100 choices, and the earlier settings ${inHundred(heldOut.defaults.hitRate)}. `}
        <a href="/new">Use the usual settings instead</a>
      </p>
    </div>
  );
  return { values: { ...Object.fromEntries(sliders), temperature: `${scoring.temperature}` }, notice };
}
