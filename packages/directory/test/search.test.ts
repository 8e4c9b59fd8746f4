import fc from "fast-check";
import { expect, it } from "vitest";
import { createSearch } from "../src/index.ts";
import { isWithin } from "../src/search/words.ts";

const search = createSearch();
for (const [id, name, birthDate, phone] of [
  ["007", "José García", "1980-03-04", "(508) 555-0142"],
  ["MRN-1201", "Josefa Garza", "1980-04-03", "+1 508 555 0199 x12"],
  ["3", "Đặng Thị Hương", "1955-12-25", "5085557788"],
  ["4", "Siobhán O'Brien", "2011-07-09", ""],
  ["5", "Maria De la Cruz", "1999-01-31", ""],
  ["6", "王小明", "1970-01-01", ""],
  ["8", "John May-Smith", "1962-05-20", ""],
]) {
  const lastName = name.split(" ").slice(1).join(" ");
  search.set(id, { name, lastName, birthDate, phones: phone ? [phone] : [], address: [], optOut: [] });
}

it.each([
  ["jose garcia", "007", true],
  ["GARCIA, José", "007", true],
  ["jsoe garica", "007", false],
  ["garc", "007", false],
  ["3/4/1980", "007", true],
  ["4/3/80", "MRN-1201", true],
  ["1980-03-04", "007", true],
  ["03041980", "007", true],
  ["March 4th, 1980", "007", true],
  ["25 Dec 1955", "3", true],
  ["dang 25/12/1955", "3", false],
  ["huong 12/26/1955", "3", false],
  ["(508) 555-0142", "007", true],
  ["+1 508 555 0199", "MRN-1201", true],
  ["555-7788", "3", true],
  ["508.555.7878", "3", false],
  ["jose 0199", "MRN-1201", false],
  ["7", "007", true],
  ["mrn 1201", "MRN-1201", true],
  ["1201", "MRN-1201", false],
  ["siobhan obrien", "4", true],
  ["delacruz", "5", true],
  ["de la cruz 1999", "5", false],
  ["小明", "6", true],
  ["jhon smtih", "8", false],
  ["john may 5/20/62", "8", true],
])("finds %s first", (text, patientId, isExact) => {
  expect(search.find(text)[0]).toEqual({ patientId, isExact });
});

it.each(["", " , ", "zebulon", "garcia 12/25/1955", ".*", "(((("])("finds nobody for %j", (text) => {
  expect(search.find(text)).toEqual([]);
});

it("never forgives more errors than the table of edit distances counts, nor fewer", () => {
  function distance(a, b) {
    const table = [...Array(a.length + 1)].map((_, i) => [...Array(b.length + 1)].map((_, j) => i + j));
    for (let i = 1; i <= a.length; i++) {
      for (let j = 1; j <= b.length; j++) {
        const swap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? table[i - 2][j - 2] + 1 : 99;
        const change = table[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]);
        table[i][j] = Math.min(table[i - 1][j] + 1, table[i][j - 1] + 1, change, swap);
      }
    }
    return table[a.length][b.length];
  }
  const word = fc.string({ unit: fc.constantFrom("a", "b", "c"), maxLength: 6 });
  fc.assert(
    fc.property(word, word, fc.nat(2), (a, b, errors) => isWithin(errors, a, b) === distance(a, b) <= errors),
    { seed: 1, numRuns: 5000 },
  );
});
