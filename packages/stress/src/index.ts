export { httpTarget } from "./http-target.ts";
export { logTarget } from "./log-target.ts";
export { modeledResponses, respondInWaves, syntheticOptions } from "./modeled-patients.ts";
export { runStress, type StressReport } from "./run.ts";
export { PATTERNS, type StressOptions } from "./stream.ts";
