/** Writes a scoring file. */
import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import type { Source } from "../files/bytes.ts";
import { readSettings } from "../files/settings.ts";
import { headerKey } from "../headers.ts";
import { type Scoring, scoringSchema } from "../scoring/settings.ts";

const SECTIONS = ["rules", "meanings", "columns", "patients", "providers"];

/** Only what differs from the defaults. */
function changedIn(settings: object, defaults: object): object {
  const changed = Object.entries(settings).flatMap(([name, value]) => {
    const usual = name === "ignored" ? [] : Object(defaults)[name];
    if (isDeepStrictEqual(value, usual)) return [];
    if (!SECTIONS.includes(name)) return [[name, value]];
    const inner = changedIn(value, usual);
    return Object.keys(inner).length > 0 ? [[name, inner]] : [];
  });
  return Object.fromEntries(changed);
}

/** The settings of a user's file, or else those that a campaign remembers, with other weights and another temperature. */
export async function scoringText(
  base: { file: Source } | { kept: Scoring },
  learned: Pick<Scoring, "weights" | "temperature">,
  format: "json" | "yaml",
): Promise<string> {
  const before =
    "file" in base
      ? await readSettings(base.file, z.looseObject({}).nullable())
      : changedIn(base.kept, scoringSchema.parse({}));
  const others = Object.entries(before ?? {}).filter(([name]) => !(headerKey(name) in learned));
  const settings = { ...learned, ...Object.fromEntries(others) };
  return format === "json"
    ? `${JSON.stringify(settings, null, 2)}\n`
    : (await import("yaml")).default.stringify(settings);
}
