/** Warnings of columns that were not read, though their values look as if they matter. */
import type { Warning } from "@empanel/domain";
import { planOf } from "../cells/plans.ts";
import { callingOf } from "../cells/specialties.ts";
import { headerKey } from "../headers.ts";
import { quote } from "../problems.ts";
import { type Layout, mostly } from "../rosters/layout.ts";
import type { Provider } from "../rosters/providers/provider.ts";
import { isRaceOrEthnicity } from "../rosters/spellings.ts";
import type { Survey } from "../rosters/survey.ts";
import { providerLookup } from "./lookup.ts";

const CLOSING =
  /\b(retir(ing|e[sd])|leaving|resign(ed|ing)|last day|on leave|maternity leave|not (accepting|taking)|no new (patients|pts)|panel (is )?(closed|full)|(wom[ae]n|m[ae]n|(fe)?males?)( patients)? only)\b/i;

type Look = [like: string, field: string, test: (values: string[], header: string) => boolean];

function isPlan(text: string): boolean {
  const { payer, program, kind } = planOf(text);
  const isPayer = payer !== "" && !/^(oscar|molina|fallon|kaiser|bc)\b/i.test(text);
  return program !== "" || isPayer || kind === "self-pay" || /^commercial$/i.test(text);
}

export function doubtColumns(providers: Provider[], { layouts }: Survey): Warning[] {
  const lookup = providerLookup(providers);
  const arePlans = (values: string[]): boolean =>
    mostly(values, isPlan) && values.some((text) => isPlan(text) && !/^(self|none|medical|cash)$/i.test(text));
  // A number or a single word is too often a provider's id or family name by chance.
  const areProviders = (values: string[]): boolean =>
    mostly(values, (text) => /\p{L}.*[\d\s,]|\d{6}/u.test(text) && lookup(text).length > 0);

  const doubts = (layout: Layout<string>, looks: Look[]): Warning[] =>
    layout.header.flatMap((name, at) => {
      const isUsed = layout.accounted.has(at) || Object.values(layout.columns).some((some) => some?.includes(at));
      const look =
        isUsed || isRaceOrEthnicity(name) ? undefined : looks.find(([, , test]) => test(layout.samples[at], name));
      if (!look) return [];
      const [like, field] = look;
      layout.accounted.add(at);
      return {
        code: "ignored-column",
        message: `The column ${quote(name)} was ignored, but its values look like ${like}.`,
        count: 1,
        file: layout.file,
        rows: layout.sampledRows[at],
        remedy: `Call the column ${field}, or choose it for ${field}. If it does not matter, choose to ignore it.`,
      };
    });
  return [
    ...layouts.patients.flatMap((layout) =>
      doubts(layout, [
        ["insurance plans", "insurance", arePlans],
        ["the providers' names or ids", "departing_provider", areProviders],
      ]),
    ),
    ...layouts.providers.flatMap((layout) =>
      doubts(layout, [
        ["insurance plans", "insurance", arePlans],
        [
          "remarks that someone is leaving, takes no patients, or sees only women or only men",
          "status",
          (values) => values.some((text) => CLOSING.test(text)),
        ],
        [
          "specialties",
          "specialties",
          (values, header) =>
            !layout.columns.specialties &&
            !/name|school|sch$|org|hosp/i.test(headerKey(header)) &&
            mostly(values, callingOf),
        ],
      ]),
    ),
  ];
}
