export * from "./checker.ts";
export * from "./verify-log.ts";
