/** Staff take a patient's choice by phone, for one or for a family, or place or move them. */
import { act, menuReader, respond } from "@empanel/campaigns";
import {
  allowedProviders,
  counted,
  hasRoom,
  idSchema,
  isAllowed,
  isAnswering,
  isOpenTo,
  jointMenu,
  NOBODY,
  placesLeft,
  positionOf,
  qualityOf,
  type ReadonlyCampaign,
  type ReadonlyPatient,
  reasonsOf,
  responseSchema,
  seeksProvider,
} from "@empanel/domain";
import { describeReasons } from "@empanel/words";
import type { VNode } from "preact";
import { z } from "zod";
import { type Fields, fromForm } from "../../fields.ts";
import { HttpError } from "../../problems.ts";
import { findPatient, providerName } from "../../resources.ts";
import { Choice, Form, type Options } from "../parts/forms.tsx";
import { pathOf, patientPath } from "../parts/layout.tsx";
import { describeProvider } from "../providers.tsx";
import { acting, backToPatient, type CampaignVisit, type Dashboard, withDone } from "../routing.tsx";
import { useMay } from "../session.tsx";
import { whyRejected } from "./history.tsx";

/** More providers than this are folded away, so that the menu stays in view. */
const OTHERS_IN_VIEW = 8;

interface PartyProps {
  campaign: ReadonlyCampaign;
  /** The patient whose page it is, and any others who go to the same provider. */
  party: ReadonlyPatient[];
}

function Option({ campaign, party, provider }: PartyProps & { provider: number }): VNode {
  const { id, name = id } = campaign.providers[provider];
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
        {isOpen ? counted(placesLeft(campaign.providers[provider]), "place") : "No room"}
      </span>
    </label>
  );
}

function menuOf({ campaign, party }: PartyProps): number[] {
  if (party.length > 1) return jointMenu(campaign, party);
  if (!seeksProvider(party[0])) return [];
  return menuReader(campaign)(party[0]).offers.map(({ providerId }) => positionOf(campaign.providerIndex, providerId));
}

export function ChoiceForm({ campaign, party }: PartyProps): VNode {
  const [patient, ...others] = party;
  const menu = menuOf({ campaign, party });
  const rest = allowedProviders(patient)
    .filter((provider) => !menu.includes(provider) && party.some(({ match }) => match !== provider))
    .filter((provider) => party.every((member) => isAllowed(member, provider)) && isOpenTo(campaign, party, provider))
    .sort((a, b) => qualityOf(patient, b) - qualityOf(patient, a));
  const options = (providers: number[]): VNode[] =>
    providers.map((provider) => <Option key={provider} campaign={campaign} party={party} provider={provider} />);
  const canDecline = menu.length > 0 && party.every((member) => seeksProvider(member) && isAnswering(campaign, member));
  const values = {
    patientId: patient.id,
    with: JSON.stringify(others.map(({ id }) => id)),
    shown: JSON.stringify(menu.map((provider) => campaign.providers[provider].id)),
  };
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
    <Form action={pathOf(campaign, "/response")} values={values} class="stack">
      {menu.length > 0 && (
        <fieldset>
          <legend>{others.length > 0 ? "Best for all of them" : "On their menu"}</legend>
          {options(menu)}
          {canDecline && (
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
      <div>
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

/** The providers who have room, but whom a rule forbids or whose places are held. */
export function ExceptionForm({
  campaign,
  patient,
}: {
  campaign: ReadonlyCampaign;
  patient: ReadonlyPatient;
}): VNode | null {
  const options = campaign.providers.flatMap(({ id, name = id }, provider): Options => {
    if (provider === patient.match || !hasRoom(campaign, provider)) return [];
    if (!isAllowed(patient, provider)) return [[id, `${name}, whom the rules do not allow`]];
    return isOpenTo(campaign, [patient], provider) ? [] : [[id, `${name}, whose places others need`]];
  });
  if (!useMay()("POST", pathOf(campaign, "/exception")) || options.length === 0) return null;
  return (
    <details>
      <summary>Make an exception</summary>
      <Form
        action={pathOf(campaign, "/exception")}
        values={{ patientId: patient.id }}
        confirm="Make this exception? It is recorded."
        class="stack"
      >
        <Choice
          name="providerId"
          label="Provider"
          hint="Check insurance and age yourself. Taking a place that others need leaves one of them with nobody."
          options={options}
        />
        <div>
          <button type="submit" class="danger">
            Place as an exception
          </button>
        </div>
      </Form>
    </details>
  );
}

/** A field that lists ids as JSON. */
const idListSchema = z.string().transform((text, context) => {
  try {
    return responseSchema.shape.shown.parse(JSON.parse(text));
  } catch {
    context.addIssue("must be a list of provider ids");
    return z.NEVER;
  }
});

const answerSchema = z.object({
  patientId: idSchema,
  nonce: z.string().max(100),
  choice: idSchema.optional(),
  shown: idListSchema,
  with: idListSchema.optional(),
});

/** Whether the ledger would take it as the patients' own answer. Otherwise staff place them. */
function isAnswer(campaign: ReadonlyCampaign, party: ReadonlyPatient[], providerId: string, shown: string[]): boolean {
  const isInTime = party.every((member) => isAnswering(campaign, member, new Date().toISOString()));
  const mayChoose = party.length > 1 || campaign.settings?.liveMenus || shown.includes(providerId);
  return isInTime && party.every(seeksProvider) && Boolean(mayChoose);
}

async function recordChoice({ gateway, campaign, reply }: CampaignVisit, fields: Fields): Promise<string> {
  const { patientId, nonce, choice, shown = [], with: others = [] } = fromForm(answerSchema, fields);
  const party = [patientId, ...others].map((id) => findPatient(campaign, id));
  reply.request.seen = others;
  const gone = party.find(({ status }) => status === "withdrawn");
  if (gone)
    throw new HttpError(409, `Patient ${gone.id} has withdrawn since you opened the page. Nothing was recorded.`);
  const full = (): HttpError =>
    new HttpError(
      409,
      `${providerName(campaign, choice ?? "")} has just filled up. Go back and choose another provider.`,
    );
  if (choice && !isAnswer(campaign, party, choice, shown)) {
    const provider = campaign.providerIndex.get(choice);
    if (provider === undefined || !isOpenTo(campaign, party, provider)) throw full();
    for (const { id } of party.filter(({ match }) => match !== provider))
      await act(gateway, campaign.id, { type: "place", patientId: id, providerId: choice, override: false }, nonce);
  } else {
    const response = {
      responseId: `phone-${nonce}`,
      patientId,
      choices: choice ? [choice] : [],
      shown: shown.length > 0 ? shown : undefined,
    };
    const decision = await respond(gateway, campaign.id, others.length > 0 ? { ...response, with: others } : response);
    if (decision !== "waiting" && decision.outcome === "unavailable") throw full();
    if (decision !== "waiting" && decision.reason)
      throw new HttpError(409, `The answer does not count, since ${whyRejected(decision.reason)}.`);
  }
  return withDone(patientPath(campaign, patientId), "recorded");
}

const exceptionSchema = z.object({ patientId: idSchema, providerId: idSchema });

export function addChoosing({ campaign: { form } }: Dashboard): void {
  form("/response", recordChoice);
  form(
    "/exception",
    acting(
      (fields) => ({ type: "place", ...fromForm(exceptionSchema, fields), override: true }),
      backToPatient("saved"),
    ),
  );
}
