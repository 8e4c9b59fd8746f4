/** The desk enters one new patient. They are read and scored as a roster of one row would be. */

import {
  allowedProviders,
  dayAt,
  householdOf,
  isIdTaken,
  NOBODY,
  patientWithId,
  providerWithId,
  qualityOf,
  type ReadonlyCampaign,
  type ReadonlyPatient,
  reasonsOf,
  type Step,
} from "@empanel/domain";
import {
  ADULT_AGE,
  type Clinic,
  type ClinicInput,
  type Contact,
  clinicFromPairs,
  csvChunks,
  isPhoneNumber,
  parseLanguages,
  type Source,
  standInId,
  withoutZeros,
  withTraits,
} from "@empanel/intake";
import { idOfAsking, isDone } from "../client/act.ts";
import { type Client, RefusedError } from "../client/client.ts";
import { checkFields, FieldsError } from "../client/field-faults.ts";
import { findProvider } from "../client/find.ts";
import { type Files, task } from "../client/task.ts";
import { someOf } from "../creating/warnings.ts";
import { updateRoster } from "../rosters/update.ts";
import {
  checkTakesEntries,
  entryFields,
  faultOfId,
  faultOfZip,
  isScored,
  knownPlans,
  type Newcomer,
  newcomerSchema,
} from "./entry-fields.ts";

const OLDEST_YEARS = 125;

const yearsBefore = (day: string, years: number): string => `${Number(day.slice(0, 4)) - years}${day.slice(4)}`;

function faultOfRelative(campaign: ReadonlyCampaign, id?: string, asGuardian = false): string | false {
  if (id === undefined) return false;
  const relative = patientWithId(campaign, id);
  if (!relative) return "is that of no patient here. Enter them first";
  if (relative.status === "withdrawn") return "is that of a patient who has been withdrawn";
  return asGuardian && relative.isChild === true && "is that of a child";
}

function faultOfZeros({ patients }: ReadonlyCampaign, patientId: string): string | undefined {
  const plain = withoutZeros(patientId);
  const alike = patients.find(({ id }) => id.endsWith(plain) && withoutZeros(id) === plain);
  return alike && `is that of patient ${alike.id}, but for the zeros`;
}

/** A slip of the pen would otherwise count as a rare language, which nobody speaks. */
function faultOfLanguage({ providers }: ReadonlyCampaign, text: string): string | false {
  const isKnown = (language: string): boolean =>
    /^[a-z]{2,3}$|Sign/.test(language) || providers.some(({ details }) => details?.languages?.includes(language));
  return (
    !parseLanguages(text).every(isKnown) &&
    "is not one that Empanel knows. Correct it, or keep it by saying that it is unknown"
  );
}

function faultOfProvider(campaign: ReadonlyCampaign, id: string): string | false {
  const { standing, name = id } = providerWithId(campaign, id) ?? {};
  return standing ? standing === "gone" && `names ${name}, who has left` : `names ${id}, who is no provider here`;
}

function faultOfAllowed(
  campaign: ReadonlyCampaign,
  { allowed = [], providerId }: Newcomer,
): string | false | undefined {
  if (isScored(campaign))
    return allowed.length > 0 && "is not for a campaign whose own rules say who may take a patient";
  if (allowed.length === 0 && providerId === undefined) return "must name at least one";
  return allowed.map((id) => faultOfProvider(campaign, id)).find(Boolean);
}

