/** What a manager reads and ticks before files take effect. It goes inside the form. */
import type { Warning } from "@empanel/domain";
import type { VNode } from "preact";
import type { Fields } from "../../http/fields.ts";
import { HttpError } from "../../http/problems.ts";
import { Doubts } from "./doubts.tsx";
import { Check } from "./forms.tsx";
import { isSerious, Warnings } from "./warnings.tsx";

interface Remarks {
  warnings: readonly Warning[];
  doubts?: readonly string[];
}

const besideDoubts = ({ warnings, doubts }: Remarks): Warning[] =>
  warnings.filter(({ code }) => !doubts?.includes(code));

/** Who cannot be placed has a part of the page to itself. */
export function GoAhead({ otherwise, ...remarks }: Remarks & { otherwise: string }): VNode {
  const others = besideDoubts(remarks);
  const count = others.filter(isSerious).length;
  return (
    <>
      <Doubts {...remarks} otherwise={otherwise} />
      <Warnings warnings={others.filter(({ code }) => code !== "cannot-place")} />
      {count > 0 && (
        <Check
          name="acknowledged"
          required
          label={`I have read ${count === 1 ? "this warning" : "these warnings"}, and want to go ahead`}
        />
      )}
    </>
  );
}

export function checkAcknowledged(remarks: Remarks, { acknowledged }: Fields): void {
  if (acknowledged !== "true" && besideDoubts(remarks).some(isSerious))
    throw new HttpError(409, "There is a warning that you have not acknowledged. Go back, read it, and tick the box.");
}
