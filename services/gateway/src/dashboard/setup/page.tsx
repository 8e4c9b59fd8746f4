/** Setting a campaign up: files, columns, rules and message. The last step, the preview, is the draft's overview. */

import { campaignSettings, LOOKS, readingOf, redraft, startCampaign } from "@empanel/campaigns";
import {
  campaignIdSchema,
  firstCohort,
  hasOpened,
  LIMITS,
  ongoingSchema,
  type ReadonlyCampaign,
} from "@empanel/domain";
import type { VNode } from "preact";
import { type Fields, fromForm } from "../../http/fields.ts";
import { check, HttpError } from "../../http/problems.ts";
import type { Upload } from "../../http/uploads.ts";
import { filesOf } from "../../http/uploads.ts";
import { asFields, Check, DeadlineField, Field, Form, withDeadline } from "../parts/forms.tsx";
import { Layout, pathOf } from "../parts/layout.tsx";
import type { Dashboard, Visit } from "../routing.tsx";
import { Advanced, withSwitches } from "./advanced.tsx";
import { rememberMappings, withChoices } from "./choices.ts";
import { ClinicFields, clinicFields, clinicFrom, rememberClinic, rememberedClinic } from "./clinic.tsx";
import { columnsStep } from "./columns.tsx";
import { lessonFor } from "./lessons.tsx";
import { isOngoing, KindChoice, OngoingFields, ongoingFields, scheduleFrom, usualOngoing } from "./ongoing.tsx";
import { effectStep, RuleControls, ruleFields } from "./rules.tsx";
import { Loaded, RosterFields, SETUP_STEPS, Step, StepButtons, StepList } from "./steps.tsx";

/** What suits a clinic. Most of its patients never answer. */
const USUAL = {
  ...campaignSettings({ responseRate: 0.3 }),
  allowSwitching: true,
};

function SetupPage({ values, lacksKey, lead }: { values: Fields; lacksKey?: boolean; lead?: VNode }): VNode {
  const ongoing = isOngoing(values);
  const title = values.replaces ? "Change the draft" : "New campaign";
  return (
    <Layout title={title}>
      <h1>{title}</h1>
      {lacksKey && (
        <p class="notice warning">
          Empanel cannot keep names or write to patients until whoever runs it has given it a key for the directory. You
          can go on with ids alone.
        </p>
      )}
      <Form
        action="/campaigns"
        takesFiles
        values={{ hold: "true", replaces: values.replaces, ongoing: values.ongoing }}
        class="stack"
      >
        <StepList steps={SETUP_STEPS} />
        <Step
          title="Choose the files"
          lead={
            values.replaces &&
            "Empanel does not keep the files, so choose them again. Everything else is as you left it, and what you changed of providers and patients is kept."
          }
        >
          {lead}
          <div class="card stack">
            <div class="columns">
              <Field
                name="name"
                label="Campaign name"
                hint={ongoing ? "Such as Riverbend panels." : "Such as Dr. Park's patients, spring."}
                required
                maxLength={LIMITS.nameLength}
                values={values}
              />
              {!ongoing && (
                <Field
                  name="departingProvider"
                  label="Who is leaving"
                  hint="Their name, as patients know it."
                  maxLength={LIMITS.nameLength}
                  values={values}
                />
              )}
            </div>
            <RosterFields
              isOngoing={ongoing}
              patientsHint={
                ongoing
                  ? "One row for each patient of the clinic, with the provider whom they have."
                  : "One row for each patient of the doctor who is leaving."
              }
            />
          </div>
        </Step>
        <Step
          title="Check the columns"
          lead="This is what each column was taken for. Change any that is wrong, or that was not read and should be."
        >
          <Loaded source="/new/columns" />
        </Step>
        <Step title="Set the rules" lead="The counts follow each change.">
          <div class="halves">
            <RuleControls values={values} />
            <Loaded source="/new/effect" />
          </div>
        </Step>
        <Step
          title="Write to the patients"
          lead="This goes on each patient's page, email and letter. You see them before anything is sent."
        >
          <div class="card stack">
            <ClinicFields values={values} isOngoing={ongoing} />
            {ongoing ? (
              <OngoingFields values={values} />
            ) : (
              <div class="columns">
                <DeadlineField current={values.deadline} hint="Patients can choose until then." />
              </div>
            )}
            <Check name="allowSwitching" label="Patients may switch later, from their own link" values={values} />
            <Advanced values={values} isOngoing={ongoing}>
              <Check
                name="keepContacts"
                label="Keep names and contact details"
                hint="Encrypted. Without them Empanel cannot write to patients, or find them by name."
                values={values}
              />
            </Advanced>
          </div>
        </Step>
        <StepButtons last="See the preview" />
      </Form>
    </Layout>
  );
}

