import { z } from "zod";
import type { Source } from "../files/bytes.ts";
import { isObject } from "../files/json.ts";
import { readSettings } from "../files/settings.ts";
import { headerKey } from "../headers.ts";
import { LOG_MEANINGS } from "../history/log-words.ts";
import type { Reading } from "../problems.ts";
import { PATIENT_FIELDS } from "../rosters/patients/fields.ts";
import { PROVIDER_FIELDS } from "../rosters/providers/fields.ts";
import { isRaceOrEthnicity } from "../rosters/spellings.ts";

const NEVER_SCORED = "race and ethnicity are never scored";

/** An object whose keys may be in any case or spacing, and that names the keys it has when it meets another. */
function section<Shape extends z.ZodRawShape>(shape: Shape) {
  const keys = Object.keys(shape);
  const spell = (key: string): string => keys.find((known) => headerKey(known) === headerKey(key)) ?? key;
  const strict = z.strictObject(shape, {
    error: (issue) => {
      if (issue.code !== "unrecognized_keys") return `must hold some of ${keys.join(", ")}`;
      if (issue.keys.some(isRaceOrEthnicity)) return NEVER_SCORED;
      return `has no setting ${issue.keys.join(" or ")}; it has ${keys.join(", ")}`;
    },
  });
  return z
    .preprocess(
      (value) =>
        isObject(value)
          ? Object.fromEntries(Object.entries(value).map(([key, item]) => [spell(key), item]))
          : (value ?? {}),
      strict,
    )
    .prefault({});
}

/** YAML leaves a number in quotes as text. */
function unquoted(value: unknown): unknown {
  return typeof value === "string" && /^\d+(\.\d+)?$/.test(value) ? Number(value) : value;
}

const weight = z.preprocess(unquoted, z.number("must be a number from 0 to 1,000,000").min(0).max(1e6));
const miles = z.preprocess(unquoted, z.number("must be a number of miles above 0").positive());
const rule = z.union([z.boolean(), z.stringbool()], "must be true or false").default(true);
const names = z.preprocess(
  (value) =>
    [value ?? []]
      .flat()
      .filter((name) => name !== false)
      .map((name) => (typeof name === "number" ? String(name) : name)),
  z.array(z.string("must be a name or a list of names")),
);

const status = z.preprocess(
  (value) => (typeof value === "string" ? value.toLowerCase() : value),
  z.enum(["active", "inactive", "deceased"], "must be active, inactive or deceased"),
);

/** YAML reads a key with nothing under it as null. */
function mapping<Value extends z.ZodType>(value: Value, error: string) {
  return z.preprocess((given) => given ?? {}, z.record(z.string(), value, error)).default({});
}

function columnsOf<Field extends string>(spellings: Record<Field, string>) {
  const headers = names.refine((all) => !all.some(isRaceOrEthnicity), NEVER_SCORED).optional();
  const fields = Object.fromEntries(Object.keys(spellings).map((field) => [field, headers]));
  return section({ ...(fields as Record<Field, typeof headers>), ignored: names.optional() });
}

/** What a value of a column that Empanel cannot read may say of its row. */
export const MEANINGS = {
  patients: ["nothing", "left", "died", "no-contact", "no-email", "no-text", "no-call", "no-letter", "no-guardian"],
  providers: ["nothing", "not-offered"],
} as const;
export type Meaning = (typeof MEANINGS)[keyof typeof MEANINGS][number];

function meaningsOf(allowed: readonly Meaning[]) {
  const meaning = z.enum(allowed, `must be one of ${allowed.join(", ")}`);
  return mapping(mapping(meaning, "must give a meaning for each value"), "must give the values of each column");
}

/** What a column of a response log is, or else what its words mean. */
const logColumn = z.union(
  [z.enum(["ignore", "chosen", "rank"]), z.record(z.string(), z.enum(LOG_MEANINGS))],
  `must be ignore, chosen or rank, or give for each word one of ${LOG_MEANINGS.join(", ")}`,
);

export const scoringSchema = section({
  weights: section({
    distance: weight.default(35),
    language: weight.default(25),
    needs: weight.default(15),
    relationship: weight.default(15),
    gender: weight.default(10),
  }),
  /** How much of a choice is the patient's own taste. A plan takes it unless it is given another. */
  temperature: z.preprocess(unquoted, z.number("must be a number from 0 up").min(0).max(1e9)).optional(),
  rules: section({
    open_panel: rule,
    departing_provider: rule,
    insurance: rule,
    age: rule,
    primary_care: rule,
    /** Unless it is set, it holds for those who need an interpreter. */
    language: rule.unwrap().optional(),
    max_miles: miles.nullish(),
    /** How much farther than a patient's nearest provider another may be, where no greatest distance is set. */
    extra_miles: z.union([miles, z.literal(false)], "must be a number of miles above 0, or false").default(50),
  }),
  /** The ids or names of providers who are leaving. */
  departing: names.default([]),
  statuses: mapping(status, "must give a meaning for each status"),
  /** For the name of a plan in either roster, the plans that it stands for. */
  plans: mapping(names, "must give another name for each plan"),
  meanings: section({ patients: meaningsOf(MEANINGS.patients), providers: meaningsOf(MEANINGS.providers) }),
  hidden_rows: z.enum(["read", "skip"], "must be read or skip").optional(),
  /** The distance at which the distance term has fallen to a half. */
  half_score_miles: miles.default(10),
  /** For a need, the specialties that meet it beyond the built-in ones. */
  needs: mapping(names, "must give a list of specialties for each need"),
  columns: section({ patients: columnsOf(PATIENT_FIELDS.spellings), providers: columnsOf(PROVIDER_FIELDS.spellings) }),
  log: z.record(z.string(), logColumn, "must name columns of the log").optional(),
});

export type Scoring = z.infer<typeof scoringSchema>;

export function readScoring(source: Source, reading: Reading): Promise<Scoring> {
  return readSettings(
    source,
    scoringSchema,
    reading,
    ({ path, message }) => `${path.join(".") || "the file"}${message === NEVER_SCORED ? ":" : ""} ${message}`,
  );
}
