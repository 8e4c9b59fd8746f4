import { ownCopy } from "../../cells/ids.ts";
import { parseName, unshout } from "../../cells/names.ts";
import { isBlank, onOneLine, parseFlag, splitList } from "../../cells/words.ts";
import { parseZip } from "../../cells/zips.ts";
import { CONTACT_TEXT_LENGTH, EMAIL, isPhoneNumber } from "../../contact.ts";
import type { Row } from "../../files/rows.ts";
import type { Channel, Contact } from "../../types.ts";
import { addTo, type Tally } from "../../warnings.ts";
import type { CellReader } from "../cells.ts";
import type { Layout } from "../layout.ts";
import type { PatientField } from "./fields.ts";

const CHANNELS: [Channel, RegExp][] = [
  ["email", /e-?mail|unsubscr/i],
  ["text", /sms|text/i],
  ["call", /call|phone|voice/i],
  ["letter", /(?<!e-?)mail|letter|post/i],
];
/** What a front desk types where a form demands an address. */
const NO_EMAIL = /^(no|none|no-?e?mail|na|declined|refused|unknown|noreply)@|@(none|no-?e?mail|declined)\./i;
/** First words that nobody goes by alone: Vietnamese middle names, and the `Baby Girl` of a newborn's chart. */
const NO_NAME_ALONE = /^(th[iị]|v[aă]n|baby) \p{L}{2}/iu;
const NO_ADDRESS =
  /\b(do not (mail|use|send)|(bad|no|wrong|invalid) (fixed |known )?address|return(ed)? (to sender|mail)|undeliverable)\b|^(homeless|unhoused|transient|unk|nfa)$/i;

function channelsIn(text: string): Channel[] {
  return CHANNELS.filter(([, pattern]) => pattern.test(text)).map(([channel]) => channel);
}

/** Reads what the directory keeps, but for the birth date and the language, which scoring reads too. */
export function contactReader(
  { file, header, columns }: Layout<PatientField>,
  cells: CellReader<PatientField>,
  badEmails: Tally,
): (row: Row) => Contact {
  const permissions = (["opt_out", "consent"] as const).flatMap((field) =>
    (columns[field] ?? []).map((at) => {
      const named = channelsIn(header[at]);
      return { at, refusal: field === "opt_out", channels: named.length > 0 ? named : CHANNELS.map(([one]) => one) };
    }),
  );

  return (row) => {
    const clean = (cell: string): string => ownCopy(onOneLine(cell).slice(0, CONTACT_TEXT_LENGTH));
    const text = (field: PatientField): string => clean(cells.text(row, field));
    const items = (field: PatientField): string[] =>
      (columns[field] ?? []).flatMap((at) => splitList(row.cells[at] ?? "", [/[|;,\n]/])).map(clean);
    const phonesOf = (field: PatientField): string[] =>
      items(field)
        .map((phone) => phone.replace(/^(\d+)\.0$/, "$1"))
        .filter(isPhoneNumber);

    const whole = parseName(text("name"));
    // Na and Nil are names.
    const part = (field: PatientField): string =>
      /^N[a-z]{1,2}$/.test(cells.raw(row, field)) ? clean(cells.raw(row, field)) : text(field);
    const given = unshout(part("first_name") || whole.given.join(" "));
    const lastName = unshout(part("last_name") || whole.family.join(" "));
    const emails = items("email").map((email) => email.replace(/^mailto:|^.*<|>$/g, ""));
    const email = emails.find((one) => EMAIL.test(one) && !NO_EMAIL.test(one));
    if (!email && emails.some((one) => !NO_EMAIL.test(one) && /[@.]/.test(one)))
      addTo(badEmails, { file: row.file ?? file, row: row.number });
    const written = [text("street") || text("address"), text("street_2")].filter(Boolean);
    const lines = written.some((line) => NO_ADDRESS.test(line)) ? [] : written;
    const zip = cells.isForeign(row) ? text("zip") : (parseZip(text("zip")) ?? text("zip"));
    const town = [text("city"), `${text("state")} ${zip}`.trim()].filter(Boolean).join(", ");
    const optOut = permissions.flatMap(({ at, refusal, channels }) => {
      const cell = row.cells[at] ?? "";
      if (isBlank(cell) && !/^declined/i.test(cell)) return [];
      const flag = parseFlag(cell);
      if (flag !== undefined) return flag === refusal ? channels : [];
      if (/^(opt(ed)?.?in|allow|ok|consent|subscribed|granted)/i.test(cell)) return [];
      // What cannot be understood counts as a refusal, which is the safer mistake.
      return refusal && channelsIn(cell).length > 0 ? channelsIn(cell) : channels;
    });
    const mobiles = phonesOf("mobile");
    return {
      name: `${given} ${lastName}`.trim() || undefined,
      firstName:
        unshout(text("preferred_name")) ||
        (part("first_name") || NO_NAME_ALONE.test(given) ? given : given.split(" ")[0]) ||
        undefined,
      lastName: lastName || undefined,
      address: lines.length === 0 || !town || (zip && lines[0].includes(` ${zip}`)) ? lines : [...lines, town],
      phones: [...new Set([...mobiles, ...phonesOf("phone")])],
      mobile: mobiles[0],
      email,
      optOut: [...new Set(optOut)],
    };
  };
}