function fieldsOfDraft(draft: ReadonlyCampaign): Fields {
  const { id, definition, settings, allowSwitching, clinic } = draft;
  if (hasOpened(draft) || draft.life === "closed") throw new HttpError(409, "The campaign is no longer a draft.");
  const { name, keepContacts } = definition ?? {};
  const { departingProvider } = clinic;
  return {
    ...asFields({ ...settings, name, keepContacts, allowSwitching, departingProvider }),
    ...ruleFields(readingOf(draft)?.scoring),
    ...clinicFields(clinic),
    ...(draft.ongoing && ongoingFields(draft.ongoing, clinic.schedule)),
    deadline: firstCohort(draft).deadline,
    replaces: id,
  };
}

/** The nonce makes a form that is sent twice one campaign. */
function idOf({ name = "", nonce = "" }: Fields): string {
  const words = name
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .match(/[a-z0-9]+/g) ?? ["campaign"];
  return `${words.join("-").slice(0, 40)}-${nonce.slice(0, 6)}`;
}

async function create({ gateway }: Visit, upload: Upload): Promise<string> {
  const { clinic: _, ...fields } = upload.fields;
  const before = fields.replaces ? await gateway.watcher.latest(check(campaignIdSchema, fields.replaces)) : undefined;
  const clinic = clinicFrom(fields, {
    ...before?.clinic,
    departingProvider: fields.departingProvider?.trim() || undefined,
    ...(isOngoing(fields) && { schedule: scheduleFrom(fields, before?.clinic) }),
  });
  const ongoing = isOngoing(fields) ? fromForm(ongoingSchema, fields) : undefined;
  const options = fromForm(startCampaign.input, {
    ...withSwitches(withDeadline(fields)),
    ongoing: undefined,
    id: idOf(fields),
    timeZone: fields.browserZone,
  });
  // A form that is sent twice finds its draft replaced already.
  const made = before?.erasure && (await gateway.watcher.latest(options.id));
  if (made?.definition) return pathOf(made);
  const start = async (): Promise<ReadonlyCampaign> =>
    (await startCampaign.run(gateway, { ...options, clinic, ongoing }, filesOf(gateway, withChoices(upload)))).campaign;
  const campaign = await (before ? redraft(gateway, before, start) : start());
  await Promise.allSettled([rememberMappings(gateway.store, fields), rememberClinic(gateway.store, clinic)]);
  return pathOf(campaign);
}

export function addSetup({ page, upload, campaign }: Dashboard): void {
  page("/new", LOOKS.setup, async ({ gateway, query }) => {
    const hasKey = await gateway.directory.checkKey().then(
      () => true,
      () => false,
    );
    // With no temperature given, that of a scoring file counts.
    const usual = asFields({ ...USUAL, temperature: undefined, keepContacts: hasKey });
    const lesson = await lessonFor(gateway, query.learnFrom);
    const kind = isOngoing(query) && usualOngoing(Boolean(gateway.sending.mail));
    const values = {
      ...usual,
      ...ruleFields(),
      ...clinicFields(await rememberedClinic(gateway.store)),
      ...lesson.values,
      ...kind,
    };
    const lead = (
      <>
        <KindChoice values={values} learnFrom={query.learnFrom} />
        {lesson.notice}
      </>
    );
    return <SetupPage values={values} lead={lead} lacksKey={!hasKey} />;
  });
  campaign.page("/edit", LOOKS.setup, (visit) => <SetupPage values={fieldsOfDraft(visit.campaign)} />);
  upload("/new/columns", LOOKS.setup, ({ gateway }, sent) => columnsStep(gateway, sent));
  upload("/new/effect", LOOKS.setup, ({ gateway }, sent) => effectStep(gateway, sent));
  upload("/campaigns", startCampaign, create);
}
