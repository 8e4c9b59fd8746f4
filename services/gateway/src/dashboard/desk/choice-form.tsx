/** The form by which staff take a choice for one patient or for a family, or place or move them. */
import { deskOptions, menuReader } from "@empanel/campaigns";
import {
  counted,
  isOpenTo,
  NOBODY,
  type Party,
  placesLeft,
  type ReadonlyCampaign,
  reasonsOf,
  seeksProvider,
} from "@empanel/domain";
import { describeReasons } from "@empanel/words";
import type { VNode } from "preact";
import { Choice, Form, type Options } from "../parts/forms.tsx";
import { pathOf } from "../parts/layout.tsx";
import { describeProvider } from "../providers.tsx";
import { aboutParty } from "./party.ts";

/** More providers than this are folded away, so that the menu stays in view. */
const OTHERS_IN_VIEW = 8;

interface PartyProps {
  campaign: ReadonlyCampaign;
  /** The patient whose page it is, and any others who go to the same provider. */
  party: Party;
}

function Option({ campaign, party, provider }: PartyProps & { provider: number }): VNode {
  const { id, name = id, standing } = campaign.providers[provider];
  const isOpen = isOpenTo(campaign, party, provider);
  const facts = [
    describeProvider(campaign.providers[provider]),
    describeReasons(reasonsOf(campaign, party[0], provider)),
  ];
  if (party.some(({ declined }) => declined.includes(provider))) facts.push("turned down before");
  return (
    <label class="check option">
      <input type="radio" name="choice" value={id} required disabled={!isOpen} />
      <span>
        {name}
        <span class="hint under">{facts.filter(Boolean).join(" · ")}</span>
      </span>
      <span class="hint end unbroken">
        {isOpen
          ? counted(placesLeft(campaign.providers[provider]), "place")
          : standing === "open"
            ? "No room"
            : "Takes nobody"}
      </span>
    </label>
  );
}

/** A correction stays whose choice it was, unless staff say otherwise. */
function WhoseChoice({ party }: Pick<PartyProps, "party">): VNode {
  const isPlaced = party.every(({ status }) => status === "assigned");
  const options: Options = [
    ["patient", party.length > 1 ? "They chose it" : "The patient chose it"],
    ["clinic", "The clinic decided it"],
  ];
  return (
    <Choice name="by" label="Whose choice is it?" options={options} values={{ by: isPlaced ? "clinic" : "patient" }} />
  );
}

export function ChoiceForm({ campaign, party, at, names }: PartyProps & { at: string; names: string }): VNode {
  const [patient, ...others] = party;
  const { menu, others: rest, mayDecline } = deskOptions(campaign, party, at);
  const options = (providers: number[]): VNode[] =>
    providers.map((provider) => <Option key={provider} campaign={campaign} party={party} provider={provider} />);
  const shown = JSON.stringify(menu.map((provider) => campaign.providers[provider].id));
  if (menu.length + rest.length === 0) {
    const why =
      others.length > 0
        ? "No provider may take all of them and has room for all. Choose for each of them alone."
        : menuReader(campaign)(patient).note;
    return (
      <p class="notice warning">
        {seeksProvider(patient) || others.length > 0 ? why : "No other provider has room for this patient."}
      </p>
    );
  }
  return (
    <Form action={pathOf(campaign, "/response")} {...aboutParty(campaign, party, { shown })} class="stack">
      {others.length > 0 && <p class="notice">{`This is for ${names}.`}</p>}
      {menu.length > 0 && (
        <fieldset>
          <legend>
            {others.length > 0 ? "Best for all of them" : seeksProvider(patient) ? "On their menu" : "Best for them"}
          </legend>
          {options(menu)}
          {mayDecline && (
            <label class="check option">
              <input type="radio" name="choice" value="" /> They want none of these
            </label>
          )}
        </fieldset>
      )}
      {rest.length > 0 && (
        <fieldset>
          <legend>Other providers with room</legend>
          {options(rest.slice(0, OTHERS_IN_VIEW))}
          {rest.length > OTHERS_IN_VIEW && (
            <details>
              <summary>{`${rest.length - OTHERS_IN_VIEW} more`}</summary>
              {options(rest.slice(OTHERS_IN_VIEW))}
            </details>
          )}
        </fieldset>
      )}
      <div class="row bottom">
        <WhoseChoice party={party} />
        <button type="submit" class="primary">
          {others.length > 0
            ? `Record for all ${party.length}`
            : patient.match === NOBODY
              ? "Record the choice"
              : "Move the patient"}
        </button>
      </div>
    </Form>
  );
}
