export { csvChunks } from "./csv-export.ts";
export { exampleClinic } from "./example.ts";
export { clinicFromPairs } from "./from-pairs.ts";
export { readMenus } from "./history/menus.ts";
export { parseMoment } from "./history/moments.ts";
export { readResponseLog } from "./history/response-log.ts";
export { InputError } from "./problems.ts";
export { readClinic } from "./read-clinic.ts";
export type * from "./types.ts";
