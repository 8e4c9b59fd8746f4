/** A new hire joins an ongoing campaign, with no file. */

import {
  addProvider,
  checkFields,
  checkTakesEntries,
  entryFields,
  type Faults,
  type Hire,
  isScored,
  knownPlans,
  LOOKS,
  NEEDS_QUALITIES,
  SELF_PAY,
} from "@empanel/campaigns";
import { dayAt, LIMITS, type ReadonlyCampaign } from "@empanel/domain";
import { parseLanguages } from "@empanel/intake";
import type { VNode } from "preact";
import { type Fields, fromForm } from "../http/fields.ts";
import { check } from "../http/problems.ts";
import { Checks, checked, FaultList, faultsOf, statusOf } from "./parts/entry-form.tsx";
import { Check, Choice, Field, Form, type Options } from "./parts/forms.tsx";
import { CampaignLayout, pathOf } from "./parts/layout.tsx";
import { type CampaignVisit, type Dashboard, withDone } from "./routing.tsx";

const STEPS = [0, 1, 2, 3];

const LABELS: Record<string, string> = {
  id: "Id in the record system",
  name: "Name, as patients see it",
  "details.credentials": "Credentials",
  "details.specialty": "Specialty",
  "details.gender": "Gender",
  "details.languages": "Languages",
  "details.office": "Office",
  "details.address": "Office address",
  "details.phone": "Office phone",
  zip: "Office ZIP code",
  minAge: "Youngest age",
  maxAge: "Oldest age",
  plans: "Plans that they accept",
  startsAt: "First day",
  capacity: "Limit at first",
  ...Object.fromEntries(
    STEPS.flatMap((step) => [
      [`ramp.${step}.startsAt`, `Step ${step + 1}: from`],
      [`ramp.${step}.capacity`, `Step ${step + 1}: limit`],
    ]),
  ),
};

const GENDERS: Options = [
  ["", "Not given"],
  ["female", "Woman"],
  ["male", "Man"],
  ["nonbinary", "Nonbinary"],
];

function hirePage(visit: CampaignVisit, values: Fields, faults: Faults = {}): VNode {
  const { campaign, gateway } = visit;
  const { asked } = entryFields(campaign);
  const scores = isScored(campaign);
  const about = (name: string) => ({ name, label: LABELS[name], values, fault: faults[name] });
  const field = (name: string, more: Partial<Parameters<typeof Field>[0]> = {}): VNode => (
    <Field {...about(name)} {...more} />
  );
  const day = { type: "date", min: dayAt(campaign, gateway.now()) } as const;
  const count = { type: "number", min: 0 } as const;
  const plans = knownPlans(campaign).flatMap((plan): Options => (plan === SELF_PAY ? [] : [[plan, plan]]));
  return (
    <CampaignLayout {...visit} tab="/providers">
      <h2>New provider</h2>
      <FaultList faults={faults} labels={LABELS} />
      {!scores && <p class="notice warning">{`${NEEDS_QUALITIES.message} ${NEEDS_QUALITIES.remedy}`}</p>}
      <Form action={pathOf(campaign, "/new-provider")} class="stack">
        <section class="card stack">
          <div class="columns narrower">
            {field("id", { required: true, maxLength: LIMITS.idLength })}
            {field("name", { required: true, maxLength: LIMITS.nameLength })}
            {field("details.credentials", { hint: "Such as MD or NP." })}
            {field("details.specialty")}
            <Choice {...about("details.gender")} options={GENDERS} />
            {field("details.languages", { hint: "With commas between." })}
            {field("details.office")}
            {field("details.address")}
            {field("details.phone", { type: "tel" })}
            {scores && asked.has("zip") && field("zip", { required: true })}
            {scores && field("minAge", { ...count, hint: "Without ages, the specialty gives them." })}
            {scores && field("maxAge", count)}
          </div>
          {asked.has("insurance") && (
            <div class="stack tight">
              <Checks name="plans" legend={LABELS.plans} options={plans} values={values} />
              <Check name="everyPlan" label="They accept every plan" values={values} />
            </div>
          )}
        </section>
        <section class="card stack">
          <h3>Their panel</h3>
          <div class="columns narrower">
            {field("startsAt", { ...day, hint: "They are offered from then. Leave it empty for today." })}
            {field("capacity", { ...count, required: true, hint: "The most patients on their panel." })}
          </div>
          <p class="hint">The limit can rise in steps. More can be planned later, on their page.</p>
          {STEPS.map((step) => (
            <div key={step} class="row">
              {field(`ramp.${step}.startsAt`, day)}
              {field(`ramp.${step}.capacity`, count)}
            </div>
          ))}
        </section>
        <div>
          <button type="submit" class="primary">
            Add the provider
          </button>
        </div>
      </Form>
    </CampaignLayout>
  );
}

const under = (fields: Fields, prefix: string): Fields =>
  Object.fromEntries(
    Object.entries(fields).flatMap(([name, value]) =>
      name.startsWith(prefix) && value?.trim() ? [[name.slice(prefix.length), value.trim()]] : [],
    ),
  );

/** A step that is left empty closes up, so that each fault names the row in which it is shown. */
function closedUp(fields: Fields): Fields {
  const filled = STEPS.map((step) => under(fields, `ramp.${step}.`)).filter((step) => Object.keys(step).length > 0);
  const steps = STEPS.flatMap((step) =>
    ["startsAt", "capacity"].map((part) => [`ramp.${step}.${part}`, filled[step]?.[part]]),
  );
  return { ...fields, ...Object.fromEntries(steps) };
}

function readHire(campaign: ReadonlyCampaign, fields: Fields): Hire {
  const { languages, ...details } = under(fields, "details.");
  const ramp = STEPS.map((step) => under(fields, `ramp.${step}.`))
    .filter(({ startsAt, capacity }) => startsAt || capacity)
    .map(({ startsAt, capacity }) => ({ startsAt, capacity: capacity && Number(capacity) }));
  const plans = checked(fields, "plans");
  checkFields({
    plans:
      entryFields(campaign).asked.has("insurance") &&
      Boolean(plans) === Boolean(fields.everyPlan) &&
      "needs either some plans ticked, or the box for every plan",
  });
  const card = { ...details, languages: languages ? parseLanguages(languages) : undefined };
  return check(addProvider.input, {
    ...fromForm(addProvider.input, fields),
    details: card,
    ramp,
    plans: fields.everyPlan ? [] : plans,
  });
}

export function addNewProvider({ campaign: { page, form } }: Dashboard): void {
  page("/new-provider", LOOKS.setup, (visit) => {
    checkTakesEntries(visit.campaign);
    return hirePage(visit, {});
  });
  form("/new-provider", addProvider, async (visit, sent) => {
    const { gateway, campaign, reply } = visit;
    const fields = closedUp(sent);
    try {
      const hire = readHire(campaign, fields);
      const warnings = await addProvider.run(gateway, campaign, hire);
      return withDone(
        pathOf(campaign, "/provider", { providerId: hire.id }),
        warnings.length > 0 ? "hired-unpaired" : "hired",
      );
    } catch (error) {
      const faults = faultsOf(error);
      reply.code(statusOf(error));
      return hirePage(visit, fields, faults);
    }
  });
}
