export * from "./campaign/clinic-details.ts";
export { IRREPLACEABLE } from "./campaign/creation.ts";
export * from "./campaign/days.ts";
export * from "./campaign/definition.ts";
export { isErasable } from "./campaign/erasing.ts";
export * from "./campaign/erasure.ts";
export * from "./campaign/fields.ts";
export { firstResponse, historyOf, type JournalEntry } from "./campaign/journal.ts";
export * from "./campaign/life.ts";
export * from "./campaign/limits.ts";
export { copyCampaign, packCampaign, unpackCampaign } from "./campaign/packing.ts";
export * from "./campaign/premises.ts";
export * from "./campaign/state.ts";
export {
  cohortOf,
  daysToChoose,
  deadlineOf,
  firstCohort,
  hasSaidNo,
  isAnswering,
  isIn,
  isOpen,
  isPublished,
  joiningPatients,
  patientsOf,
  SHORT_NOTICE_DAYS,
} from "./cohorts/cohort.ts";
export { isVacant } from "./cohorts/joining.ts";
export * from "./event-table.ts";
export { counted, countsBy, formats } from "./formats.ts";
export * from "./ledger.ts";
export { currentMenu, jointMenu, menuOf, type Party } from "./menus/current-menu.ts";
export { getsFreshMenu, hasOffers, isChosenOnLooking, possibleOffers } from "./menus/fresh-menus.ts";
export { lastSentBy } from "./messages/addresses.ts";
export * from "./messages/due.ts";
export * from "./messages/outbox.ts";
export type { Delivery } from "./messages/sending.ts";
export { ratesSchema } from "./metrics/askings.ts";
export { evolveTally } from "./metrics/counting.ts";
export * from "./metrics/metrics.ts";
export * from "./ongoing/fields.ts";
export * from "./ongoing/questions.ts";
export { paceOf } from "./ongoing/recent.ts";
export * from "./ongoing/relief.ts";
export { NOT_ONGOING } from "./ongoing/terms.ts";
export { callResultSchema } from "./patients/calls.ts";
export { isIdTaken } from "./patients/enrolling.ts";
export { FHIR_LIMITS, type FhirRecord, type PractitionerEntry } from "./patients/fhir-record.ts";
export { householdOf, isWardOf, type Relative, wardsOf } from "./patients/households.ts";
export { allowedProviders, isAllowed, qualityOf, reasonsOf } from "./patients/pairs.ts";
export * from "./patients/reasons.ts";
export type { PairChanges } from "./patients/rescoring.ts";
export {
  type Batch,
  type Listing,
  type NewPatient,
  type NewProvider,
  newPatientSchema,
  type PatientTraits,
  type ProviderDetails,
  patientTraitsSchema,
  providerSchema,
  REFUSABLE_CHANNELS,
  type RosterPart,
  type RosterPatient,
} from "./patients/roster.ts";
export { hasRoom, mayGain, overLimit, placesLeft } from "./places/availability.ts";
export type { Group, Move } from "./places/groups.ts";
export { isOpenTo, reservedPlaces } from "./places/holds.ts";
export type { Placement } from "./places/moving.ts";
export { providerIdOf, refusalOf, TAKES_NOBODY } from "./places/obstacles.ts";
export * from "./plans/forecast.ts";
export { type Menu, menuSchema, type Outlook, type PlanResult, type Pricing } from "./plans/plan.ts";
export { awaitingPlan, forecastBasis } from "./plans/planning.ts";
export * from "./plans/settings.ts";
export { mayAskFor, mayChoose, maySwitch, mayTake } from "./responses/judge.ts";
export { outcomeOf } from "./responses/responding.ts";
export * from "./responses/response.ts";
export { wasLeftClosing } from "./stored/rounds.ts";
export {
  type CampaignEvent,
  type EventData,
  type EventType,
  evolve,
  followUp,
  type RecordedEvent,
  type Step,
} from "./subjects.ts";
export * from "./time.ts";
export * from "./wire/cloud-events.ts";
export * from "./wire/commands.ts";
export { type EventSchemas, eventSchemas } from "./wire/events.ts";
