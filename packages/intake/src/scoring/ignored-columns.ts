/** Warnings of columns that were not read, though their values look as if they matter. */
import type { Warning } from "@empanel/domain";
import { daysOf } from "../cells/dates.ts";
import { planOf } from "../cells/plans.ts";
import { callingOf } from "../cells/specialties.ts";
import { parseStanding } from "../cells/statuses.ts";
import { headerKey } from "../headers.ts";
import { quote } from "../problems.ts";
import { type Layout, mostly } from "../rosters/layout.ts";
import type { Provider } from "../rosters/providers/provider.ts";
import { isRaceOrEthnicity } from "../rosters/spellings.ts";
import type { Survey } from "../rosters/survey.ts";
import { providerLookup } from "./lookup.ts";

const CLOSING =
  /\b(retir(ing|e[sd])|leaving|resign(ed|ing)|last day|on leave|maternity leave|not (accepting|taking)|no new (patients|pts)|panel (is )?(closed|full))\b/i;

type Look = [like: string, field: string, test: (values: string[], header: string) => boolean];

function isPlan(text: string): boolean {
  const { payer, program, kind } = planOf(text);
  const isPayer = payer !== "" && !/^(oscar|molina|fallon|kaiser|bc)\b/i.test(text);
  return program !== "" || isPayer || kind === "self-pay" || /^commercial$/i.test(text);
}

/** Providers who see only women or only men. No rule can keep to that, since a patient's own sex is never read. */
function doubtLimits({ file, header, samples, sampledRows, ignored }: Layout<string>): Warning[] {
  const isLimit = (text: string): boolean => /\b(wom[ae]n|m[ae]n|(fe)?males?)( patients)? only\b/i.test(text);
  return header.flatMap((name, at) => {
    if (ignored.includes(at) || !samples[at].some(isLimit)) return [];
    return {
      code: "ignored-column",
      message: `The column ${quote(name)} says that some providers see only women or only men, but they are offered to anyone.`,
      count: 1,
      file,
      rows: sampledRows[at],
      remedy:
        "Close those panels, and place their patients by hand. If it does not matter, choose to ignore the column.",
    };
  });
}

export function doubtColumns(providers: Provider[], { layouts, input }: Survey): Warning[] {
  const lookup = providerLookup(providers);
  const arePlans = (values: string[]): boolean =>
    mostly(values, isPlan) && values.some((text) => isPlan(text) && !/^(self|none|medical|cash)$/i.test(text));
  const areStatuses = (values: string[]): boolean =>
    mostly(values, (text) => text.length > 4 && parseStanding(text)) &&
    values.some((text) => text.length > 5 && /deceased|inactive/.test(parseStanding(text) ?? ""));
  // A number or a single word is too often a provider's id or family name by chance.
  const areProviders = (values: string[]): boolean =>
    mostly(values, (text) => /\p{L}.*[\d\s,]|\d{6}/u.test(text) && lookup(text).length > 0);

  const areEnds = (values: string[], header: string): boolean =>
    /^(?!.*(card|licen|auth|referral|visit|episode|rx|med))(.*(enroll|elig|cover|member|effective|period)\w*)?(end|term|thru|through|stop|expir)/.test(
      headerKey(header),
    ) &&
    values.some((text) => {
      const days = daysOf(text);
      return Array.isArray(days) && days[1] < input.today;
    });

  const doubts = (layout: Layout<string>, looks: Look[]): Warning[] =>
    layout.header.flatMap((name, at) => {
      const isUsed = layout.accounted.has(at) || Object.values(layout.columns).some((some) => some?.includes(at));
      const look =
        isUsed || isRaceOrEthnicity(name) ? undefined : looks.find(([, , test]) => test(layout.samples[at], name));
      if (!look) return [];
      const [like, field] = look;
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
        ["statuses", "status", areStatuses],
        ["the providers' names or ids", "departing_provider", areProviders],
        ["periods that have ended", "end_date", areEnds],
      ]),
    ),
    ...layouts.providers.flatMap(doubtLimits),
    ...layouts.providers.flatMap((layout) =>
      doubts(layout, [
        ["insurance plans", "insurance", arePlans],
        ["statuses", "status", areStatuses],
        [
          "remarks that someone is leaving or takes no patients",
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
