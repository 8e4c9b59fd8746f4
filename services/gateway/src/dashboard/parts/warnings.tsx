/** What probably makes the result wrong. */
import type { Warning } from "@empanel/domain";
import type { VNode } from "preact";
import { pathOf } from "./layout.tsx";
import { plainWords } from "./plain-words.ts";

/** These cost nobody a suitable provider. Any other warning is serious. */
const MINOR = /^(ids-like-|quiet-hours|large-household|providers-not-compared)/;

export const isSerious = ({ code }: Warning): boolean => !MINOR.test(code);

export function WarningText({ warning }: { warning: Warning }): VNode {
  const { message, remedy, file, rows = [], campaignId } = warning;
  return (
    <>
      <strong>{plainWords(message)}</strong> {remedy && plainWords(remedy)}
      {rows.length > 0 && (
        <span class="under">{`See ${file}, ${rows.length > 1 ? "rows" : "row"} ${rows.join(", ")}.`}</span>
      )}
      {campaignId && (
        <a class="under" href={pathOf({ id: campaignId }, "/new-cohort")}>
          Add these patients to that campaign instead
        </a>
      )}
    </>
  );
}

export function Warnings({ warnings }: { warnings: readonly Warning[] }): VNode | null {
  if (warnings.length === 0) return null;
  return (
    <ul class="warnings" aria-label="Warnings">
      {warnings.map((warning) => (
        <li key={warning.message} class={isSerious(warning) ? "notice warning" : "notice"}>
          <WarningText warning={warning} />
        </li>
      ))}
    </ul>
  );
}
