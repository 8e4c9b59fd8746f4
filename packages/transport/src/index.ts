export type { Logger } from "pino";
export * from "./open.ts";
export * from "./ports.ts";
export * from "./waiting.ts";
