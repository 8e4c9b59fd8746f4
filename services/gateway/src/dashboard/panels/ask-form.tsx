/** The short form that starts a departure, a leave or a relief. Its fields travel in the address of the preview. */
import { type Ask, askPanel, checkIsOngoing, findProvider } from "@empanel/campaigns";
import { counted, formats, LIMITS, PANEL_OCCASIONS } from "@empanel/domain";
import type { VNode } from "preact";
import { z } from "zod";
import { type Fields, fromForm } from "../../http/fields.ts";
import { check } from "../../http/problems.ts";
import { Field, LongField } from "../parts/forms.tsx";
import { CampaignLayout, pathOf } from "../parts/layout.tsx";
import type { CampaignVisit } from "../routing.tsx";
import { occasionTitle } from "./words.ts";

/** In any script, it then fits in an address. */
const MESSAGE_LENGTH = Math.min(LIMITS.messageLength, 1000);

/** An address's `count` belongs to its notice, so a relief's is `moves`. */
export function askFields({ occasion, providerId, date, until, moves, deadline, message }: Fields): Fields {
  return { occasion, providerId, date, until, moves, deadline, message: message?.replace(/\r\n?/g, "\n") };
}

export function readAsk(fields: Fields): Ask {
  const { hold, previewId } = fields;
  return fromForm(askPanel.input, { ...askFields(fields), count: fields.moves, hold, previewId });
}

const LEADS = {
  departure: (name: string, whom: string): string =>
    `The ${whom} of ${name} will be asked to choose another provider. ${name} takes no new patients from then on.`,
  leave: (name: string, whom: string): string =>
    `The ${whom} of ${name} will be asked to choose who covers. When ${name} is back they return, unless they ask to stay.`,
  relief: (name: string, whom: string): string =>
    `Of the ${whom} of ${name}, those who would lose least are offered a move. Nobody loses their doctor by being asked.`,
};

const DEADLINE_HINTS = {
  departure:
    "Those who have not chosen are then placed. If empty, that is when the last day begins, or at short notice in 3 days.",
  leave:
    "Those who have not chosen then get cover. If empty, that is when the leave begins, or at short notice in 3 days.",
  relief: "The offer then ends. If empty, it lasts until enough have moved.",
};

/** `refusal` is why these values got no preview. */
export function askForm(visit: CampaignVisit, refusal?: string): VNode {
  const { campaign, query } = visit;
  checkIsOngoing(campaign);
  const occasion = check(z.enum(PANEL_OCCASIONS), query.occasion, ["occasion"]);
  const { id, name = id, holders, capacity } = findProvider(campaign, query.providerId ?? "");
  const excess = holders.size - capacity;
  const values = { moves: excess > 0 ? `${excess}` : undefined, ...query };
  const day = (field: string, label: string, hint: string): VNode => (
    <Field type="date" name={field} label={label} hint={hint} values={values} />
  );
  return (
    <CampaignLayout {...visit} tab="">
      <form class="card stack" action={pathOf(campaign, "/ask-preview")}>
        <input type="hidden" name="occasion" value={occasion} />
        <input type="hidden" name="providerId" value={id} />
        <h2 class="headline">{occasionTitle(occasion, name)}</h2>
        <p>{LEADS[occasion](name, counted(holders.size, "patient"))}</p>
        {refusal && (
          <p class="notice bad lines" role="alert">
            {refusal}
          </p>
        )}
        <div class="columns">
          {occasion === "departure" && day("date", "Last day", "Leave it empty if it is not known yet.")}
          {occasion === "leave" && day("date", "First day away", "Leave it empty if they are away already.")}
          {occasion === "leave" && day("until", "Day of return", "You can set or change it later.")}
          {occasion === "relief" && (
            <Field
              type="number"
              name="moves"
              label="How many should move"
              hint={`The panel has ${formats.whole(holders.size)}, and its limit is ${formats.whole(capacity)}.`}
              min={1}
              max={holders.size}
              required
              values={values}
            />
          )}
          {day("deadline", "Last day to answer", DEADLINE_HINTS[occasion])}
        </div>
        <LongField
          name="message"
          label="A few words of your own (optional)"
          hint="Patients are told what is happening in any case, in their language. These words are not translated."
          maxLength={MESSAGE_LENGTH}
          values={values}
        />
        <div class="row">
          <button type="submit" class="primary">
            See the preview
          </button>
          <a class="button" href={pathOf(campaign)}>
            Cancel
          </a>
          <span class="hint">Nothing changes until you have seen it and confirmed.</span>
        </div>
      </form>
    </CampaignLayout>
  );
}
