/** The settings of a plan, which a manager may leave alone. */
import { POLICIES } from "@empanel/domain";
import type { ComponentChildren, VNode } from "preact";
import type { Fields } from "../../http/fields.ts";
import { Check, Choice, Field, type Options } from "../parts/forms.tsx";

const NUMBERS: [name: string, label: string, hint: string][] = [
  ["responseRate", "Share expected to answer", "From 0 to 1."],
  ["menuSize", "Most providers on a menu", ""],
  ["minMenuSize", "Fewest providers on a menu", "1 gives everyone an offer."],
  ["togetherness", "Togetherness", "The quality that one more member with the family's provider is worth."],
  ["matchWeight", "Match weight", "Higher trades quality for more matches."],
  ["balance", "Balance", "Higher evens out workloads."],
  ["temperature", "Personal taste", "How much of a choice the weights do not explain."],
];

export function Advanced({
  values,
  isOngoing,
  children,
}: {
  values: Fields;
  isOngoing?: boolean;
  children?: ComponentChildren;
}): VNode {
  return (
    <details>
      <summary>Advanced</summary>
      <div class="stack">
        {!isOngoing && (
          <>
            <input type="hidden" name="hasSwitches" value="true" />
            <Check
              name="placeEveryone"
              label="Place everyone"
              hint="Keeps a place for those who do not answer."
              values={values}
            />
          </>
        )}
        {children}
        <div class="columns">
          {!isOngoing && (
            <Choice
              name="policy"
              label="Menus"
              hint="Live menus are chosen when the patient looks, from the places left."
              values={values.liveMenus === "true" ? {} : values}
              options={[["", "Live"], ...POLICIES.map((policy): Options[number] => [policy, `Fixed: ${policy}`])]}
            />
          )}
          {NUMBERS.map(([name, label, hint]) => (
            <Field key={name} name={name} label={label} hint={hint} type="number" min={0} step="any" values={values} />
          ))}
        </div>
      </div>
    </details>
  );
}

/** A box that is not ticked sends nothing, which would leave a setting as it was. */
export function withSwitches(fields: Fields): Fields {
  return fields.hasSwitches ? { placeEveryone: "false", liveMenus: `${!fields.policy}`, ...fields } : fields;
}
