/** Forms and their fields. */
import { randomUUID } from "node:crypto";
import type { Premise } from "@empanel/domain";
import { parseMoment } from "@empanel/intake";
import type { ComponentChildren, VNode } from "preact";
import { useContext } from "preact/hooks";
import type { Fields } from "../../http/fields.ts";
import { useMay, Viewer } from "../session.tsx";

interface FormProps {
  action: string;
  class?: string;
  takesFiles?: boolean;
  /** What the page's script asks before it sends the form. */
  confirm?: string;
  values?: Fields;
  /** What the page shows that bears on the action. If that changes before the form is sent, nothing happens. */
  shows?: Premise[];
  children: ComponentChildren;
}

/** The nonce makes a form that is sent twice one action. A viewer who may not send it does not see it. */
export function Form({ action, takesFiles, confirm, values, shows, children, ...rest }: FormProps): VNode | null {
  const hidden = {
    formToken: useContext(Viewer)?.formToken,
    nonce: randomUUID(),
    shows: shows && JSON.stringify(shows),
    ...values,
  };
  if (!useMay()("POST", action)) return null;
  return (
    <form
      method="post"
      action={action}
      enctype={takesFiles ? "multipart/form-data" : undefined}
      data-confirm={confirm}
      {...rest}
    >
      {Object.entries(hidden).map(
        ([name, value]) => value !== undefined && <input key={name} type="hidden" name={name} value={value} />,
      )}
      {children}
    </form>
  );
}

/** A form that is only a button. */
export function ActionButton({ children, class: look, ...form }: Omit<FormProps, "takesFiles">): VNode {
  return (
    <Form {...form}>
      <button type="submit" class={look}>
        {children}
      </button>
    </Form>
  );
}

interface Labeled {
  name: string;
  label: string;
  hint?: string;
  values?: Fields;
  required?: boolean;
  /** What is wrong with the value that was sent. */
  fault?: string;
}

function Remarks({ hint, fault }: Pick<Labeled, "hint" | "fault">): VNode {
  return (
    <>
      {fault && <span class="hint fault">{`This ${fault}.`}</span>}
      {hint && <span class="hint">{hint}</span>}
    </>
  );
}

interface FieldProps extends Labeled {
  type?: "text" | "number" | "tel" | "email" | "date";
  min?: number | string;
  max?: number | string;
  maxLength?: number;
  step?: string;
  autofocus?: boolean;
  autocomplete?: "off";
  inputMode?: "email";
}

export function Field({ label, hint, values, fault, ...input }: FieldProps): VNode {
  return (
    <label>
      {label}
      <input value={values?.[input.name]} aria-invalid={fault ? true : undefined} {...(input as { name: string })} />
      <Remarks hint={hint} fault={fault} />
    </label>
  );
}

export function LongField({
  label,
  hint,
  values,
  fault,
  ...input
}: Labeled & { maxLength: number; rows?: number }): VNode {
  return (
    <label>
      {label}
      <textarea rows={4} {...input}>
        {values?.[input.name]}
      </textarea>
      <Remarks hint={hint} fault={fault} />
    </label>
  );
}

export type Options = [value: string, label: string][];

export function Select({
  name,
  options,
  value,
  label,
}: {
  name: string;
  options: Options;
  value?: string;
  label?: string;
}): VNode {
  return (
    <select name={name} aria-label={label}>
      {options.map(([option, text]) => (
        <option key={option} value={option} selected={option === value}>
          {text}
        </option>
      ))}
    </select>
  );
}

export function Choice({ name, label, hint, fault, options, values }: Labeled & { options: Options }): VNode {
  return (
    // biome-ignore lint/a11y/noLabelWithoutControl: Select is the control.
    <label>
      {label}
      <Select name={name} options={options} value={values?.[name]} />
      <Remarks hint={hint} fault={fault} />
    </label>
  );
}

export function Check({ name, label, hint, values, required }: Labeled): VNode {
  return (
    <label class="check">
      <input type="checkbox" name={name} value="true" checked={values?.[name] === "true"} required={required} />
      <span>
        {label}
        {hint && <span class="hint under">{hint}</span>}
      </span>
    </label>
  );
}

export function FileField({ name, label, hint }: Labeled): VNode {
  return (
    <label>
      {label}
      <input type="file" name={name} multiple={name === "patients" || name === "providers"} />
      <span class="hint">{hint}</span>
    </label>
  );
}

/** The page's script fills in the browser's time zone, and shows the `current` deadline in it. */
export function DeadlineField({
  current,
  hint = "Leave it empty for none.",
}: {
  current?: string;
  hint?: string;
}): VNode {
  return (
    <label>
      Deadline
      <input type="datetime-local" name="deadline" data-moment={current} />
      <span class="hint">{hint}</span>
      <input type="hidden" name="browserZone" />
    </label>
  );
}

/** A browser sends a deadline as local time. Without its zone the time is read in the server's. */
export function withDeadline(fields: Fields): Fields {
  if (!fields.deadline) return fields;
  const timeZone = fields.browserZone || fields.timeZone || Intl.DateTimeFormat().resolvedOptions().timeZone;
  const deadline = new Date(parseMoment(`${fields.deadline}`, { timeZone, name: "Deadline" })).toISOString();
  return { ...fields, deadline };
}

export function asFields(values: object = {}): Fields {
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [name, `${value ?? ""}`]));
}
