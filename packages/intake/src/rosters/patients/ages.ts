import { counted } from "@empanel/domain";
import {
  contradicts,
  type DateOrder,
  inOrder,
  isNoDate,
  isoDay,
  type OrderEvidence,
  parseStamp,
  type Stamp,
  settleOrder,
} from "../../cells/dates.ts";
import { type Place, type Reading, report } from "../../problems.ts";

const OLDEST_AGE = 130;

type Person = { age?: number; birthDate?: string };

/** Turns a column of birth dates into ages. That waits for the column's end, which may settle the order of day and month. */
export interface AgeReader {
  add(person: Person, text: string, place: Place): void;
  /** Gives the order of day and month, if a date showed it or an option set it. */
  finish(): DateOrder | undefined;
}

/** `usual` is the order of the same clinic's earlier file. It counts where no date of this one shows an order. */
export function ageReader(today: string, usual: DateOrder | undefined, reading: Reading): AgeReader {
  const [year, month, day] = today.split("-").map(Number);
  const born: { person: Person; stamp: Stamp; isWhole: boolean; place: Place }[] = [];
  const evidence: OrderEvidence = {};
  const ageOf = (birth: Stamp): number =>
    year - birth.year - (month * 100 + day < birth.month * 100 + birth.day ? 1 : 0);

  return {
    add(person, text, place) {
      const whole = parseStamp(text.replace(/^(\d{8})\.0$/, "$1"));
      if (isNoDate(text, whole) || whole?.year === 9999) return;
      const stamp = whole ?? partialDate(text);
      const given = reading.options.dateOrder;
      if (!stamp) report(reading, place, "the value is not a date; write it as YYYY-MM-DD");
      else if (contradicts(stamp, given)) report(reading, place, `the date does not fit --date-order ${given}`);
      else {
        if (stamp.order) evidence[stamp.order] ??= place;
        born.push({ person, stamp, isWhole: whole !== undefined, place });
      }
    },
    finish() {
      const isShown = evidence.mdy || evidence.dmy || reading.options.dateOrder;
      const order = !isShown && usual ? usual : settleOrder(evidence, reading);
      let shortYears = 0;
      for (const { person, stamp, isWhole, place } of born) {
        const birth = inOrder(stamp, order);
        const age = ageOf(birth);
        if (stamp.year < 100) shortYears++;
        person.age = stamp.year < 100 ? age % 100 : age;
        if (isWhole) {
          const date = isoDay(age === person.age ? birth : { ...birth, year: birth.year + age - person.age });
          if ((person.birthDate ?? date) !== date)
            report(reading, place, "the patient id is repeated from an earlier row with another birth date");
          person.birthDate = date;
        }
        if (person.age < 0) report(reading, place, "the birth date is in the future");
        if (person.age > OLDEST_AGE) report(reading, place, `the birth date is more than ${OLDEST_AGE} years ago`);
      }
      if (shortYears > 0) {
        const dates = counted(shortYears, "birth date");
        reading.notes.push(
          `${born[0].place.file}: ${dates} had a year of two digits, taken to be within the last 100 years.`,
        );
      }
      return isShown ? order : usual;
    },
  };
}

/** FHIR and de-identified exports may give only the year, or the year and month. The first day stands for it. */
function partialDate(text: string): Stamp | undefined {
  const [, year, month = "01"] = /^((?:19|20)\d\d)(?:-(\d\d)|\.0)?$/.exec(text) ?? [];
  return year ? parseStamp(`${year}-${month}-01`) : undefined;
}
