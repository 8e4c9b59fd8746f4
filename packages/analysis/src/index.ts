export { type CompareOptions, type Comparison, compare } from "./compare/compare.ts";
export { groupTable, menuSizeTable, policyTable } from "./compare/tables.ts";
export type { StudyOptions } from "./study/experiment.ts";
export { type Study, study } from "./study/study.ts";
export { evidenceOf } from "./study/verdict.ts";
export type { Table } from "./wording.ts";
