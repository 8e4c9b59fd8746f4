/** What the domain needs to choose a menu when a patient looks. Nothing here may import from Node.js. */
export { liveMenu, type PatientRow } from "./menu.ts";
