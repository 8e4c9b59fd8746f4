/**
 * A log with a row for each option that was shown, and a mark or a rank on what the patient picked. The row of the best
 * pick becomes the response, and the others are offers. A patient's rows need not stand together.
 */
import { LIMITS } from "@empanel/domain";
import type { LogRows, ReadRow, RowFacts } from "./log-rows.ts";

const OFFER: RowFacts = { kind: "offer" };

interface Menu {
  occasion?: string;
  shown: string[];
  picks: { position: number; rank: number; choices: string[]; facts?: RowFacts; time: string }[];
}

export interface OptionReader {
  /** Takes the row that was pushed last. Its rank is 0 if it was passed over. */
  add(row: ReadRow, rank: number, time: string, occasion?: string): void;
  finish(): void;
}

export function optionReader(rows: LogRows, isRank: boolean): OptionReader {
  /** Until some menu has two rows, a rank may be only where on the page the chosen one stood. */
  let alone: (ReadRow & { position: number })[] | undefined = isRank ? [] : undefined;
  const open = new Map<string, Menu>();

  function close({ shown, picks }: Menu): void {
    const [best] = picks.sort((a, b) => a.rank - b.rank);
    if (!best) return;
    // A row for "none of these" ends the ranking.
    const none = picks.findIndex(({ choices }) => choices.length === 0);
    const choices = picks.slice(0, none < 0 ? undefined : none).flatMap((pick) => pick.choices);
    // One row alone may be all that was logged of a longer menu.
    rows.amend(best.position, choices, { kind: "choice", ...best.facts, shown: shown.length > 1 ? shown : undefined });
  }

  return {
    add(row, rank, time, occasion): void {
      const { patientId, choices, facts } = row;
      const position = rows.length - 1;
      let menu = open.get(patientId);
      const isAnother = ({ shown, picks }: Menu): boolean =>
        choices.some((id) => shown.includes(id)) ||
        shown.length + choices.length > LIMITS.choices ||
        (rank > 0 && picks.some((pick) => pick.rank === rank && pick.time !== time));
      if (!menu || menu.occasion !== occasion || isAnother(menu)) {
        if (menu) close(menu);
        menu = { occasion, shown: [], picks: [] };
        open.set(patientId, menu);
      }
      if (menu.shown.length > 0) alone = undefined;
      if (rank === 0) alone?.push({ ...row, position });
      menu.shown.push(...choices);
      if (rank > 0)
        menu.picks.push({ position, rank, choices, facts: facts?.kind === "offer" ? undefined : facts, time });
      rows.amend(position, choices, OFFER);
    },
    finish(): void {
      for (const menu of open.values()) close(menu);
      for (const { position, choices, facts } of alone ?? [])
        rows.amend(position, choices, facts ?? { kind: "choice" });
    },
  };
}
