/** Who cannot be placed, with the buttons that add the places which they lack. */
import type { Shortfall } from "@empanel/campaigns";
import { capacitySchema, counted, idSchema, type ReadonlyCampaign } from "@empanel/domain";
import type { VNode } from "preact";
import { z } from "zod";
import { type Fields, fromForm } from "../fields.ts";
import { findProvider, providerName } from "../resources.ts";
import { ActionButton } from "./parts/forms.tsx";
import { pathOf } from "./parts/layout.tsx";
import { acting, type Dashboard, withDone } from "./routing.tsx";
import { Link } from "./session.tsx";

const SHORTFALLS_SHOWN = 8;
const REMEDIES_SHOWN = 3;

/** Where the buttons that add places may lead back to. */
const RETURNS = ["", "/place-rest", "/close", "/cohort"] as const;
export type ReturnPath = (typeof RETURNS)[number];

interface ShortfallProps {
  campaign: ReadonlyCampaign;
  shortfalls: Shortfall[];
  from: ReturnPath;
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
                const capacity = `${findProvider(campaign, providerId).capacity + places}`;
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

const placesSchema = z.object({ providerId: idSchema, capacity: capacitySchema });

function wayBack(campaign: ReadonlyCampaign, { from, cohort }: Fields): string {
  const path = RETURNS.find((one) => one === from);
  return withDone(pathOf(campaign, path, { cohort }), "saved");
}

export function addShortfalls({ campaign: { form } }: Dashboard): void {
  form(
    "/add-places",
    acting((fields) => ({ type: "set-capacity", ...fromForm(placesSchema, fields), release: false }), wayBack),
  );
}
