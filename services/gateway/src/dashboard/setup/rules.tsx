/** The rules step: plain controls for rules and weights, beside what they come to. */

import { type Effect, sharedProviderWarnings } from "@empanel/campaigns";
import { counted, formats } from "@empanel/domain";
import type { RosterReading } from "@empanel/intake";
import type { VNode } from "preact";
import type { Gateway } from "../../gateway.ts";
import type { Fields } from "../../http/fields.ts";
import { inputOf, type Upload } from "../../http/uploads.ts";
import { Check, Field } from "../parts/forms.tsx";
import { Stat } from "../parts/layout.tsx";
import { Warnings } from "../parts/warnings.tsx";
import { RULES, WEIGHTS, withChoices } from "./choices.ts";
import { isOngoing, PanelsRead } from "./ongoing.tsx";

const { whole } = formats;
const SHORTFALLS_SHOWN = 5;

/** The controls' values: the usual ones, or those by which a draft was made. */
export function ruleFields(scoring?: RosterReading["scoring"]): Fields {
  const rules = Object.keys(RULES) as (keyof typeof RULES)[];
  const weights = Object.keys(WEIGHTS) as (keyof typeof WEIGHTS)[];
  const scale = scoring ? Math.min(1, 100 / Math.max(...Object.values(scoring.weights))) : 1;
  return Object.fromEntries([
    ["maxMiles", `${scoring?.rules.max_miles ?? ""}`],
    ["rule.language", `${scoring?.rules.language}`],
    ...rules.map((rule) => [`rule.${rule}`, `${scoring?.rules[rule] ?? true}`]),
    ...weights.map((name) => [`weight.${name}`, `${Math.round(scale * (scoring?.weights[name] ?? WEIGHTS[name][1]))}`]),
  ]);
}

export function RuleControls({ values }: { values: Fields }): VNode {
  return (
    <div class="card stack">
      <input type="hidden" name="hasRules" value="true" />
      <fieldset class="stack tight">
        <legend>Who may be offered</legend>
        {Object.entries(RULES).map(([rule, label]) =>
          rule === "departing_provider" && isOngoing(values) ? (
            <input key={rule} type="hidden" name={`rule.${rule}`} value="true" />
          ) : (
            <Check key={rule} name={`rule.${rule}`} label={label} values={values} />
          ),
        )}
        <Check
          name="rule.language"
          label="Only providers who speak the patient's language"
          hint="Wherever one may take them. It always holds for those whom the list marks as needing an interpreter."
          values={values}
        />
        <Field
          name="maxMiles"
          label="Greatest distance, in miles"
          hint="In a straight line. Leave it empty for no limit."
          type="number"
          min={0.1}
          step="any"
          values={values}
        />
      </fieldset>
      <fieldset class="stack tight">
        <legend>How much it matters that a provider…</legend>
        {Object.entries(WEIGHTS).map(([name, [label]]) => (
          <label key={name} class="slider">
            {label}
            <input type="range" name={`weight.${name}`} min={0} max={100} value={values[`weight.${name}`]} />
            <span class="number" aria-hidden="true">
              {values[`weight.${name}`]}
            </span>
          </label>
        ))}
      </fieldset>
    </div>
  );
}

const inMiles = (miles: number): string => (miles < 0.05 ? "Nearby" : `${miles.toFixed(1)} miles`);

function EffectCounts({ effect }: { effect: Effect }): VNode {
  const { patients, placed, providerIds, places, miles, language, households, leftOut, shortfalls } = effect;
  const gone = [
    leftOut.deceased && `${whole(leftOut.deceased)} who have died`,
    leftOut.inactive && `${whole(leftOut.inactive)} who have left`,
    leftOut["other-provider"] && `${whole(leftOut["other-provider"])} whose own provider is not leaving`,
  ];
  return (
    <>
      <div>
        <p class="headline">{`${whole(placed)} of ${counted(patients, "patient")} can be placed`}</p>
        <p class="hint">
          {`${counted(providerIds.length, "provider")} with ${counted(places, "place")}.`}
          {gone.some(Boolean) && ` Left out: ${gone.filter(Boolean).join(", and ")}.`}
        </p>
      </div>
      {placed < patients && (
        <div class="notice warning">
          <strong>{`${whole(patients - placed)} would have nobody.`}</strong>
          <ul>
            {shortfalls.slice(0, SHORTFALLS_SHOWN).map(({ message }) => (
              <li key={message}>{message}</li>
            ))}
          </ul>
        </div>
      )}
      <dl class="stats small">
        {miles && <Stat label="Typical distance" value={inMiles(miles.typical)} />}
        {miles && (
          <Stat label={miles.unknown ? "Longest known distance" : "Longest distance"} value={inMiles(miles.longest)} />
        )}
        {miles && miles.unknown > 0 && <Stat label="Distance not known" value={counted(miles.unknown, "patient")} />}
        {language && (
          <Stat
            label="Share a language"
            value={`${whole(language.shared)} of ${whole(language.wanted)}`}
            detail="who prefer one other than English"
          />
        )}
        {households && households.households > 0 && (
          <Stat label="Families together" value={`${whole(households.together)} of ${whole(households.households)}`} />
        )}
      </dl>
    </>
  );
}

export async function effectStep(gateway: Gateway, upload: Upload): Promise<VNode> {
  const input = inputOf(gateway, withChoices(upload));
  const read = await (input.ongoing ? gateway.threads.readClinic(input) : gateway.threads.effectOf(input));
  const shared = await sharedProviderWarnings(gateway, upload.fields.replaces ?? "", read.providerIds);
  return (
    <div class="card stack">
      <h3>{input.ongoing ? "The panels that were read" : "If everyone were placed today"}</h3>
      {"instance" in read ? <PanelsRead clinic={read} /> : <EffectCounts effect={read} />}
      <Warnings warnings={shared} />
    </div>
  );
}
