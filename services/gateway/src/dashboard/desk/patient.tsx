/** One patient's page at the front desk. */

import {
  findPatient,
  LOOKS,
  mayTakeBack,
  mustMove,
  patientStatus,
  placeByException,
  providerName,
  recordCall,
  recordChoice,
  reinstatePatient,
  releasePatient,
  setStaying,
  withdrawPatient,
} from "@empanel/campaigns";
import {
  FIRST_COHORT,
  householdOf,
  isChangeable,
  isoTime,
  NOBODY,
  type Party,
  type ReadonlyCampaign,
  standsByNo,
} from "@empanel/domain";
import { languageName } from "@empanel/intake";
import { linkOf } from "@empanel/outreach";
import type { VNode } from "preact";
import type { Fields } from "../../http/fields.ts";
import { StatusBadge } from "../parts/badges.tsx";
import { ActionButton, Choice, Form } from "../parts/forms.tsx";
import { CampaignLayout, pathOf, patientPath } from "../parts/layout.tsx";
import { backToPatient, type CampaignVisit, type Dashboard } from "../routing.tsx";
import { AskingNotice, askingFacts, StayForms } from "./asking.tsx";
import { ChoiceForm } from "./choice-form.tsx";
import { CameBack, ContactForm, LinkCard } from "./contact.tsx";
import { ExceptionForm } from "./exception-form.tsx";
import { CALL_RESULTS, History, WITHDRAWAL_CAUSES } from "./history.tsx";
import { NewPatientLink } from "./new-patient.tsx";
import { aboutParty, readParty } from "./party.ts";
import { bornOn, nameOf, type Person, providerOf, withContacts } from "./patient-table.tsx";

/** A care home is a household too, but nobody chooses for all of one by phone. */
const LARGEST_FAMILY = 20;

function Facts({
  campaign,
  person: { patient, contact },
  nowMs,
}: {
  campaign: ReadonlyCampaign;
  person: Person;
  nowMs: number;
}): VNode {
  const facts = {
    Born: bornOn(contact?.birthDate),
    Id: patient.id,
    Phone: contact?.phones.join(", "),
    Email: contact?.email,
    Address: contact?.address.join(", "),
    Language: languageName(contact?.language),
    Insurance: patient.insurance,
    "Does not want": contact?.optOut.map((channel) => `${channel}s`).join(", "),
    ...(campaign.ongoing
      ? askingFacts({ campaign, patient, nowMs })
      : { Cohort: patient.cohort === FIRST_COHORT ? undefined : patient.cohort }),
  };
  return (
    <dl class="facts">
      {Object.entries(facts).map(
        ([label, value]) =>
          value && (
            <div key={label}>
              <dt>{label}</dt>
              <dd>{value}</dd>
            </div>
          ),
      )}
    </dl>
  );
}

/** Ticking members reloads the page with the providers who suit them all. They are named by their place in the list. */
function Household({
  campaign,
  patientId,
  others,
  query,
}: {
  campaign: ReadonlyCampaign;
  patientId: string;
  others: Person[];
  query: Fields;
}): VNode {
  return (
    <form class="card stack tight" action={pathOf(campaign, "/patient")} autocomplete="off" data-sends-on-change>
      <h3>Household</h3>
      <input type="hidden" name="patientId" value={patientId} />
      {others.map((person) => {
        const { id, position, isChild } = person.patient;
        return (
          <div key={id} class="row">
            <label class="check">
              <input type="checkbox" name={`with${position}`} checked={`with${position}` in query} />
              <span>
                {nameOf(person)}
                <span class="hint under">
                  {[isChild && "Child", providerOf(campaign, person.patient) ?? "No provider yet"]
                    .filter(Boolean)
                    .join(" · ")}
                </span>
              </span>
            </label>
            <a class="end" href={patientPath(campaign, id)}>
              Open<span class="unseen"> {nameOf(person)}</span>
            </a>
          </div>
        );
      })}
      <p class="hint">Tick those who want the same provider. Another adult must agree to it themselves.</p>
      <noscript>
        <button type="submit">Show providers for them</button>
      </noscript>
    </form>
  );
}

function afterMistake(campaign: ReadonlyCampaign, party: Party): string {
  if (party[0].match === NOBODY)
    return "Their no then counts as no answer of theirs, and those providers are offered again.";
  if (party.every((patient) => standsByNo(campaign, patient)))
    return "They keep their provider, and count as not having answered the offer of a move.";
  const former = party.map(({ movedFrom }) =>
    movedFrom ? `with ${providerName(campaign, movedFrom.place.providerId)} again` : "without a provider",
  );
  const advice = campaign.ongoing ? "" : " If they had another provider before, move them back instead.";
  return `They are then ${[...new Set(former)].join(" or ")}, and it counts as no answer of theirs.${advice}`;
}

function Mistake({ campaign, party, names }: { campaign: ReadonlyCampaign; party: Party; names: string }): VNode {
  return (
    <details>
      <summary>This was entered by mistake</summary>
      <Form action={pathOf(campaign, "/release")} {...aboutParty(campaign, party, { mistake: "true" })} class="stack">
        <p class="hint">{afterMistake(campaign, party)}</p>
        <div>
          <button type="submit">{party.length > 1 ? `Take it back for ${names}` : "Take it back"}</button>
        </div>
      </Form>
    </details>
  );
}

