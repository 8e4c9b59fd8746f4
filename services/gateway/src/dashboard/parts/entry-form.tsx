/** A form with many fields comes back with what was typed, and with each fault beside its field. */
import { type Faults, FieldsError } from "@empanel/campaigns";
import type { VNode } from "preact";
import type { Fields } from "../../http/fields.ts";
import { InvalidError } from "../../http/problems.ts";
import { Check, type Options } from "./forms.tsx";
import { faultInWords } from "./plain-words.ts";

/** Any other error is passed on. */
export function faultsOf(error: unknown): Faults {
  if (error instanceof FieldsError) return error.faults;
  if (!(error instanceof InvalidError)) throw error;
  return Object.fromEntries(error.issues.map((issue) => [issue.path.join("."), faultInWords(issue)]));
}

export const statusOf = (error: unknown): number =>
  error instanceof FieldsError && error.code === "already-exists" ? 409 : 400;

/** `labels` has the form's fields. A fault of a part of one, such as `address.2`, goes under its label too. */
export function FaultList({ faults, labels }: { faults: Faults; labels: Record<string, string> }): VNode | null {
  const found = Object.entries(faults);
  if (found.length === 0) return null;
  return (
    <div class="notice bad" role="alert">
      <strong>Nothing was saved yet.</strong>
      <ul>
        {found.map(([field, fault]) => (
          <li key={field}>{`“${labels[field] ?? labels[field.split(".")[0]] ?? field}” ${fault}.`}</li>
        ))}
      </ul>
    </div>
  );
}

/** Boxes for a list. The values may be any text, so each is the end of its box's name. */
export function Checks({
  name,
  legend,
  options,
  values,
}: {
  name: string;
  legend: string;
  options: Options;
  values: Fields;
}): VNode {
  return (
    <fieldset>
      <legend>{legend}</legend>
      <div class="row">
        {options.map(([value, label]) => (
          <Check key={value} name={`${name}.${value}`} label={label} values={values} />
        ))}
      </div>
    </fieldset>
  );
}

export function checked(fields: Fields, name: string): string[] | undefined {
  const values = Object.keys(fields).flatMap((key) =>
    key.startsWith(`${name}.`) && fields[key] ? key.slice(name.length + 1) : [],
  );
  return values.length > 0 ? values : undefined;
}
