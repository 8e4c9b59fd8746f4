export * from "./client/access.ts";
export { act, checkPremises, commandIdOf, type Done, send } from "./client/act.ts";
export {
  awaitCampaign,
  awaitSummary,
  type Client,
  ErasedError,
  findCampaign,
  type RefusalCode,
  RefusedError,
  type Solvers,
  throwIfErased,
  WarnedError,
} from "./client/client.ts";
export * from "./client/field-faults.ts";
export * from "./client/find.ts";
export { inChunks } from "./client/parts.ts";
export * from "./client/respond.ts";
export * from "./client/task.ts";
export * from "./creating/clinic-details.ts";
export * from "./creating/create.ts";
export * from "./creating/doubts.ts";
export * from "./creating/effect.ts";
export * from "./creating/plan-upload.ts";
export * from "./creating/redraft.ts";
export * from "./creating/settings.ts";
export * from "./creating/start.ts";
export * from "./creating/uncreated.ts";
export {
  type CampaignOptions,
  creationActions,
  providersOf,
  readingOf,
  traitsOf,
  uploadIdOf,
} from "./creating/upload.ts";
export { sharedProviderWarnings, shortfallWarnings } from "./creating/warnings.ts";
export * from "./desk/call-list.ts";
export * from "./desk/choice.ts";
export * from "./desk/contacts.ts";
export * from "./desk/entry-fields.ts";
export * from "./desk/moves.ts";
export * from "./desk/new-patient.ts";
export * from "./desk/online.ts";
export * from "./desk/options.ts";
export * from "./desk/patient-search.ts";
export * from "./desk/patients.ts";
export * from "./ongoing/ask.ts";
export * from "./ongoing/course.ts";
export * from "./ongoing/days.ts";
export { updatesOf } from "./ongoing/on-record.ts";
export * from "./ongoing/panels.ts";
export { silentIn } from "./ongoing/relief-moves.ts";
export { hiringSteps, rescoringSteps } from "./ongoing/rescoring.ts";
export * from "./ongoing/seekers.ts";
export * from "./placing/destinations.ts";
export * from "./placing/future.ts";
export * from "./placing/hardships.ts";
export * from "./placing/hiring.ts";
export * from "./placing/kept-shortfalls.ts";
export * from "./placing/place-rest.ts";
export * from "./placing/plan-rest.ts";
export * from "./placing/providers.ts";
export * from "./placing/remainder.ts";
export * from "./placing/shortfalls.ts";
export * from "./records/backup.ts";
export * from "./records/directory-backup.ts";
export { type Held, heldSchema, ownerOf } from "./records/erasing/clear-log.ts";
export * from "./records/erasing/erase.ts";
export * from "./records/trail.ts";
export * from "./results/assignments.ts";
export * from "./results/campaign-view.ts";
export * from "./results/clinic-menus.ts";
export type { CohortView } from "./results/cohort-view.ts";
export { needingSystem } from "./results/fhir/addresses.ts";
export * from "./results/fhir/bundles.ts";
export * from "./results/final-list.ts";
export * from "./results/group-results.ts";
export * from "./results/menus.ts";
export * from "./results/patient-view.ts";
export * from "./results/provider-view.ts";
export * from "./results/small-groups.ts";
export { startsCohort } from "./rosters/apply.ts";
export * from "./rosters/batches.ts";
export * from "./rosters/changes.ts";
export * from "./rosters/contacts.ts";
export * from "./rosters/update.ts";
export * from "./rounds/close.ts";
export * from "./rounds/publish.ts";
export * from "./rounds/rounds.ts";
