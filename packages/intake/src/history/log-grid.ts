/** A log with a column for each provider, which holds their rank or a tick. */
import { type ChoiceReader, rankIn, rankOrTick } from "./choices.ts";

export interface GridColumn {
  column: number;
  providerId: string;
}

const LONGEST_LABEL = 100;
const BRACKETED = /^(.*?)(?:\[([^\]]+)\]|\(choice=(.+)\))$/s;
const RANK_WORD = /^(?:rank(?:ing)?|pref(?:erence)?|choice)[\s_.]+(?=\p{L})|[\s_.]+(?:rank(?:ing)?|pref(?:erence)?)$/iu;

/** A header such as `Rank these [Dr. Quill]`, `Rank these - Dr. Quill` or `rank_D1`, in its two parts. */
function partsOf(name: string): { question?: string; label: string } {
  const [, question, ...labels] = BRACKETED.exec(name) ?? [];
  const label = labels.find(Boolean) ?? (name.split(/ - |[?:] /).at(-1) ?? "").replace(RANK_WORD, "");
  return { question, label: label.length < LONGEST_LABEL ? label : "" };
}

/** `listing` are the columns whose headers would make them lists of providers, and `spare` those with no job yet. */
export function gridOf(
  names: string[],
  samples: string[][],
  listing: number[],
  spare: number[],
  providers: ChoiceReader,
): GridColumn[] {
  // In `Choice 2` the number is a rank, also where it is some provider's id.
  const isLabeled = (column: number): boolean =>
    rankIn(names[column]) === undefined && partsOf(names[column]).label !== names[column];
  const options = [...listing.filter(isLabeled), ...spare]
    .sort((a, b) => a - b)
    .map((column) => ({ column, ...partsOf(names[column]) }))
    .map((option) => ({ ...option, providerId: providers.find(option.label) }))
    .filter(({ column, providerId }) =>
      samples[column].every(
        (text) => rankOrTick(text) !== undefined || (providerId && providers.find(text) === providerId),
      ),
    );
  const questions = new Set(options.flatMap(({ question, providerId }) => (providerId && question) || []));
  // One whom the roster lacks keeps their column, so that a patient who ranked them first is not given their second.
  const grid = options.flatMap(({ column, question = "", label, providerId }) => {
    const [id] = providerId ? [providerId] : questions.has(question) ? providers.read(label) : [];
    return id === undefined ? [] : { column, providerId: id };
  });
  const isOnlyChoice = listing.every((column) => grid.some((option) => option.column === column));
  return isOnlyChoice && new Set(grid.map(({ providerId }) => providerId)).size > 1 ? grid : [];
}

/** The providers whom a row has ranked or ticked, best first. */
export function gridChoices(grid: GridColumn[], cells: string[], providers: ChoiceReader): string[] {
  return grid
    .map(({ column, providerId }) => ({
      providerId,
      rank: rankOrTick(cells[column] ?? "") ?? Number(providers.find(cells[column]) === providerId),
    }))
    .filter(({ rank }) => rank > 0)
    .sort((a, b) => a.rank - b.rank)
    .map(({ providerId }) => providerId);
}