function Leaving({ campaign, person: { patient } }: { campaign: ReadonlyCampaign; person: Person }): VNode {
  return (
    <details class="card">
      <summary>They need no provider, or want to give theirs up</summary>
      <div class="stack">
        <Form action={pathOf(campaign, "/withdraw")} {...aboutParty(campaign, [patient])} class="row bottom">
          <Choice name="cause" label="Why" options={Object.entries(WITHDRAWAL_CAUSES)} />
          <button type="submit" class="danger">
            Withdraw the patient
          </button>
        </Form>
        <p class="hint">Withdrawing frees their place and stops all messages. It can be undone.</p>
        {patient.match !== NOBODY && (
          <ActionButton
            action={pathOf(campaign, "/release")}
            {...aboutParty(campaign, [patient])}
            confirm="Leave this patient without a provider for now?"
          >
            Give up the place, and choose later
          </ActionButton>
        )}
      </div>
    </details>
  );
}

async function patientPage(visit: CampaignVisit): Promise<VNode> {
  const { campaign, query } = visit;
  const patient = findPatient(campaign, query.patientId ?? "");
  const family = householdOf(campaign, patient).filter((member) => member !== patient);
  const [person, ...others] = await withContacts(visit, [patient, ...family.slice(0, LARGEST_FAMILY)]);
  const party = [patient, ...others.map((other) => other.patient).filter(({ position }) => `with${position}` in query)];
  const provider = providerOf(campaign, patient);
  const nowMs = visit.gateway.now();
  const canChange = isChangeable(campaign);
  const isWithdrawn = patient.status === "withdrawn";
  const names = new Intl.ListFormat("en").format(
    [person, ...others].filter((one) => party.includes(one.patient)).map(nameOf),
  );
  return (
    <CampaignLayout {...visit} tab="/patients">
      <section class="card stack">
        <div class="heading">
          <h2 class="headline">{nameOf(person)}</h2>
          <StatusBadge status={patientStatus(campaign, patient)} />
          {provider && <strong>with {provider}</strong>}
          {isWithdrawn && <span class="hint">{WITHDRAWAL_CAUSES[patient.withdrawal?.cause ?? ""]}</span>}
          {isWithdrawn && canChange && (
            <ActionButton action={pathOf(campaign, "/reinstate")} {...aboutParty(campaign, [patient])}>
              Undo the withdrawal
            </ActionButton>
          )}
        </div>
        {mustMove(campaign, patient) && (
          <p class="notice warning">{`${provider} ${campaign.ongoing ? "" : "is leaving, or "}may no longer take them. Move them to another provider.`}</p>
        )}
        <AskingNotice campaign={campaign} patient={patient} nowMs={nowMs} />
        <Facts campaign={campaign} person={person} nowMs={nowMs} />
      </section>
      <div class="halves">
        {canChange && !isWithdrawn && (
          <section class="card stack">
            <h3>
              {party.length > 1
                ? `One provider for ${party.length} of the household`
                : provider
                  ? "Move to another provider"
                  : "Record their choice"}
            </h3>
            <ChoiceForm campaign={campaign} party={party} names={names} at={isoTime(nowMs)} />
            <StayForms campaign={campaign} party={party} names={names} />
            {party.length === 1 && <ExceptionForm campaign={campaign} patient={patient} />}
            {mayTakeBack(campaign, party) && <Mistake campaign={campaign} party={party} names={names} />}
          </section>
        )}
        <div class="stack">
          {others.length > 0 && <Household campaign={campaign} patientId={patient.id} others={others} query={query} />}
          {campaign.ongoing && !isWithdrawn && (
            <div class="row">
              <NewPatientLink campaign={campaign} relative={patient} />
            </div>
          )}
          {canChange && !isWithdrawn && (
            <Form action={pathOf(campaign, "/call")} values={{ patientId: patient.id }} class="card stack tight">
              <h3>Record a call</h3>
              <div class="row">
                {Object.entries(CALL_RESULTS).map(([result, words]) => (
                  <button key={result} type="submit" name="result" value={result}>
                    {words}
                  </button>
                ))}
              </div>
            </Form>
          )}
          <section class="card">
            <h3>History</h3>
            <History campaign={campaign} patient={patient} />
            <CameBack campaign={campaign} person={person} />
          </section>
          {!isWithdrawn && (
            <LinkCard campaign={campaign} patientId={patient.id} link={linkOf(visit.gateway, campaign, patient)} />
          )}
          {person.contact && <ContactForm campaign={campaign} person={person} />}
          {canChange && !isWithdrawn && <Leaving campaign={campaign} person={person} />}
        </div>
      </div>
    </CampaignLayout>
  );
}

export function addPatient({ campaign: { page, task } }: Dashboard): void {
  page("/patient", LOOKS.patient, patientPage);
  task("/response", recordChoice, { read: readParty, next: backToPatient("recorded") });
  task("/exception", placeByException, { read: readParty, next: backToPatient("saved") });
  task("/release", releasePatient, {
    read: readParty,
    next: (visit, input) => backToPatient(input.mistake ? "taken-back" : "saved")(visit, input),
  });
  task("/stay", setStaying, { read: readParty, next: backToPatient("recorded") });
  task("/withdraw", withdrawPatient, { next: backToPatient("saved") });
  task("/reinstate", reinstatePatient, { next: backToPatient("saved") });
  task("/call", recordCall, { next: backToPatient("called") });
}
