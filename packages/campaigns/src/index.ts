export * from "./backup.ts";
export * from "./clinic-menus.ts";
export * from "./tables.ts";
export * from "./upload.ts";
