export { DEFAULT_TOGETHERNESS, householdsTogether } from "./households.ts";
export { placeRest } from "./place-rest.ts";
