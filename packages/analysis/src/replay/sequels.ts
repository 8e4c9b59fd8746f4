/** Rows that mean something only together with the same patient's next one. */
import { isRequest, type LogRows, type ReadRow, type RowFacts } from "@empanel/intake";

const changesNothing = (facts?: RowFacts): boolean => facts?.kind === "view" || facts?.kind === "offer";

/** Whether the later row says what became of the request in the earlier one. */
function answers({ choices, facts }: ReadRow, request: ReadRow): boolean {
  const isSameKind = facts?.kind === "choice" || facts?.kind === request.facts?.kind;
  const logged = facts?.logged;
  const isRefusal = logged === "failed" || logged === "refused" || logged === "full";
  // A row with no status of its own has happened, unless the next one says that this very request came to nothing.
  const isDecided = request.facts?.logged ? isRefusal || logged === "done" : isRefusal && choices.length > 0;
  return isSameKind && isDecided && choices.every((id) => request.choices.includes(id));
}

function ends({ facts }: ReadRow): boolean {
  return facts?.kind === "cancellation" || facts?.kind === "withdrawal" || facts?.kind === "change";
}

/**
 * The rows that are to be decided as something else, by position. A request that is answered later is decided then, and
 * is null until then. One that is marked as taken back stands until then, if a later row says when that was.
 */
export function withSequels(rows: LogRows, order: number[]): Map<number, ReadRow | null> {
  const instead = new Map<number, ReadRow | null>();
  const open = new Map<string, number>();
  const hasOutcomes = rows.hasFacts && order.some((position) => rows.factsAt(position)?.logged);
  for (const position of hasOutcomes ? order : []) {
    const facts = rows.factsAt(position);
    const waits =
      facts?.logged === "pending" ||
      (isRequest(facts) && facts !== undefined && (!facts.logged || facts.logged === "undone"));
    if ((!waits && open.size === 0) || changesNothing(facts)) continue;
    const row = rows.at(position) as ReadRow;
    const before = open.get(row.patientId);
    if (waits) open.set(row.patientId, position);
    else open.delete(row.patientId);
    if (before === undefined) continue;
    const request = rows.at(before) as ReadRow & { facts: RowFacts };
    if (request.facts.logged === "undone") {
      if (ends(row)) instead.set(before, { ...request, facts: { ...request.facts, logged: "done" } });
    } else if (answers(row, request)) {
      const choices = row.choices.length > 0 ? row.choices : request.choices;
      const answered = { ...request.facts, logged: facts?.logged, given: facts?.given };
      instead.set(before, null).set(position, { ...row, choices, facts: answered });
    }
  }
  return instead;
}
