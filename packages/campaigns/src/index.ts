export * from "./backup.ts";
export * from "./batches.ts";
export * from "./clinic-menus.ts";
export * from "./place-rest.ts";
export * from "./plan-upload.ts";
export * from "./remainder.ts";
export * from "./shortfalls.ts";
export * from "./tables.ts";
export { type CampaignOptions, creationActions, uploadIdOf } from "./upload.ts";
