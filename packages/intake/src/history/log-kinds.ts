/** Reads what each row of a log is, and what the system that wrote it made of it. */
import { parseStamp } from "../cells/dates.ts";
import { ownCopy } from "../cells/ids.ts";
import { isBlank, parseFlag } from "../cells/words.ts";
import type { Row } from "../files/rows.ts";
import { headerKey } from "../headers.ts";
import { InputError, listed, quote, type Reading } from "../problems.ts";
import { mostly } from "../rosters/layout.ts";
import type { Scoring } from "../scoring/settings.ts";
import type { RowFacts } from "./log-rows.ts";
import { LOG_MEANINGS, type LogMeaning, type Said, saidBy, saidIn } from "./log-words.ts";

const KIND_HEADER =
  /^((event|action|activity|transaction|txn|request|record|row|entry|log)(type|kind|name|code)?|changetype|type|kind|operation|op|verb)$/;
const STATUS_HEADER =
  /^(event|action|request|response|selection|choice|transaction|assignment|match|booking|change|http|final)?(status|outcome|result|disposition|decision)(code)?$|^(request|selection|choice)state$/;
const OTHER_SUBJECT =
  /reason|comment|note|mail|sms|letter|message|call|source|channel|visit|appointment|insur|consent|pay|verif/;
const TAKEN_BACK: Said = { kind: "cancellation" };
/** Reading stops once so many different words are unknown. */
const MOST_UNKNOWN = 20;

export type LogSettings = NonNullable<Scoring["log"]>;

/** A `mark` is a column such as `cancelled_at` or `success`, whose header has the word and whose cells say if it holds. */
export interface WordColumn {
  at: number;
  role: "kind" | "status" | "mark";
}

export function settingFor(settings: LogSettings, header: string): LogSettings[string] | undefined {
  return Object.entries(settings).find(([name]) => headerKey(name) === headerKey(header))?.[1];
}

function markIn(header: string): LogMeaning | undefined {
  const { kind, outcome } =
    saidIn(header.replace(/^date[\s_]*|([\s_]*(date|time(stamp)?|flag)|[\s_](at|on)|At)$/i, "")) ?? {};
  if (kind) return !outcome && (kind === "cancellation" || kind === "withdrawal") ? kind : undefined;
  return outcome === "pending" ? undefined : outcome;
}

export function roleOf(header: string, samples: string[], settings: LogSettings): WordColumn["role"] | undefined {
  const key = headerKey(header);
  if (KIND_HEADER.test(key)) return "kind";
  if (STATUS_HEADER.test(key)) return "status";
  const mark = markIn(header);
  const isFlag = (text: string): boolean => parseFlag(text) !== undefined;
  const isDated = mark === "cancellation" || mark === "withdrawal";
  if (mark && (samples.length === 0 || mostly(samples, (text) => isFlag(text) || (isDated && parseStamp(text)))))
    return "mark";
  const mapped = settingFor(settings, header);
  const said = typeof mapped === "object" ? Object.values(mapped).map((one) => saidBy([one])) : [];
  if (said.length > 0) return said.some(({ outcome }) => outcome) ? "status" : "kind";
  if (key === "state") return samples.some(saidIn) ? "status" : undefined;
  if (OTHER_SUBJECT.test(key) || !mostly(samples, saidIn)) return undefined;
  // Under any other header the words must include one for a choice, or for its success.
  const all = samples.flatMap((text) => (/^(active|completed?|ok)$/i.test(text) ? [] : (saidIn(text) ?? [])));
  if (!all.some(({ kind, outcome }) => kind === "choice" || outcome === "done")) return undefined;
  return all.some(({ outcome }) => outcome) ? "status" : "kind";
}

/** A status is about the row's request, so `cancelled` there says that the request was taken back. */
function joined(kinds: Said[], statuses: Said[]): RowFacts {
  const meaningsOf = (some: Said[]): LogMeaning[] =>
    some.flatMap(({ kind, outcome }) => [kind ?? "nothing", outcome ?? "nothing"]);
  const [row, status] = [saidBy(meaningsOf(kinds)), saidBy(meaningsOf(statuses))];
  const isRequest =
    row.kind === "choice" || row.kind === "change" || row.kind === "placing" || (!row.kind && row.outcome);
  const [kind = "choice", outcome] = [row.kind, status.outcome ?? row.outcome];
  const hasFailed = outcome === "failed" || outcome === "refused" || outcome === "full";
  if (!status.kind || (row.kind && !isRequest)) return { kind, logged: outcome };
  if (status.kind === "cancellation" || (isRequest && status.kind === "withdrawal"))
    return { kind, logged: hasFailed ? outcome : "undone" };
  if (!isRequest || status.kind === "view" || status.kind === "offer") return { kind: status.kind, logged: outcome };
  return { kind, logged: status.outcome ?? (status.kind === "decline" ? "refused" : "done") };
}

