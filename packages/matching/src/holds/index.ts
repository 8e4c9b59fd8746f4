export { createHolds, type Holds, holdsFor } from "./holds.ts";
export { type Shortfall, shortfalls } from "./shortfalls.ts";
