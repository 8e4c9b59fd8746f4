import { HEADER_CELLS, type TableKind } from "./rows.ts";

/** Under such a heading, a `Name` or `ZIP` is somebody else's. */
const OTHER_PARTY =
  /emergency|next of kin|guarantor|guardian|pharmacy|employer|subscriber|insur|pcp|provider|doctor|billing|mailing/i;

/**
 * One header from two rows, where the row at `at` and its neighbor name more fields together than it does alone: groups
 * over their columns (`PCP` over `ID` and `Name`), or titles that wrap (`Date of` over `Birth`).
 */
export function twoRowHeader(
  rows: string[][],
  at: number,
  { knownHeaders }: TableKind,
): { cells: string[]; lower: number } | undefined {
  const isWords = (cells: string[] = []): boolean =>
    cells.some(Boolean) && cells.length <= HEADER_CELLS && cells.every((cell) => !/^[\d-]|: /.test(cell));
  const isKnown = (name: string): boolean => knownHeaders([name]) > 0;
  const alone = knownHeaders(rows[at]);
  for (const lower of [at, at + 1]) {
    const [above, below] = [rows[lower - 1], rows[lower]];
    if (!isWords(above) || !isWords(below) || above.filter(Boolean).length < 2) continue;
    const cells = joined(above, below, isKnown);
    const isMerged = above.some((name, column) => name === below[column] && isKnown(name));
    const repeats = below.some((name, column) => isKnown(name) && below.indexOf(name) < column);
    const isSplit =
      below.some((name, column) => !above[column] && isKnown(name)) &&
      above.some((name, column) => name && !below[column]);
    const gain = knownHeaders(cells) - alone;
    if (gain > 0 || ((isMerged || isSplit || repeats) && knownHeaders(cells) > 0)) return { cells, lower };
  }
  return undefined;
}

function joined(above: string[], below: string[], isKnown: (name: string) => boolean): string[] {
  let group = "";
  return Array.from({ length: Math.max(above.length, below.length) }, (_, column) => {
    const [upper = "", lower = ""] = [above[column], below[column]];
    if (lower === "" || lower === upper) {
      group = "";
      return upper;
    }
    group = upper || group;
    const whole = `${group} ${lower}`.trim();
    const known = [whole, `${lower} ${group}`].find(isKnown);
    if (known) return known.trim();
    if (!OTHER_PARTY.test(group) && isKnown(lower)) return lower;
    return upper && isKnown(upper) && !OTHER_PARTY.test(upper) && above[column + 1] !== "" ? upper : whole;
  });
}
