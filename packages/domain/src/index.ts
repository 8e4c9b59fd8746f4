export { type ClinicDetails, clinicDetailsSchema, languageSchema, scheduleSchema } from "./campaign/clinic.ts";
export { draftedPatients } from "./campaign/closing.ts";
export { type Definition, type Departing, definitionSchema, IRREPLACEABLE } from "./campaign/creation.ts";
export { type Erasure, erasureSchema, isErasable } from "./campaign/erasing.ts";
export * from "./campaign/fields.ts";
export { firstResponse, historyOf, type JournalEntry } from "./campaign/journal.ts";
export * from "./campaign/limits.ts";
export { packCampaign, unpackCampaign } from "./campaign/packing.ts";
export type { Refusal } from "./campaign/rules.ts";
export * from "./campaign/stage.ts";
export * from "./campaign/state.ts";
export * from "./cohorts/answering.ts";
export { type CohortDefinition, cohortDefinitionSchema } from "./cohorts/cohorts.ts";
export { counted, formats } from "./formats.ts";
export * from "./ledger.ts";
export { currentMenu, jointMenu } from "./menus/current-menu.ts";
export { getsFreshMenu, isChosenOnLooking, possibleOffers } from "./menus/fresh-menus.ts";
export * from "./messages/due.ts";
export { DELIVERIES_AT_ONCE, type Delivery } from "./messages/sending.ts";
export * from "./metrics/metrics.ts";
export { callResultSchema } from "./patients/calls.ts";
export { isIdTaken } from "./patients/enrolling.ts";
export { FHIR_LIMITS, type FhirRecord, type PractitionerEntry } from "./patients/fhir-record.ts";
export { householdOf, isWardOf, type Relative, wardsOf } from "./patients/households.ts";
export { allowedProviders, isAllowed, qualityOf, reasonsOf } from "./patients/pairs.ts";
export * from "./patients/reasons.ts";
export {
  type Batch,
  type NewPatient,
  type NewProvider,
  newPatientSchema,
  type PatientTraits,
  type ProviderDetails,
  patientTraitsSchema,
  providerSchema,
  type RosterPart,
  type RosterPatient,
} from "./patients/roster.ts";
export { withdrawalCauseSchema } from "./patients/withdrawals.ts";
export { hasRoom, placesLeft } from "./places/availability.ts";
export { isOpenTo } from "./places/holds.ts";
export { obstaclesTo } from "./places/moving.ts";
export type { Placement } from "./places/placing.ts";
export * from "./plans/forecast.ts";
export { type Menu, menuSchema } from "./plans/plan-parts.ts";
export * from "./plans/settings.ts";
export { mayAskFor } from "./responses/judge.ts";
export { outcomeOf } from "./responses/responding.ts";
export * from "./responses/response.ts";
export { wasLeftClosing } from "./stored/closing.ts";
export { allows, evolve, followUp } from "./subjects.ts";
export * from "./time.ts";
export * from "./wire/cloud-events.ts";
export * from "./wire/commands.ts";
export * from "./wire/events.ts";
