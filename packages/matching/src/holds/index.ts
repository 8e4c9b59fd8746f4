export { findSorted } from "../numbers.ts";
export { createHolds, type Holds } from "./holds.ts";
export { type Shortfall, shortfalls } from "./shortfalls.ts";
