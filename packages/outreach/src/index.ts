/** How a clinic addresses its patients: links, what they are told, and the ways to send it. */
export * from "./cards.ts";
export * from "./choosing.ts";
export * from "./link-codes.ts";
export * from "./notice.ts";
export * from "./outreach.ts";
