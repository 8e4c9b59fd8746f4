/** The fields that several forms share. */
import { type PlanSettings, POLICIES } from "@empanel/domain";
import type { VNode } from "preact";
import type { Fields } from "../uploads.ts";

interface FieldProps {
  name: string;
  label: string;
  hint?: string;
  values?: Fields;
  type?: "text" | "number" | "datetime-local";
  required?: boolean;
  min?: number;
  max?: number;
  step?: string;
}

export function Field({ label, hint, values, ...input }: FieldProps): VNode {
  return (
    <label>
      {label}
      <input value={values?.[input.name]} {...(input as { name: string })} />
      {hint && <span class="hint">{hint}</span>}
    </label>
  );
}

export function Choice({
  name,
  label,
  options,
  values,
}: FieldProps & { options: [value: string, label: string][] }): VNode {
  return (
    <label>
      {label}
      <select name={name}>
        {options.map(([value, text]) => (
          <option key={value} value={value} selected={values?.[name] === value}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}

export function Check({ name, label, values }: FieldProps): VNode {
  return (
    <label class="check">
      <input type="checkbox" name={name} value="true" checked={values?.[name] === "true"} />
      {label}
    </label>
  );
}

function FileField({ name, label, hint }: FieldProps): VNode {
  return (
    <label>
      {label}
      <input type="file" name={name} multiple={name === "patients" || name === "providers"} />
      <span class="hint">{hint}</span>
    </label>
  );
}

export function RosterFields(): VNode {
  return (
    <div class="columns">
      <FileField
        name="patients"
        label="Patients"
        hint="A spreadsheet, CSV, JSON or FHIR export, with an id for each patient."
      />
      <FileField name="providers" label="Providers" hint="With an id and a capacity for each provider." />
    </div>
  );
}

export function ReadingFields({ values }: { values?: Fields }): VNode {
  const auto: [string, string] = ["", "Tell from the file"];
  return (
    <div class="columns">
      <FileField name="scoring" label="Scoring file" hint="Changes weights, rules and column names." />
      <FileField name="quality" label="Quality file" hint="Your own scores, in place of scoring the rosters." />
      <Field name="capacity" label="Capacity where the file gives none" type="number" min={0} values={values} />
      <Choice
        name="dateOrder"
        label="Date order"
        values={values}
        options={[auto, ["mdy", "Month first"], ["dmy", "Day first"]]}
      />
      <Choice
        name="decimal"
        label="Decimal mark"
        values={values}
        options={[auto, ["point", "Point"], ["comma", "Comma"]]}
      />
      <Field name="encoding" label="Encoding, such as windows-1252" values={values} />
    </div>
  );
}

/** The page's script fills in the browser's time zone. Without it the time is read in the server's. */
export function DeadlineField({ values }: { values?: Fields }): VNode {
  return (
    <>
      <Field name="deadline" label="Deadline" type="datetime-local" hint="Leave it empty for none." values={values} />
      <input type="hidden" name="timeZone" />
    </>
  );
}

export function settingsAsFields(settings: Partial<PlanSettings> = {}): Fields {
  return Object.fromEntries(Object.entries(settings).map(([name, value]) => [name, `${value ?? ""}`]));
}

export function RoundFields({ values }: { values: Fields }): VNode {
  return (
    <>
      <div class="columns">
        <Field
          name="responseRate"
          label="Expected response rate"
          hint="From 0 to 1."
          type="number"
          min={0}
          max={1}
          step="any"
          values={values}
        />
        <Field name="menuSize" label="Most providers on a menu" type="number" min={1} values={values} />
        <DeadlineField values={values} />
      </div>
      <Check name="hold" label="Hold the menus as a draft, so that I can see the forecast first" values={values} />
      <details>
        <summary>More planning options</summary>
        <div class="columns">
          <Choice name="policy" label="Policy" values={values} options={POLICIES.map((policy) => [policy, policy])} />
          <Field
            name="minMenuSize"
            label="Fewest providers on a menu"
            hint="1 gives everyone an offer."
            type="number"
            min={0}
            values={values}
          />
          <Field
            name="matchWeight"
            label="Match weight"
            hint="Higher trades quality for more matches."
            type="number"
            min={0}
            step="any"
            values={values}
          />
          <Field
            name="balance"
            label="Balance"
            hint="Higher evens out workloads."
            type="number"
            min={0}
            step="any"
            values={values}
          />
        </div>
      </details>
    </>
  );
}
