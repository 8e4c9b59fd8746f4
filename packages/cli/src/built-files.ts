/** The files that the build puts beside every chunk of the bundle. */
export const MATCHING_WORKER = new URL("matching-worker.js", import.meta.url);
export const PLAN_SANDBOX = new URL("plan-job.js", import.meta.url);
