/** Who cannot be placed, with the buttons that add the places which they lack. */

import type { Shortfall } from "@empanel/campaigns";
import { changeProvider, providerName } from "@empanel/campaigns";
import { counted, premise, type ReadonlyCampaign } from "@empanel/domain";
import type { VNode } from "preact";
import type { Fields } from "../http/fields.ts";
import { ActionButton } from "./parts/forms.tsx";
import { pathOf } from "./parts/layout.tsx";
import { type Dashboard, withDone } from "./routing.tsx";
import { Link } from "./session.tsx";

const SHORTFALLS_SHOWN = 8;
const REMEDIES_SHOWN = 3;

/** Where the buttons that add places may lead back to. */
const RETURNS = ["", "/place-rest", "/close", "/cohort", "/ask-preview"] as const;
export type ReturnPath = (typeof RETURNS)[number];

interface ShortfallProps {
  campaign: ReadonlyCampaign;
  shortfalls: Shortfall[];
  from: ReturnPath;
  /** The query of that page. */
  keep?: Fields;
}

export function AddPlaces({
  campaign,
  remedy,
  from,
  keep,
}: Omit<ShortfallProps, "shortfalls"> & Pick<Shortfall, "remedy">): VNode | null {
  if (remedy.length === 0) return null;
  return (
    <div class="row">
      {remedy.slice(0, REMEDIES_SHOWN).map(({ providerId, places }) => (
        <ActionButton
          key={providerId}
          action={pathOf(campaign, "/add-places", { ...keep, from })}
          values={{ providerId, add: `${places}` }}
          shows={[premise(campaign, "provider", providerId)]}
        >
          {`Add ${counted(places, "place")} with ${providerName(campaign, providerId)}`}
        </ActionButton>
      ))}
      <Link href={pathOf(campaign, "/providers")}>Choose other providers</Link>
    </div>
  );
}

export function Shortfalls({ campaign, shortfalls, from, keep }: ShortfallProps): VNode | null {
  if (shortfalls.length === 0) return null;
  return (
    <ul class="warnings" aria-label="Who cannot be placed">
      {shortfalls.slice(0, SHORTFALLS_SHOWN).map(({ message, remedy }) => (
        <li key={message} class="notice warning stack tight">
          <strong>{message}</strong>
          <AddPlaces campaign={campaign} remedy={remedy} from={from} keep={keep} />
        </li>
      ))}
    </ul>
  );
}

export function addShortfalls({ campaign: { task } }: Dashboard): void {
  task("/add-places", changeProvider, {
    next({ campaign, query: { from, ...keep } }) {
      const path = RETURNS.find((one) => one === from);
      return withDone(pathOf(campaign, path, keep), "saved");
    },
  });
}
