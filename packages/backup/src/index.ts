/** A whole deployment in one encrypted file (promise 17). */
export type { Keys, Totals } from "./contents.ts";
export { awaitRestored, inspectBackup, restoreBackup } from "./restore.ts";
export { ErasedMeanwhile, saveBackup } from "./save.ts";
