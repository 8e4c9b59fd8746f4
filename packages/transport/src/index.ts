export type { Logger } from "pino";
export { groupCommit } from "./batching.ts";
export * from "./open.ts";
export * from "./ports.ts";
export * from "./waiting.ts";
