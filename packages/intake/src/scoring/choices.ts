import { headerKey } from "../headers.ts";
import { addToGroup } from "../maps.ts";
import { InputError, type Reading } from "../problems.ts";
import type { Choices, ClinicInput } from "../types.ts";
import { readScoring, type Scoring, scoringSchema } from "./settings.ts";

type Names = Partial<Record<string, string[]>>;

/** The settings of one reading. Choices count before the scoring file, and an earlier reading keeps its weights and rules. */
export async function settleScoring(
  { scoring: source, choices = {}, reading: earlier, ongoing }: ClinicInput,
  reading: Reading,
): Promise<Scoring> {
  const file = source ? await readScoring(source, reading) : scoringSchema.parse({});
  const kept = earlier?.scoring;
  const columnsOf = (roster: "patients" | "providers"): Names =>
    overlay(overlay(kept?.columns[roster] ?? {}, file.columns[roster]), byField(choices.columns?.[roster]));
  // A reading that an earlier release kept has no meanings.
  const meaningsOf = (roster: "patients" | "providers"): object => {
    const all: Scoring["meanings"][typeof roster] = {};
    for (const [header, values] of [kept, file, choices].flatMap((one) =>
      Object.entries(one?.meanings?.[roster] ?? {}),
    ))
      all[header] = { ...all[header], ...values };
    return all;
  };
  const result = scoringSchema.safeParse({
    ...(kept ?? {
      ...file,
      weights: { ...file.weights, ...choices.weights },
      rules: { ...file.rules, ...choices.rules },
    }),
    departing: file.departing,
    meanings: { patients: meaningsOf("patients"), providers: meaningsOf("providers") },
    hidden_rows: choices.hiddenRows ?? file.hidden_rows ?? (kept?.hidden_rows === "skip" ? "skip" : undefined),
    statuses: { ...kept?.statuses, ...file.statuses, ...choices.statuses },
    plans: { ...kept?.plans, ...file.plans, ...choices.plans },
    columns: { patients: columnsOf("patients"), providers: columnsOf("providers") },
  });
  if (result.success)
    return ongoing ? { ...result.data, rules: { ...result.data.rules, departing_provider: false } } : result.data;
  throw new InputError(
    result.error.issues.map(({ path, message }) => ({ file: "choices", message: `${path.join(".")} ${message}` })),
  );
}

function byField(fieldOf: NonNullable<Choices["columns"]>["patients"] = {}): Names {
  const headers = new Map<string, string[]>();
  for (const [header, choice] of Object.entries(fieldOf))
    addToGroup(headers, choice === "ignore" ? "ignored" : choice, header);
  return Object.fromEntries(headers);
}

/** A header belongs to the field that named it last. */
function overlay(under: Names, over: Names): Names {
  const taken = new Set(Object.values(over).flatMap((headers = []) => headers.map(headerKey)));
  const left = Object.entries(under).flatMap(([field, headers = []]) => {
    const rest = headers.filter((header) => !taken.has(headerKey(header)));
    return rest.length > 0 || headers.length === 0 ? [[field, rest] as const] : [];
  });
  const names: Names = Object.fromEntries(left);
  return { ...names, ...over, ignored: [...(names.ignored ?? []), ...(over.ignored ?? [])] };
}
