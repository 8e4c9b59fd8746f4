/** What probably makes the result wrong, and the tick by which a manager goes ahead anyway. */
import type { Warning } from "@empanel/domain";
import type { VNode } from "preact";
import type { Fields } from "../../fields.ts";
import { HttpError } from "../../problems.ts";
import { Check } from "./forms.tsx";
import { pathOf } from "./layout.tsx";
import { plainWords } from "./plain-words.ts";

/** These cost nobody a suitable provider. Any other warning is serious. */
const MINOR = /^(ids-like-|large-household|providers-not-compared)/;

const isSerious = ({ code }: Warning): boolean => !MINOR.test(code);

export function Warnings({ warnings }: { warnings: readonly Warning[] }): VNode | null {
  if (warnings.length === 0) return null;
  return (
    <ul class="warnings" aria-label="Warnings">
      {warnings.map((warning) => {
        const { message, remedy, file, rows = [], campaignId } = warning;
        return (
          <li key={message} class={isSerious(warning) ? "notice warning" : "notice"}>
            <strong>{plainWords(message)}</strong> {remedy && plainWords(remedy)}
            {rows.length > 0 && (
              <span class="under">{`See ${file}, ${rows.length > 1 ? "rows" : "row"} ${rows.join(", ")}.`}</span>
            )}
            {campaignId && (
              <a class="under" href={pathOf({ id: campaignId }, "/new-cohort")}>
                Add these patients to that campaign instead
              </a>
            )}
          </li>
        );
      })}
    </ul>
  );
}

export function Acknowledge({ warnings }: { warnings: readonly Warning[] }): VNode | null {
  const count = warnings.filter(isSerious).length;
  if (count === 0) return null;
  return (
    <Check
      name="acknowledged"
      required
      label={`I have read ${count === 1 ? "this warning" : "these warnings"}, and want to go ahead`}
    />
  );
}

export function checkAcknowledged(warnings: readonly Warning[], { acknowledged }: Fields): void {
  if (acknowledged !== "true" && warnings.some(isSerious))
    throw new HttpError(409, "There is a warning that you have not acknowledged. Go back, read it, and tick the box.");
}
