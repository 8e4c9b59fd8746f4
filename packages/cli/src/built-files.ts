/** What the build provides: the version, and the files that it puts beside every chunk of the bundle. */
declare const EMPANEL_VERSION: string;

export const VERSION = EMPANEL_VERSION;
export const BUILT_FILES = new URL(".", import.meta.url);
export const ALL_COMMANDS = new URL("all-commands.js", BUILT_FILES);
export const CLIENT_COMMANDS = new URL("client-commands.js", BUILT_FILES);
export const MATCHING_WORKER = new URL("matching-worker.js", BUILT_FILES);
export const PLAN_SANDBOX = new URL("plan-job.js", BUILT_FILES);
export const SERVICES_THREAD = new URL("services-thread.js", BUILT_FILES);
