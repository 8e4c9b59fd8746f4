import { z } from "zod";
import ar from "../catalogs/ar.json" with { type: "json" };
import en from "../catalogs/en.json" with { type: "json" };
import es from "../catalogs/es.json" with { type: "json" };
import vi from "../catalogs/vi.json" with { type: "json" };
import zh from "../catalogs/zh.json" with { type: "json" };

export type TextName = keyof typeof en.texts;

/** Any text may use these, beside the blanks that its English has. */
const COMMON_BLANKS = ["clinic", "phone"];
export const BLANK = /\{(\w+)\}/g;

const blanksIn = (text: string): string[] => Array.from(text.matchAll(BLANK), ([, name]) => name);

/** What a mail or a text message says may greet the patient anywhere. */
const mayGreet = (name: string): boolean =>
  /^(invitations|reminders|results)|(Invitations|Reminders|Results)/.test(name);

/** Why a text cannot stand in for the catalog's. */
export function faultOfText(name: string, text: string): string | undefined {
  if (!Object.hasOwn(en.texts, name)) return "is no text of the catalog";
  const allowed = [...blanksIn(en.texts[name as TextName]), ...COMMON_BLANKS, ...(mayGreet(name) ? ["name"] : [])];
  if (/resultsBody$/i.test(name) && text && !blanksIn(text).includes("provider"))
    return "must have {provider}, to say who it is";
  const unknown = blanksIn(text).find((blank) => !allowed.includes(blank));
  return (
    unknown && `has {${unknown}}, and may have only ${[...new Set(allowed)].map((blank) => `{${blank}}`).join(", ")}`
  );
}

export const textsSchema = z.record(z.string(), z.string().max(2000)).superRefine((texts, context) => {
  for (const [name, text] of Object.entries(texts)) {
    const message = faultOfText(name, text);
    if (message) context.addIssue({ code: "custom", path: [name], message });
  }
});

export const catalogSchema = z.strictObject({
  /** The language's name for itself. */
  name: z.string().min(1).max(60),
  direction: z.enum(["ltr", "rtl"]).default("ltr"),
  /** Such a language is off until staff turn it on, and its pages say what it is. */
  machineTranslated: z.boolean().default(false),
  texts: textsSchema,
});
export type Catalog = z.infer<typeof catalogSchema>;

/** By the language's code. */
export type Catalogs = ReadonlyMap<string, Catalog>;

export const BUILT_IN: Catalogs = new Map(Object.entries({ en, es, vi, zh, ar }) as [string, Catalog][]);

/** A clinic's own catalogs replace or add. What one of them leaves out comes from the built-in one. */
export function withCatalogs(own: Catalogs): Catalogs {
  const all = new Map(BUILT_IN);
  for (const [code, catalog] of own)
    all.set(code, { ...catalog, texts: { ...all.get(code)?.texts, ...catalog.texts } });
  return all;
}
