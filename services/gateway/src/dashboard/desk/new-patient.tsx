/** The desk enters one new patient, with no file. */

import {
  checkTakesEntries,
  enterPatient,
  entryFields,
  type Faults,
  findPatient,
  knownPlans,
  LOOKS,
  type Newcomer,
  patientStatus,
  RULED_FIELDS,
} from "@empanel/campaigns";
import { dayAt, isLive, LIMITS, patientWithId, type ReadonlyCampaign, type ReadonlyPatient } from "@empanel/domain";
import { languageName, zipOfAddress } from "@empanel/intake";
import type { VNode } from "preact";
import { type Fields, fromForm } from "../../http/fields.ts";
import { check } from "../../http/problems.ts";
import { nameOfProvider } from "../panels/words.ts";
import { StatusBadge } from "../parts/badges.tsx";
import { Checks, checked, FaultList, faultsOf, statusOf } from "../parts/entry-form.tsx";
import { ActionButton, Check, Choice, Field, Form, LongField, type Options } from "../parts/forms.tsx";
import { CampaignLayout, pathOf, patientPath } from "../parts/layout.tsx";
import { type CampaignVisit, type Dashboard, withDone } from "../routing.tsx";
import { Link } from "../session.tsx";
import { CHANNELS } from "./contact.tsx";
import { WITHDRAWAL_CAUSES } from "./history.tsx";
import { aboutParty } from "./party.ts";
import { bornOn, nameOf, PatientLink, type Person, withContacts } from "./patient-table.tsx";

const LABELS: Record<keyof Newcomer, string> = {
  patientId: "Record number",
  firstName: "First name",
  lastName: "Last name",
  birthDate: "Birth date",
  address: "Postal address",
  zip: "ZIP code",
  latitude: "Latitude",
  longitude: "Longitude",
  maxMiles: "Farthest they can travel, in miles",
  language: "Language",
  needsInterpreter: "Needs an interpreter",
  insurance: "Insurance",
  genderPreference: "Would like a provider who is",
  needs: "Health needs",
  priority: "Priority",
  mobile: "Mobile number",
  phone: "Other phone",
  email: "Email address",
  optOut: "What they refuse",
  relativeId: "Lives with",
  guardianId: "Guardian",
  providerId: "Has a provider already",
  allowed: "Providers who may take them",
  unknown: "Unknown",
};

const GENDERS: Options = [
  ["", "Any gender"],
  ["female", "A woman"],
  ["male", "A man"],
  ["nonbinary", "Nonbinary"],
];

export function NewPatientLink({
  campaign,
  relative,
}: {
  campaign: ReadonlyCampaign;
  relative?: ReadonlyPatient;
}): VNode | null {
  if (!campaign.ongoing || !isLive(campaign)) return null;
  return (
    <Link class="button" href={pathOf(campaign, "/new-patient", { patientId: relative?.id })}>
      {relative ? "Add someone of their household" : "Enter a new patient"}
    </Link>
  );
}

/** What a household mostly shares. The desk sees it, and changes what differs. */
function sharedWith({ patient, contact }: Person): Fields {
  const guardianId = patient.isChild ? patient.guardianId : patient.id;
  return {
    lastName: contact?.lastName,
    address: contact?.address.join("\n"),
    zip: zipOfAddress(contact?.address.at(-1) ?? ""),
    language: languageName(contact?.language),
    insurance: patient.insurance,
    relativeId: patient.id,
    guardianId,
  };
}

/** Whose record number it is, so that the desk can tell a typing mistake from a patient who has come back. */
function Known({ campaign, person }: { campaign: ReadonlyCampaign; person: Person }): VNode {
  const { patient, contact } = person;
  const { cause = "" } = patient.withdrawal ?? {};
  return (
    <section class="card row">
      <PatientLink campaign={campaign} person={person} />
      <span class="hint">{[bornOn(contact?.birthDate), WITHDRAWAL_CAUSES[cause]].filter(Boolean).join(" · ")}</span>
      <StatusBadge status={patientStatus(campaign, patient)} />
      {patient.withdrawal && (
        <ActionButton action={pathOf(campaign, "/reinstate")} {...aboutParty(campaign, [patient])}>
          {`Bring ${nameOf(person)} back`}
        </ActionButton>
      )}
    </section>
  );
}

