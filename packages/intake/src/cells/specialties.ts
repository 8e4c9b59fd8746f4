import { wordsOf } from "./words.ts";

/** Whom a primary care provider takes. `general` is a clinician of whom nothing more is said, such as a nurse practitioner. */
export type Generalist = "family" | "adults" | "seniors" | "children" | "adolescents" | "general";
/** `allied` is anyone who keeps no panel, such as a nurse, a therapist or a pharmacist. */
export type Calling = Generalist | "specialist" | "allied" | "organization";

/** The first that is found counts, so a family therapist is no family doctor and a pediatric surgeon no pediatrician. */
const CALLINGS: [Calling, RegExp][] = [
  [
    "organization",
    /^(organi[sz]ation(al)?|facility|group( practice)?|institution|clinic( center)?|pharmacy|(general |acute care )*hospital|lab(oratory)?|dme|resource|equipment|room)$|\b(supplier|ambulance|home health|nursing (facility|home)|surgical center|medical equipment|clinical laboratory)\b/,
  ],
  [
    "allied",
    /therap(ist|y)|social work|counsell?(or|ing)|psycholog|dieti[ct]|nutritionist|pharmacist|audiolog|speech|chiropract|optomet|optician|dentist|dental|acupunct|podiatr|technician|technologist|phlebotom|interpreter|reception|front desk|schedul|billing|administrat|manager|coordinator|navigator|educator|scribe|doula|lactation|allied health|health worker|medical assistant|nursing assistant|(registered|practical|vocational|triage) nurse$|^(nurse|nursing|rn|lpn|lvn|ma|cma|cna|li?csw|lmft|lpc|pt|ot|rd|pharmd|staff|(medical )?student)$/,
  ],
  [
    "specialist",
    /hospitalist|hospital medicine|family planning|abuse|urgent care|walk in|express care|acute care|critical care|\b(pmhnp|crna|acnp|agacnp|whnp|nnp)\b/,
  ],
  [
    "family",
    /\bfam(ily)? (medicine|med|practi\w+|physician|doctor|health|care|nurse|np)\b|(^|practitioner |np )family$|\bgeneral practi|\bmed(icine)? (and )?peds?\b|^(fm|fp|gp|mpd|c?fnp( b?c)?)$|medicina (familiar|general)/,
  ],
  [
    "specialist",
    /(?<!geront|techn)olog(y|ist|ic|ical)\b|surg|cardi|pulmon|psychiatr|orthop|obstet|\b(ob|gyn|obgyn|ent|gi|derm|ortho|psych|endo|neuro|hem|heme|onc|pulm|rheum|uro|nephro|cards|ophth|optho|cnm|pm r)\b|midwi|an[ae]+sthe|emergency|infectious|allergy (and )?imm|allergist|physical medicine|physiatr|rehabilit|neonat|perinat|nuclear|genetic|intensivist|transplant|endocrin|developmental|\bspecialist( cns)?$/,
  ],
  ["adolescents", /adolescent/],
  ["adults", /adult geront|\bag(pc)?np\b/],
  ["seniors", /geriatr|geronto|\bgnp\b/],
  ["children", /pa?ediatr|\b(peds?|pedi|c?pnp)\b|^pd$/],
  ["adults", /internal med|\bint med|medicina interna|internist|\badult|^(im|gim|anp)$/],
  ["family", /primary care|^pcp$/],
  [
    "specialist",
    /(behaviou?ral|mental|women s|womens|occupational|public) health|(sports|sleep|addiction|obesity|occupational|preventive|manipulative|aerospace|hyperbaric) medicine|palliative|hospice|\bpain\b|\ballergy\b|wound care/,
  ],
  [
    "general",
    /practitioner|physician|doctor|resident|advanced practice|^(md|do|np( c)?|pa( c)?|aprn|arnp|crnp|apn|app)$/,
  ],
];

/** Nothing for words that name no calling, such as an interest in asthma. */
export function callingOf(text: string): Calling | undefined {
  const words = wordsOf(text);
  const calling = CALLINGS.find(([, pattern]) => pattern.test(words))?.[0];
  if ((calling === "children" || calling === "seniors") && /internal med|\badult/.test(words))
    return calling === "children" ? "family" : "adults";
  return calling === "adolescents" && /pa?ediatr|child/.test(words) ? "children" : calling;
}

const CLINICIAN = /\b(md|do|mbbs|mbchb|[a-z]{0,4}np|aprn|apn|r?pa ?c?)\b/;
const ALLIED =
  /\b(rn|lpn|lvn|cma|li?csw|msw|csw|lmft|lpc|lmhc|psyd|d?pt|ot|otr|rdn?|pharmd|rph|dds|dmd|dpm|od|dc|aud|slp)\b/;

/** What letters after a name say, such as `FNP-C` or `LCSW`. */
export function callingOfCredentials(text: string): Calling | undefined {
  const words = wordsOf(text.replaceAll(".", ""));
  const callings = words.split(" ").map(callingOf);
  const named = callings.find((one) => one && one !== "general" && one !== "allied");
  if (named) return named;
  if (CLINICIAN.test(words)) return "general";
  return ALLIED.test(words) ? "allied" : undefined;
}
