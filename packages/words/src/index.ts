/** All that patients read, in one catalog for each language. */
export * from "./catalogs.ts";
export * from "./reasons.ts";
export * from "./topics.ts";
export * from "./words.ts";