export interface KindReader {
  /** Rows that say the same share one answer. */
  read(row: Row, namesProvider: boolean): RowFacts;
  /** Refuses the file if a word was unknown, and otherwise notes how each was read. */
  finish(): void;
}

/** A tree with a level for each column, so that a row is looked up without joining its cells. */
interface Branch {
  next: Map<Said, Branch>;
  facts?: RowFacts;
}

export function kindReader(
  { file, header }: { file: string; header: string[] },
  columns: WordColumn[],
  settings: LogSettings,
  reading: Reading,
): KindReader {
  const words = columns.map(() => new Map<string, Said>());
  const unknown: { row: number; column: string; text: string }[] = [];
  const answers: Branch = { next: new Map() };

  function meaningOf({ at, role }: WordColumn, text: string): Said | undefined {
    const mapped = Object.entries(settingFor(settings, header[at]) ?? {});
    const [, meaning] = mapped.find(([word]) => word.toLowerCase() === text.toLowerCase()) ?? [];
    if (meaning) return saidBy([meaning as LogMeaning]);
    if (isBlank(text) && !/^declined/i.test(text)) return {};
    if (role !== "mark") return role === "status" && /^open$/i.test(text) ? { outcome: "pending" } : saidIn(text);
    const [mark = "nothing", holds] = [markIn(header[at]), parseFlag(text)];
    return holds === undefined ? undefined : saidBy(holds ? [mark] : mark === "done" ? ["failed"] : []);
  }

  function saidAt(column: number, { number: row, cells }: Row, namesProvider: boolean): Said {
    const { at, role } = columns[column];
    // The time in a mark becomes a row of its own.
    const text = role === "mark" && parseStamp(cells[at] ?? "") ? "" : (cells[at] ?? "");
    // As the status of a request, it is the request that was withdrawn and not the patient.
    if (role === "status" && namesProvider && /^withdrawn$/i.test(text)) return TAKEN_BACK;
    const known = words[column].get(text);
    if (known) return known;
    const said = meaningOf(columns[column], text);
    if (!said && unknown.push({ row, column: header[at], text }) === MOST_UNKNOWN) refuseUnknown();
    const word = said ?? {};
    words[column].set(ownCopy(text), word);
    return word;
  }

  function refuseUnknown(): never {
    const lines = [...new Set(unknown.map(({ column }) => column))].flatMap((column) => [
      `  ${JSON.stringify(column)}:`,
      ...unknown.flatMap((one) => (one.column === column ? `    ${JSON.stringify(one.text)}: MEANING` : [])),
    ]);
    throw new InputError(
      unknown.map(({ row, column, text }) => ({ file, row, column, message: `the word ${quote(text)} is not known` })),
      [
        "To say what it means, put these lines in a file, and give that as the scoring file (--scoring).",
        "log:",
        ...lines,
        `# MEANING is one of ${LOG_MEANINGS.join(", ")}.`,
        `# If the column says nothing of what happened, write ${JSON.stringify(unknown[0].column)}: ignore`,
      ].join("\n"),
    );
  }

  return {
    read(row, namesProvider): RowFacts {
      let branch = answers;
      for (let column = 0; column < columns.length; column++) {
        const said = saidAt(column, row, namesProvider);
        const next = branch.next.get(said) ?? { next: new Map() };
        if (!branch.next.has(said)) branch.next.set(said, next);
        branch = next;
      }
      const saidAs = (isKind: boolean): Said[] =>
        columns.flatMap(({ role }, column) => ((role === "kind") === isKind ? saidAt(column, row, namesProvider) : []));
      branch.facts ??= joined(saidAs(true), saidAs(false));
      return branch.facts;
    },
    finish(): void {
      if (unknown.length > 0) refuseUnknown();
      for (const [column, { at }] of columns.entries()) {
        const read = [...words[column]].flatMap(([text, said]) => {
          const meaning = [said.kind, said.outcome].filter(Boolean).join(", ");
          return meaning ? `${quote(text)} (${meaning})` : [];
        });
        if (read.length > 0) reading.notes.push(`${file}: the column ${quote(header[at])} has ${listed(read, 20)}.`);
      }
    },
  };
}

/** The kind of row that a time in this mark stands for. */
export const datedKindOf = (header: string): Said["kind"] => saidBy([markIn(header) ?? "nothing"]).kind;