async function checkNewcomer(campaign: ReadonlyCampaign, given: Newcomer, today: string): Promise<void> {
  const { birthDate, language, relativeId, guardianId, providerId, latitude, longitude, unknown = [] } = given;
  const [relative, guardian] = [relativeId, guardianId].map((id) => patientWithId(campaign, id ?? ""));
  const isApart = relative && guardian && !householdOf(campaign, guardian).includes(relative);
  const faultOfPhone = (phone?: string): string | false =>
    phone !== undefined && !isPhoneNumber(phone) && "needs at least 7 digits";
  const lacking = entryFields(campaign).needed.filter(
    (field) => (field === "zip" ? (given.zip ?? latitude) : given[field]) === undefined && !unknown.includes(field),
  );
  checkFields({
    patientId: faultOfId(given.patientId, "patient") ?? faultOfZeros(campaign, given.patientId),
    birthDate:
      birthDate === undefined
        ? guardianId !== undefined && "is needed, to tell whether a guardian may choose for them"
        : (birthDate > today && "is in the future") ||
          (birthDate < yearsBefore(today, OLDEST_YEARS) && `is more than ${OLDEST_YEARS} years ago`),
    zip: await faultOfZip(campaign, given.zip),
    longitude: (latitude === undefined) !== (longitude === undefined) && "and the latitude go together",
    language: language !== undefined && !unknown.includes("language") && faultOfLanguage(campaign, language),
    mobile: faultOfPhone(given.mobile),
    phone: faultOfPhone(given.phone),
    relativeId:
      faultOfRelative(campaign, relativeId) || (isApart && "is that of a patient outside the guardian's household"),
    guardianId: faultOfRelative(campaign, guardianId, true),
    providerId: providerId !== undefined && faultOfProvider(campaign, providerId),
    allowed: faultOfAllowed(campaign, given),
    ...Object.fromEntries(
      lacking.map((field) => [field, "is needed by a rule on who may take them. Give it, or say that it is unknown"]),
    ),
  });
}

function contactOf({
  firstName,
  lastName,
  birthDate,
  language,
  zip,
  mobile,
  phone,
  email,
  ...given
}: Newcomer): Contact {
  const { address = [], optOut = [] } = given;
  const lacksZip = zip !== undefined && !address.at(-1)?.includes(zip.slice(0, 5));
  return {
    name: [firstName, lastName].filter(Boolean).join(" ") || undefined,
    ...{ firstName, lastName, birthDate, mobile, email, optOut },
    language: language && parseLanguages(language)[0],
    address: address.map((line, at) => (lacksZip && at === address.length - 1 ? `${line} ${zip}` : line)),
    phones: [...new Set([mobile ?? [], phone ?? []].flat())],
  };
}

function rowOf(given: Newcomer): Source {
  const cells = {
    patient_id: given.patientId,
    birth_date: given.birthDate,
    zip: given.zip,
    latitude: given.latitude,
    longitude: given.longitude,
    max_miles: given.maxMiles,
    language: given.language,
    interpreter: given.needsInterpreter ? "yes" : "no",
    insurance: given.insurance,
    gender_preference: given.genderPreference,
    needs: given.needs,
    priority: given.priority,
    current_provider: given.providerId,
  };
  const text = [...csvChunks(Object.keys(cells), [Object.values(cells)], { bom: true })].join("");
  return { name: "the new patient", bytes: Buffer.from(text) };
}

/** Nothing tells those who may take the patient apart, so each counts as well as the campaign's pairs do on average. */
function clinicOfAllowed(
  campaign: ReadonlyCampaign,
  { patientId, providerId, priority, allowed = [] }: Newcomer,
): Clinic {
  const placed = campaign.patients.filter(({ match }) => match !== NOBODY);
  const quality =
    placed.length > 0 ? placed.reduce((sum, { matchQuality }) => sum + matchQuality, 0) / placed.length : 1;
  const ids = [...new Set([...allowed, providerId ?? []].flat())];
  return clinicFromPairs({
    providers: ids.map((id) => ({ id, capacity: findProvider(campaign, id).capacity })),
    patients: [{ id: patientId, priority }],
    quality: ids.map((id) => ({ patientId, providerId: id, quality })),
  });
}

