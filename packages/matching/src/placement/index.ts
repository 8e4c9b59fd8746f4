export { householdsTogether } from "./households.ts";
export { placeRest } from "./place-rest.ts";
