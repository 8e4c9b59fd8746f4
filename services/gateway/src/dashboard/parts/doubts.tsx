/** Each doubt about the files is put to the manager as a question, with a box that accepts it. */
import { type Doubt, isDoubt } from "@empanel/campaigns";
import type { Warning } from "@empanel/domain";
import type { VNode } from "preact";
import { WarningText } from "./warnings.tsx";

const ASKED: Record<Doubt, [question: string, answer: string]> = {
  "no-capacity": [
    "Do these providers really have room for only one patient each?",
    "Yes, go ahead with one place each",
  ],
  "partial-export": ["Is this everyone?", "Yes, go ahead with only those who are in the file"],
  "no-departing-provider": ["May patients choose any provider in the file?", "Yes, none of them is leaving"],
  "departing-not-found": [
    "Is the doctor who is leaving really not in the list of providers?",
    "Yes, they are not in it under any name",
  ],
  "departing-offered": ["Are these providers staying?", "Yes, other patients may choose them"],
  "unknown-status": ["Are all of these still your patients?", "Yes, treat them as active and write to them"],
  "ignored-column": ["Can this column be left out?", "Yes, it has no bearing on who may see whom"],
  "providers-in-running-campaign": [
    "Do these providers have room for the patients of both campaigns?",
    "Yes, the places here are on top of the others",
  ],
};

interface Props {
  doubts?: readonly string[];
  warnings: readonly Warning[];
  /** What the manager does if the answer is no. */
  otherwise: string;
}

export function Doubts({ doubts = [], warnings, otherwise }: Props): VNode {
  return (
    <>
      {doubts.filter(isDoubt).map((doubt) => (
        <fieldset key={doubt} class="notice warning stack tight">
          <legend>{ASKED[doubt][0]}</legend>
          {warnings
            .filter(({ code }) => code === doubt)
            .map((warning) => (
              <p key={warning.message}>
                <WarningText warning={warning} />
              </p>
            ))}
          <label class="check">
            <input type="checkbox" name="accept" value={doubt} required />
            <span>
              {ASKED[doubt][1]}
              <span class="hint under">{otherwise}</span>
            </span>
          </label>
        </fieldset>
      ))}
    </>
  );
}
