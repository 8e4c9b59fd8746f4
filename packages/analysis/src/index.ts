export { type Comparison, compare } from "./compare/compare.ts";
export { burdenTable, groupTable, menuSizeTable, policyTable } from "./compare/tables.ts";
export * from "./learn/index.ts";
export {
  campaignIdOf,
  commandsOf,
  firstDifference,
  isAnswered,
  paced,
  pacedSeconds,
  type Timed,
} from "./replay/delivery.ts";
export { bearsAdvice } from "./replay/doubts.ts";
export { type Export, readExport, replayExport } from "./replay/from-events.ts";
export { type Replayed, replayFiles } from "./replay/from-files.ts";
export { type History, menuActions, REPLAY_CAMPAIGN, replayLog, type Sent } from "./replay/from-log.ts";
export { outcomesCsv, rowOutcomes } from "./replay/outcomes.ts";
export { ratesByColumn } from "./replay/rates/by-group.ts";
export { scheduleOf } from "./replay/schedule.ts";
export { type Replay, wavesOf } from "./replay/state.ts";
export { type ReplaySummary, summarize } from "./replay/summary.ts";
export {
  behaviorTable,
  cutOffSentence,
  differenceSentence,
  differenceTable,
  groupRateTable,
  nextPlan,
  nextPlanOptions,
  rowTable,
  whatIfCaveat,
  whatIfTable,
} from "./replay/tables.ts";
export { clinicOf, whatIf, whatIfSettings } from "./replay/what-if.ts";
export type { StudyOptions } from "./study/experiment.ts";
export { type Study, study } from "./study/study.ts";
export { evidenceOf } from "./study/verdict.ts";
export type { Table } from "./wording.ts";
