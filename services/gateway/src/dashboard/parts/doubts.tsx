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
  "no-provider-column": ["Does none of these patients have a provider?", "Yes, treat them all as new patients"],
  "provider-not-found": ["Have these providers left the practice?", "Yes, treat their patients as new patients"],
  "provider-ambiguous": [
    "Go ahead without knowing which provider these patients have?",
    "Yes, treat them as new patients",
  ],
  "capacity-or-limit": [
    "Can these providers take that many more patients?",
    "Yes, the capacity is on top of the patients whom they have",
  ],
  "no-departing-provider": ["May patients choose any provider in the file?", "Yes, none of them is leaving"],
  "departing-not-found": [
    "Is the doctor who is leaving really not in the list of providers?",
    "Yes, they are not in it under any name",
  ],
  "departing-offered": ["Are these providers staying?", "Yes, other patients may choose them"],
  "unknown-status": ["Are all of these still your patients?", "Yes, treat them as active and write to them"],
  "unread-column": [
    "Can these columns be left out?",
    "Yes, they do not say who has left, who may be written to or who may be offered",
  ],
  "hidden-rows": ["Do the hidden rows belong in the campaign?", "Yes, take them like all the others"],
  "one-id-two-names": ["Are the rows with one id all one person?", "Yes, only the name is written differently"],
  "ids-differ-by-zeros": ["Are these different people?", "Yes, the zeros are part of the id"],
  "other-person": ["Are these still the same people?", "Yes, replace their details with those in the file"],
  "shared-contact": ["Can these patients be reached in another way?", "Yes, go ahead without the shared address"],
  "uncertain-guardian": [
    "May each of these children get a link of their own?",
    "Yes, go ahead with no guardian for them",
  ],
  "not-a-person": ["Can these rows be left out?", "Yes, none of them is a provider"],
  "unchecked-rule": ["Go ahead although a rule cannot be checked for everyone?", "Yes, go ahead without those details"],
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
