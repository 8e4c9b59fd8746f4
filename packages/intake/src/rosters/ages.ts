import { contradicts, inOrder, type OrderEvidence, parseStamp, type Stamp, settleOrder } from "../cells/dates.ts";
import { count, type Place, type Reading, report } from "../problems.ts";

/** Systems write these where the date is not known. */
const PLACEHOLDER = /^(0000-00-00|0001-01-01|1900-01-01|9999-12-31|0?1\/0?1\/1900|0)([T ].*)?$/;
const OLDEST_AGE = 130;

/** Turns a column of birth dates into ages. That waits for the column's end, which may settle the order of day and month. */
export interface AgeReader {
  add(person: { age?: number }, text: string, place: Place): void;
  finish(): void;
}

export function ageReader(today: string, reading: Reading): AgeReader {
  const [year, month, day] = today.split("-").map(Number);
  const born: { person: { age?: number }; stamp: Stamp; place: Place }[] = [];
  const evidence: OrderEvidence = {};
  const ageOf = (birth: Stamp): number =>
    year - birth.year - (month * 100 + day < birth.month * 100 + birth.day ? 1 : 0);

  return {
    add(person, text, place) {
      if (text === "" || PLACEHOLDER.test(text)) return;
      const stamp = parseStamp(text.replace(/^(\d{8})\.0$/, "$1")) ?? partialDate(text);
      const given = reading.options.dateOrder;
      if (!stamp) report(reading, place, "the value is not a date; write it as YYYY-MM-DD");
      else if (contradicts(stamp, given)) report(reading, place, `the date does not fit --date-order ${given}`);
      else {
        if (stamp.order) evidence[stamp.order] ??= place;
        born.push({ person, stamp, place });
      }
    },
    finish() {
      const order = settleOrder(evidence, reading);
      let shortYears = 0;
      for (const { person, stamp, place } of born) {
        const age = ageOf(inOrder(stamp, order));
        if (stamp.year < 100) shortYears++;
        person.age = stamp.year < 100 ? age % 100 : age;
        if (person.age < 0) report(reading, place, "the birth date is in the future");
        if (person.age > OLDEST_AGE) report(reading, place, `the birth date is more than ${OLDEST_AGE} years ago`);
      }
      if (shortYears > 0) {
        const dates = count(shortYears, "birth date");
        reading.notes.push(
          `${born[0].place.file}: ${dates} had a year of two digits, taken to be within the last 100 years.`,
        );
      }
    },
  };
}

/** FHIR and de-identified exports may give only the year, or the year and month. The first day stands for it. */
function partialDate(text: string): Stamp | undefined {
  const [, year, month = "01"] = /^((?:19|20)\d\d)(?:-(\d\d)|\.0)?$/.exec(text) ?? [];
  return year ? parseStamp(`${year}-${month}-01`) : undefined;
}
