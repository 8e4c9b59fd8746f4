export * from "./limits.ts";
export * from "./reasons.ts";
export * from "./settings.ts";
