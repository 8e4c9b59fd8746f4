import { headerKey } from "../headers.ts";
import { wordsOf } from "./words.ts";

export type Standing = "active" | "deceased" | "inactive";

/** Whole cells: the codes of athenahealth, OSCAR and the like. athenahealth's `d` is a deleted record. */
const CODES: [Standing, RegExp][] = [
  ["deceased", /^(de|dec|decd|dcsd|exp|rip)$/],
  ["inactive", /^(i|in|ina|inact|d|del|mo|fi|te|term|n|no|false|test|void(ed)?|ooa)$/],
  ["active", /^(a|ac|act|p|ro|y|yes|true|patient|regular)$/],
];
/** The first that is found counts, so `Inactive - deceased` is a death and `Active - moving` is not a move. */
const WORDS: [Standing, RegExp][] = [
  ["active", /^(not|non) ?(deceased|dead)$/],
  [
    "deceased",
    /\b(deceased|dead|died|death|passed away|fallecid[oa])\b|^(patient |pt |inactive |active (patient |pt )?)?expired\b/,
  ],
  [
    "inactive",
    /\b(in ?activ\w*|deactivated|(not|non|no longer) ?(an? )?(active|current|patient|enrolled|eligible)|archived|merged|duplicate|deleted|erroneous|entered in error|test patient|(transferr?ed|opted) out|moved (away|out)|elsewhere)\b|^active (transferr?ed|discharged|dismissed|moved)$/,
  ],
  [
    "active",
    /\b(transfer\w*|moved) in\b|^(re ?activated|activ[eoa]|alive|living|current|established|new|enrolled|rostered|registered|prospective|eligible|open|empaneled)\b/,
  ],
  [
    "inactive",
    /\b(transferr?(ed)?|xfer\w*|discharged|moved|relocated|dismissed|fired|dis ?enrolled|unenrolled|terminated|termed|left|former|closed|withdrawn|withdrew|cancell?ed|ineligible|deducted|lapsed|out of area|lost to follow ?up|(changed|switched) (pcp|provider|doctor|practice)s?)\b/,
  ],
];

/** Notes of a call or of a stay in hospital, which say nothing of who the patient's doctor is. */
const ABOUT_SOMETHING_ELSE =
  /^left (an? )?(voice ?mail|vm|message|msg|without|ama)\b|^(discharged|transferr?ed) (home|(from|to) (the )?(hospital|er|ed|icu|snf|rehab|inpatient|home))\b/;

/** What a patient's status says, if it is understood. Some codes have a meaning only under their own header. */
export function parseStanding(text: string, header = ""): Standing | undefined {
  const [key, column] = [headerKey(text), headerKey(header)];
  if (/vital|living/.test(column) && /^[adl]$/.test(key)) return key === "d" ? "deceased" : "active";
  // Epic's PAT_STATUS_C and PAT_LIVING_STAT_C.
  if (/^pat(status|livingstat)c$/.test(column) && /^[12]$/.test(key)) return key === "2" ? "deceased" : "active";
  const words = wordsOf(text.replace(/^\w{1,2} ?[-:=] (?=\p{L}{4})/u, ""));
  if (/\b(spouse|wife|husband|partner|mother|father|parent|guardian|guarantor)\b/.test(words)) return undefined;
  if (ABOUT_SOMETHING_ELSE.test(words)) return undefined;
  const standing = (CODES.find(([, code]) => code.test(key)) ?? WORDS.find(([, word]) => word.test(words)))?.[0];
  // An enrollment that has expired is no death.
  const isLapse = standing === "deceased" && /^exp/.test(key) && /enroll|eligib|regist/.test(column);
  return isLapse ? "inactive" : standing;
}

export type Availability = "open" | "closed" | "leaving" | "absent";

/** What a provider's status says. A closed panel may open again, and someone who is absent is not there at all. */
export function parseAvailability(text: string): Availability | undefined {
  const words = wordsOf(text);
  if (/^(leaving|departing|retiring|outgoing)\b/.test(words)) return "leaving";
  if (
    /^(retired|departed|resigned|suspended|revoked|excluded|separated|pending|onboarding|not started|t)\b/.test(words)
  )
    return "absent";
  if (/\b(closed|not accepting|leave|loa|sabbatical)\b|^(full(?! ?time)|wait ?list|existing|no new)/.test(words))
    return "closed";
  if (
    /^(accepting|available|limited|employed|contract\w*|credentialed|(full|part) ?time|locum|per diem|1$)/.test(words)
  )
    return "open";
  const standing = words === "0" ? "inactive" : parseStanding(text);
  return standing && (standing === "active" ? "open" : "absent");
}

/** What a scoring file says that a status means, however the status is capitalized or spaced. */
export function chosenStandings(statuses: Record<string, Standing>): (text: string) => Standing | undefined {
  const keyOf = (text: string): string => headerKey(text) || text;
  const chosen = new Map(Object.entries(statuses).map(([text, standing]) => [keyOf(text), standing]));
  return (text) => (chosen.size === 0 ? undefined : chosen.get(keyOf(text)));
}