async function entryPage(visit: CampaignVisit, values: Fields, faults: Faults = {}): Promise<VNode> {
  const { campaign, gateway } = visit;
  const { asked, needed } = entryFields(campaign);
  const namesake = faults.patientId ? patientWithId(campaign, values.patientId?.trim() ?? "") : undefined;
  const [known] = namesake ? await withContacts(visit, [namesake]) : [];
  const about = (name: keyof Newcomer) => ({ name, label: LABELS[name], values, fault: faults[name] });
  const field = (name: keyof Newcomer, more: Partial<Parameters<typeof Field>[0]> = {}): VNode | false =>
    asked.has(name) && <Field {...about(name)} autocomplete="off" {...more} />;
  const choice = (name: keyof Newcomer, options: Options, hint?: string): VNode | false =>
    asked.has(name) && <Choice {...about(name)} options={options} hint={hint} />;
  const providers = campaign.providers.flatMap(
    (one): Options => (one.standing === "gone" ? [] : [[one.id, nameOfProvider(one)]]),
  );
  const plans = asked.has("insurance") ? knownPlans(campaign).map((plan): Options[number] => [plan, plan]) : [];
  const skipped = RULED_FIELDS.filter(
    (name) =>
      (faults[name] && (name === "language" || (needed.includes(name) && !values[name]))) || values[`unknown.${name}`],
  );
  return (
    <CampaignLayout {...visit} tab="/patients">
      <h2>New patient</h2>
      <FaultList faults={faults} labels={LABELS} />
      {known && <Known campaign={campaign} person={known} />}
      <Form action={pathOf(campaign, "/new-patient")} class="card stack">
        <div class="columns narrower">
          {field("patientId", { required: true, maxLength: LIMITS.idLength, autofocus: true })}
          {field("firstName")}
          {field("lastName")}
          {field("birthDate", { type: "date", max: dayAt(campaign, gateway.now()) })}
          {field("zip")}
          {field("latitude", { type: "number", step: "any" })}
          {field("longitude", { type: "number", step: "any" })}
          {choice("insurance", [["", "Choose a plan"], ...plans])}
          {field("language")}
          {field("mobile", { type: "tel" })}
          {field("email", { inputMode: "email" })}
          {choice("genderPreference", GENDERS)}
          {field("needs", { hint: "Such as diabetes, pregnancy." })}
          {field("maxMiles", { type: "number", step: "any" })}
          {field("priority", { type: "number", step: "any", min: 0, hint: "1 is usual." })}
          {field("phone", { type: "tel" })}
          {asked.has("address") && (
            <LongField
              {...about("address")}
              rows={2}
              maxLength={LIMITS.messageLength}
              hint="For letters. The street, and below it the town."
            />
          )}
        </div>
        {asked.has("needsInterpreter") && <Check {...about("needsInterpreter")} />}
        {skipped.length > 0 && (
          <Checks
            name="unknown"
            legend="Tick what is unknown, and then check yourself that their provider may take them"
            options={skipped.map((name) => [name, LABELS[name]])}
            values={values}
          />
        )}
        {asked.has("allowed") && <Checks name="allowed" legend={LABELS.allowed} options={providers} values={values} />}
        <Checks name="optOut" legend={LABELS.optOut} options={Object.entries(CHANNELS)} values={values} />
        <div class="columns narrower">
          {field("relativeId", { hint: "The record number of a patient of their household." })}
          {field("guardianId", { hint: "For a child: the record number of the patient who chooses for them." })}
          {choice(
            "providerId",
            [["", "No, they will choose"], ...providers],
            "They then join that panel, even a full one, and are not asked.",
          )}
        </div>
        <div>
          <button type="submit" class="primary">
            Add the patient
          </button>
        </div>
      </Form>
    </CampaignLayout>
  );
}

function readNewcomer(fields: Fields): Newcomer {
  const address = fields.address?.split(/\r?\n/).flatMap((line) => line.trim() || []);
  const lists = Object.fromEntries(["optOut", "allowed", "unknown"].map((name) => [name, checked(fields, name)]));
  return check(enterPatient.input, {
    ...fromForm(enterPatient.input, { ...fields, address: undefined }),
    ...lists,
    address,
  });
}

export function addNewPatient({ campaign: { page, form } }: Dashboard): void {
  page("/new-patient", LOOKS.deskList, async (visit) => {
    const { campaign, query } = visit;
    checkTakesEntries(campaign);
    const [relative] = query.patientId ? await withContacts(visit, [findPatient(campaign, query.patientId)]) : [];
    return entryPage(visit, relative ? sharedWith(relative) : {});
  });
  form("/new-patient", enterPatient, async (visit, fields) => {
    const { gateway, campaign, reply } = visit;
    try {
      const newcomer = readNewcomer(fields);
      await enterPatient.run(gateway, campaign, newcomer);
      return withDone(patientPath(campaign, newcomer.patientId), "entered");
    } catch (error) {
      const faults = faultsOf(error);
      reply.code(statusOf(error));
      return entryPage(visit, fields, faults);
    }
  });
}
