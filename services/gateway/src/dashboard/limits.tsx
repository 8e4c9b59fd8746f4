/** A provider of an ongoing campaign: their panel against its limit, the limits that begin later, and their occasion. */

import { changeProvider, dayAfter } from "@empanel/campaigns";
import {
  absenceOf,
  counted,
  dayAt,
  formats,
  goingBack,
  isChangeable,
  LIMITS,
  occasionAbout,
  overLimit,
  positionOf,
  premise,
  type ReadonlyCampaign,
  type ReadonlyProvider,
} from "@empanel/domain";
import type { VNode } from "preact";
import { fromForm } from "../http/fields.ts";
import { courseInWords, dayInWords, nameOfProvider } from "./panels/words.ts";
import { StandingBadge } from "./parts/badges.tsx";
import { ActionButton, Field, Form } from "./parts/forms.tsx";
import { pathOf } from "./parts/layout.tsx";
import { type CampaignVisit, type Dashboard, withDone } from "./routing.tsx";
import { Link } from "./session.tsx";

interface ProviderProps {
  campaign: ReadonlyCampaign;
  provider: ReadonlyProvider;
}

const { whole } = formats;

const positionIn = ({ campaign, provider }: ProviderProps): number => positionOf(campaign.providerIndex, provider.id);

/** An occasion says more than the standing that it has brought about: a provider on leave is only closed. */
export function ProviderStanding(props: ProviderProps & { nowMs: number }): VNode {
  const { campaign, provider, nowMs } = props;
  const found = occasionAbout(campaign, positionIn(props));
  return (
    <>
      {!absenceOf(campaign, positionIn(props)) && <StandingBadge standing={provider.standing} />}{" "}
      {found && (
        <span class="badge busy">
          <Link href={pathOf(campaign, "/cohort", { cohort: found.definition.cohort })}>
            {courseInWords(campaign, found.occasion, { isDraft: found.round === 0, nowMs })}
          </Link>
        </span>
      )}
    </>
  );
}

export function PanelNotes(props: ProviderProps): VNode | null {
  const { campaign, provider } = props;
  const { planned = [] } = provider;
  const absence = absenceOf(campaign, positionIn(props));
  const notes = [
    overLimit(provider) > 0 && `${whole(overLimit(provider))} over the limit`,
    absence?.occasion.kind === "leave" && `${whole(goingBack(campaign, absence).length)} to come back`,
    ...planned.map((step) => `limit ${whole(step.capacity)} from ${dayInWords(campaign, step.startsAt)}`),
  ].filter(Boolean);
  return notes.length > 0 ? <span class="hint under">{notes.join(" · ")}</span> : null;
}

export function PlannedLimits({ campaign, provider, nowMs }: ProviderProps & { nowMs: number }): VNode | null {
  const { id: providerId, planned = [], standing } = provider;
  if (!campaign.ongoing || standing === "gone" || !isChangeable(campaign)) return null;
  const shows = [premise(campaign, "provider", providerId)];
  return (
    <section class="card stack">
      <h3>Limits that begin later</h3>
      {planned.length === 0 && <p class="hint">{`None is planned for ${nameOfProvider(provider)}.`}</p>}
      {planned.map(({ startsAt, capacity }) => (
        <div key={startsAt} class="row">
          {`${counted(capacity, "patient")} from ${dayInWords(campaign, startsAt)}`}
          <ActionButton
            action={pathOf(campaign, "/unplan-limit")}
            values={{ providerId, startsAt }}
            shows={shows}
            class="quiet"
          >
            Take back<span class="unseen">{` the limit of ${whole(capacity)}`}</span>
          </ActionButton>
        </div>
      ))}
      {planned.length < LIMITS.plannedCapacities && (
        <Form action={pathOf(campaign, "/plan-limit")} values={{ providerId }} shows={shows} class="row bottom">
          <Field name="startsAt" label="From" type="date" min={dayAfter(dayAt(campaign, nowMs))} required />
          <Field name="capacity" label="Limit" type="number" min={0} required />
          <button type="submit">Plan the limit</button>
        </Form>
      )}
    </section>
  );
}

export function addLimits({ campaign: { task } }: Dashboard): void {
  const next = ({ campaign }: CampaignVisit, { providerId }: { providerId: string }): string =>
    withDone(pathOf(campaign, "/provider", { providerId }), "saved");
  task("/plan-limit", changeProvider, { next });
  task("/unplan-limit", changeProvider, {
    read: (schema, fields) => ({ ...fromForm(schema, fields), capacity: null }),
    next,
  });
}
