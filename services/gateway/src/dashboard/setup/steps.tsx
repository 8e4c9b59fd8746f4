/**
 * A form in steps. The files stay in the browser and are sent with each question, so no gateway holds them in between.
 * Without the page's script all the steps show at once.
 */
import type { ComponentChildren, VNode } from "preact";
import { Choice, Field, FileField } from "../parts/forms.tsx";

export const SETUP_STEPS = ["Files", "Columns", "Rules", "Message", "Preview"];

export function StepList({ steps, current = 0 }: { steps: string[]; current?: number }): VNode {
  return (
    <ol class="steps" aria-label="Steps">
      {steps.map((step, index) => (
        <li key={step} aria-current={index === current ? "step" : undefined}>
          {step}
        </li>
      ))}
    </ol>
  );
}

export function Step({ title, lead, children }: { title: string; lead?: string; children: ComponentChildren }): VNode {
  return (
    <section class="stack" data-step>
      <div>
        <h2 tabindex={-1}>{title}</h2>
        {lead && <p class="hint">{lead}</p>}
      </div>
      {children}
    </section>
  );
}

/** The page's script fills it with the answer that `source` gives to the form, whenever the step changes. */
export function Loaded({ source }: { source: string }): VNode {
  return <div data-load={source} aria-live="polite" />;
}

export function StepButtons({ last }: { last: string }): VNode {
  return (
    <div class="row">
      <button type="button" data-move="-1" hidden>
        Back
      </button>
      <button type="button" data-move="1" class="primary" hidden>
        Next
      </button>
      <button type="submit" class="primary">
        {last}
      </button>
    </div>
  );
}

export function RosterFields({ patientsHint, isOngoing }: { patientsHint: string; isOngoing?: boolean }): VNode {
  const templates = `/templates/${isOngoing ? "panel-" : ""}`;
  const auto: [string, string] = ["", "Tell from the file"];
  return (
    <>
      <div class="columns">
        <FileField name="patients" label="Patients" hint={patientsHint} />
        <FileField
          name="providers"
          label="Providers"
          hint={`One row for each provider, with ${isOngoing ? "the limit of their panel" : "how many new patients they can take"}.`}
        />
      </div>
      <p class="hint">
        Excel, CSV and exports from your record system all work. To start from nothing, download a template for{" "}
        <a href={`${templates}patients.xlsx`}>patients</a> or for <a href={`${templates}providers.xlsx`}>providers</a>.
      </p>
      <details>
        <summary>More file options</summary>
        <div class="columns">
          <Field name="capacity" label="Places where the file gives none" type="number" min={0} />
          <Choice name="dateOrder" label="Date order" options={[auto, ["mdy", "Month first"], ["dmy", "Day first"]]} />
          <Choice name="decimal" label="Decimal mark" options={[auto, ["point", "Point"], ["comma", "Comma"]]} />
          <Field name="encoding" label="Encoding" hint="Only if accents look wrong. For example windows-1252." />
          <FileField name="scoring" label="Scoring file" hint="Rules and weights from your analyst." />
          <FileField name="quality" label="Quality file" hint="Your analyst's own scores for each pair." />
        </div>
      </details>
    </>
  );
}