/** What one row cannot say. Its warnings are left out, since they would ask about a file that nobody sent. */
function completed(
  campaign: ReadonlyCampaign,
  clinic: Clinic,
  given: Newcomer,
  today: string,
  householdId?: string,
): Clinic {
  const { providerId, birthDate, guardianId, insurance, optOut } = given;
  const isChild = (birthDate !== undefined && birthDate > yearsBefore(today, ADULT_AGE)) || undefined;
  const keepsContacts = campaign.definition?.keepContacts;
  const traits = {
    ...{ providerId, householdId, isChild, insurance },
    guardianId: isChild && guardianId,
    optOut: keepsContacts || !optOut?.length ? undefined : optOut,
  };
  return { ...withTraits(clinic, [traits]), contacts: keepsContacts ? [contactOf(given)] : undefined, warnings: [] };
}

function checkRead(
  campaign: ReadonlyCampaign,
  { patientIds, warnings }: Clinic,
  { patientId, insurance }: Newcomer,
): void {
  const isStrange = warnings.some(({ code }) => code === "plan-not-accepted");
  checkFields({
    patientId: patientIds[0] !== patientId && "cannot be read as it is written",
    insurance:
      isStrange &&
      !knownPlans(campaign).some((plan) => plan.toLowerCase() === insurance?.toLowerCase()) &&
      `is no plan of a patient or a provider here. Those are ${someOf(knownPlans(campaign))}`,
  });
}

/** Gives a patient who has no household one, and keeps all else. */
function founding(campaign: ReadonlyCampaign, patient: ReadonlyPatient, householdId: string): Step {
  const { id, responseRate, priority, isChild, guardianId, insurance, excludedBy, optOut } = patient;
  const allowed = allowedProviders(patient);
  const reasons = allowed.map((provider) => reasonsOf(campaign, patient, provider));
  const row = {
    ...{ id, responseRate, priority, householdId, isChild, guardianId, insurance, excludedBy },
    optOut: optOut && [...optOut],
    providers: [...allowed.keys()],
    quality: allowed.map((provider) => qualityOf(patient, provider)),
    miles: reasons.map(({ miles }) => miles ?? null),
    fits: [...allowed.keys()],
  };
  const providerIds = allowed.map((provider) => campaign.providers[provider].id);
  return { type: "update-patients", batch: { providerIds, fits: reasons.map(({ fits }) => fits), patients: [row] } };
}

function taken(campaign: ReadonlyCampaign, patientId: string): FieldsError {
  const isWithdrawn = patientWithId(campaign, patientId)?.status === "withdrawn";
  const whose = isWithdrawn ? "a patient who was withdrawn. Bring them back instead" : "a patient already";
  return new FieldsError({ patientId: `is that of ${whose}` }, "already-exists");
}

export const enterPatient = task({
  name: "enter-patient",
  role: "front-desk",
  input: newcomerSchema,
  async run(client: Client & { threads: { readClinic: Files["read"] } }, campaign, given): Promise<void> {
    checkTakesEntries(campaign);
    const { patientId } = given;
    const commandId = idOfAsking(client, given);
    if (isDone(campaign, commandId)) return;
    if (isIdTaken(campaign, patientId)) throw taken(campaign, patientId);
    const today = dayAt(campaign, client.now());
    await checkNewcomer(campaign, given, today);

    const relative = patientWithId(campaign, given.guardianId ?? given.relativeId ?? "");
    const householdId = relative && (relative.householdId ?? standInId([relative]));
    const steps = relative && householdId && !relative.householdId ? [founding(campaign, relative, householdId)] : [];
    const read = async (input: ClinicInput): Promise<Clinic> => {
      const clinic = await client.threads.readClinic(input);
      checkRead(campaign, clinic, given);
      return completed(campaign, clinic, given, today, householdId);
    };
    const source = isScored(campaign)
      ? { input: { patients: rowOf(given), today }, read }
      : completed(campaign, clinicOfAllowed(campaign, given), given, today, householdId);
    try {
      await updateRoster.run(client, campaign, {
        ...updateRoster.input.parse({}),
        source,
        mustBeNew: "patients",
        entry: { commandId, steps },
      });
    } catch (error) {
      throw error instanceof RefusedError && error.code === "already-exists" ? taken(campaign, patientId) : error;
    }
  },
});
