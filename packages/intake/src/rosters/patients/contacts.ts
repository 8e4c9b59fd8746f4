import { daysOf } from "../../cells/dates.ts";
import { ownCopy, plainId } from "../../cells/ids.ts";
import { generationOf, parseName, unshout } from "../../cells/names.ts";
import { isBlank, onOneLine, parseConsent, parseFlag, splitList } from "../../cells/words.ts";
import { parseZip, zipOfAddress } from "../../cells/zips.ts";
import { CONTACT_TEXT_LENGTH, EMAIL, isPhoneNumber } from "../../contact.ts";
import type { Row } from "../../files/rows.ts";
import type { Channel, Contact } from "../../types.ts";
import { addTo, type Tally } from "../../warnings.ts";
import type { CellReader } from "../cells.ts";
import type { Layout } from "../layout.ts";
import type { PatientField } from "./fields.ts";
import type { Patient } from "./patient.ts";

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
/** A comma may be that of a rounded number. */
const SEPARATORS = [/[|;\n]|,(?!\d+e\+)/i];
const NO_ADDRESS =
  /\b(do not (mail|use|send)|(bad|no|wrong|invalid) (fixed |known )?address|return(ed)? (to sender|mail)|undeliverable)\b|^(homeless|unhoused|transient|unk|nfa)$/i;

function channelsIn(text: string): Channel[] {
  return CHANNELS.filter(([, pattern]) => pattern.test(text)).map(([channel]) => channel);
}

/** The channels that a cell of a column of refusals or of consent refuses, if it is understood. */
function refusedBy(cell: string, isRefusal: boolean, channels: Channel[]): Channel[] | undefined {
  const days = /\d\D+\d/.test(cell) ? daysOf(cell) : undefined;
  const flag = days ? days !== "none" : parseFlag(cell);
  // Under a heading such as `Do not contact`, a word such as `Signed` may mean the refusal.
  const said =
    isRefusal && /^(given|signed|obtained|granted|agreed|withdrawn|revoked)/i.test(cell)
      ? undefined
      : parseConsent(cell);
  const consent = flag === undefined ? said : flag !== isRefusal;
  if (consent !== undefined) return consent ? [] : channels;
  if (/^declined/i.test(cell)) return channels;
  if (isBlank(cell) && (isRefusal || !/^(none|not|prefer)/i.test(cell))) return [];
  const isList = isRefusal && !/\b(ok|only|yes|allow|prefer)/i.test(cell) && channelsIn(cell).length > 0;
  return isList ? channelsIn(cell) : undefined;
}

/** Reads what the directory keeps, but for the birth date and the language, which scoring reads too. */
export function contactReader(
  { file, header, columns }: Layout<PatientField>,
  cells: CellReader<PatientField>,
  unusable: { email: Tally; phone: Tally },
): (row: Row) => Pick<Patient, "contact" | "guardianContact"> {
  const everyChannel = CHANNELS.map(([one]) => one);
  const permissions = (["opt_out", "consent"] as const).flatMap((field) =>
    (columns[field] ?? []).map((at) => {
      const named = channelsIn(header[at]);
      return { at, isRefusal: field === "opt_out", channels: named.length > 0 ? named : everyChannel };
    }),
  );
  for (const field of ["street_2", "mailing_street"] as const) columns[field]?.sort((a, b) => a - b);
  const clean = (cell: string): string => ownCopy(onOneLine(cell).slice(0, CONTACT_TEXT_LENGTH));

  /** What is not understood raises a doubt. If that is waved through it counts as a refusal, the safer mistake. */
  function refusalsOf(row: Row): Channel[] {
    const said = permissions.flatMap(
      ({ at, isRefusal, channels }) =>
        refusedBy(row.cells[at] ?? "", isRefusal, channels) ?? (cells.unread.doubt(row, at) ? [] : channels),
    );
    const meanings = cells.unread.meaningsOf(row);
    if (said.length + meanings.length === 0) return [];
    return everyChannel.filter(
      (one) => said.includes(one) || meanings.includes(`no-${one}`) || meanings.includes("no-contact"),
    );
  }

  /** A mailing address goes whole, with its own town, or not at all. */
  function addressOf(row: Row): string[] {
    const text = (field: PatientField): string => clean(cells.text(row, field));
    const home = [text("street") || text("address"), ...cells.all(row, "street_2").map(clean)].filter(Boolean);
    const mailing = cells.all(row, "mailing_street").map(clean);
    const hasTown = Boolean(text("mailing_city") || text("mailing_zip") || zipOfAddress(mailing.at(-1) ?? ""));
    const isMailing = mailing.length > 0 && hasTown;
    const hasHome = columns.street ?? columns.address;
    const lines = isMailing || !hasHome ? [...new Set([...mailing, ...(hasHome ? [] : home)])] : home;
    if (lines.length === 0 || lines.some((line) => NO_ADDRESS.test(line))) return [];
    const [city, state, code] = (["city", "state", "zip"] as const).map((part) =>
      text(isMailing ? `mailing_${part}` : part),
    );
    const zip = cells.isForeign(row) ? code : (parseZip(code) ?? code);
    const town = [city, `${state} ${zip}`.trim()].filter(Boolean).join(", ");
    return !town || (zip && lines.some((line) => line.includes(` ${zip}`))) ? lines : [...lines, town];
  }

  return (row) => {
    const origin = { file: row.file ?? file, row: row.number };
    const text = (field: PatientField): string => clean(cells.text(row, field));
    const items = (field: PatientField): string[] =>
      columns[field] ? cells.all(row, field).flatMap((cell) => splitList(cell, SEPARATORS).map(clean)) : [];
    function phonesOf(field: PatientField): string[] {
      const phones = items(field).map(plainId);
      const whole = phones.filter((phone) => !/\de\+\d/i.test(phone));
      if (whole.length < phones.length) addTo(unusable.phone, origin);
      return whole.filter(isPhoneNumber);
    }
    function emailOf(field: PatientField): string | undefined {
      const emails = items(field).flatMap((one) => (NO_EMAIL.test(one) ? [] : one.replace(/^mailto:|^.*<|>$/g, "")));
      const email = emails.find((one) => EMAIL.test(one) && !NO_EMAIL.test(one));
      if (!email && emails.some((one) => /[@.]/.test(one))) addTo(unusable.email, origin);
      return email;
    }

    const whole = parseName(text("name"));
    // Na and Nil are names.
    const part = (field: PatientField): string =>
      /^N[a-z]{1,2}$/.test(cells.raw(row, field)) ? clean(cells.raw(row, field)) : text(field);
    const given = unshout(part("first_name") || whole.given.join(" "));
    const lastName = unshout(part("last_name") || whole.family.join(" "));
    const generation = generationOf(lastName) ? "" : generationOf(` ${text("suffix")}`) || generationOf(text("name"));
    const suffix = generation.toUpperCase().replace("R", "r");
    const mobiles = phonesOf("mobile");
    const contact: Contact = {
      name: `${given} ${lastName} ${suffix}`.trim() || undefined,
      firstName:
        unshout(text("preferred_name")) ||
        (part("first_name") || NO_NAME_ALONE.test(given) ? given : given.split(" ")[0]) ||
        undefined,
      lastName: lastName || undefined,
      address: addressOf(row),
      phones: [...new Set([...mobiles, ...phonesOf("phone")])],
      mobile: mobiles[0],
      email: emailOf("email"),
      optOut: refusalsOf(row),
    };
    if (!columns.guardian_email && !columns.guardian_phone) return { contact };
    return { contact, guardianContact: { email: emailOf("guardian_email"), phones: phonesOf("guardian_phone") } };
  };
}
