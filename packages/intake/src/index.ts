export { csvChunks } from "./csv-export.ts";
export { clinicFromPairs } from "./from-pairs.ts";
export { InputError } from "./problems.ts";
export { readClinic } from "./read-clinic.ts";
export type * from "./types.ts";
