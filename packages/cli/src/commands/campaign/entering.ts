/** The commands that enter one new patient or provider, with no file. */
import type { Newcomer, PatientView } from "@empanel/campaigns";
import { between, LIMITS, wholeBetween } from "@empanel/domain";
import { type Command, InvalidArgumentError, Option } from "commander";
import { askApi, type ClientOptions } from "../../api-client.ts";
import { dayOrMoment } from "../../options/days.ts";
import { printResult } from "../../output.ts";
import { commaList, numeric } from "../../usage.ts";
import { acts, define } from "./define.ts";

const places = numeric(wholeBetween(0, LIMITS.capacity));
const age = numeric(between(0, 150));
const repeated = (text: string, earlier: string[] = []): string[] => [...earlier, text];

/** Each is named as its field is, but for those that name another patient or a provider. */
const ABOUT_PATIENT: Partial<Record<keyof Newcomer, Option>> = {
  firstName: new Option("--first-name <name>", "their first name"),
  lastName: new Option("--last-name <name>", "their last name"),
  birthDate: new Option("--birth-date <day>", "as YYYY-MM-DD"),
  address: new Option("--address <line>", "a line of their postal address; repeatable").argParser(repeated),
  zip: new Option("--zip <code>", "where they live"),
  latitude: new Option("--latitude <degrees>", "in place of a ZIP code").argParser(numeric(between(-90, 90))),
  longitude: new Option("--longitude <degrees>", "with --latitude").argParser(numeric(between(-180, 180))),
  maxMiles: new Option("--max-miles <miles>", "the farthest they can travel").argParser(numeric(between(0, 1e4))),
  language: new Option("--language <language>", "its name or its code"),
  needsInterpreter: new Option("--needs-interpreter", "their provider must speak it, wherever one can"),
  insurance: new Option("--insurance <plan>", "the name of their plan"),
  genderPreference: new Option("--gender-preference <gender>", "female, male or nonbinary"),
  needs: new Option("--needs <needs>", "health needs, with commas between"),
  priority: new Option("--priority <weight>", "1 is usual").argParser(numeric(between(0, 1e6))),
  mobile: new Option("--mobile <number>", "where texts go"),
  phone: new Option("--phone <number>", "another number"),
  email: new Option("--email <address>", "where mail goes"),
  optOut: new Option("--opt-out <channels>", "what they refuse, of email,text,call,letter").argParser(commaList),
  relativeId: new Option("--relative <patient>", "a patient whose household they join"),
  guardianId: new Option("--guardian <patient>", "the patient who may choose for this child"),
  providerId: new Option("--provider <provider>", "a provider whom they have already"),
  allowed: new Option("--allowed <providers>", "where qualities were given: who may take them").argParser(commaList),
  unknown: new Option("--unknown <fields>", "what a rule needs and is not known, such as insurance,zip").argParser(
    commaList,
  ),
};

function enteredInWords({ patientId, providerId, menu, deadline }: PatientView): string[] {
  if (providerId) return [`Added patient ${patientId}, who is with ${providerId}.`];
  const offer = menu.length > 0 ? `can choose among ${menu.join(", ")}` : "has nobody to choose yet";
  return [
    `Added patient ${patientId}, who ${offer}.${deadline ? ` Unless they choose, they are placed at ${deadline}.` : ""}`,
  ];
}

async function enter(id: string, patientId: string, options: ClientOptions): Promise<void> {
  const given = Object.entries(ABOUT_PATIENT).map(([field, option]) => [
    field,
    Reflect.get(options, option.attributeName()),
  ]);
  const body = { patientId, ...Object.fromEntries(given) };
  const patient = await askApi<PatientView>(options, { method: "POST", path: [id, "new-patients"], body });
  printResult(options, patient, () => enteredInWords(patient));
}

function rampStep(text: string, earlier: object[] = []): object[] {
  const [startsAt, capacity, ...rest] = text.split("=");
  if (capacity === undefined || rest.length > 0) throw new InvalidArgumentError("It must look like 2027-06-01=400.");
  return [...earlier, { startsAt: dayOrMoment(startsAt), capacity: places(capacity) }];
}

export function addEntering(campaign: Command): void {
  const newPatient = define(
    campaign,
    "new-patient <id> <patient>",
    "enter one new patient of an ongoing campaign, who can choose at once",
    "new-patient panels P901 --birth-date 1980-04-23 --zip 01609 --insurance Aetna",
  ).action(enter);
  for (const option of Object.values(ABOUT_PATIENT)) newPatient.addOption(option);
  acts(
    define(
      campaign,
      "add-provider <id> <provider>",
      "add a provider; an ongoing campaign pairs them with its patients, and in another add-patients with the full rosters does",
      'add-provider spring D17 20 --name "Dr. Quinn"',
    )
      .argument("<places>", "the provider's capacity", places)
      .option("--name <name>", "what patients see")
      .option("--specialty <specialty>", "such as family medicine")
      .option("--gender <gender>", "female, male or nonbinary")
      .option("--languages <codes>", "such as en,es", commaList)
      .optionsGroup("In an ongoing campaign:")
      .option("--starts-at <date>", "their first day, from which they are offered", dayOrMoment)
      .option("--ramp <date=places>", "a later capacity; repeatable", rampStep)
      .option("--plan <plan>", "a plan that they accept; repeatable (default: every plan)", repeated)
      .option("--min-age <years>", "their youngest patients (default: by their specialty)", age)
      .option("--max-age <years>", "their oldest patients", age)
      .option("--zip <code>", "where their office is"),
    ([id, capacity], { name, specialty, gender, languages, startsAt, ramp, plan: plans, minAge, maxAge, zip }) => {
      const details = (specialty ?? gender ?? languages) && { specialty, gender, languages };
      const body = { id, capacity: Number(capacity), name, details, startsAt, ramp, plans, minAge, maxAge, zip };
      return { path: ["providers"], body };
    },
  );
}
