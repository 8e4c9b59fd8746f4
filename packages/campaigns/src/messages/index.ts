/** The tasks that address patients. They are an entry of their own, so that only those who need it load a mail client. */
export * from "../records/erasing/departed.ts";
export * from "./calls.ts";
export * from "./hold-ups.ts";
export * from "./invitations.ts";
export * from "./letters.ts";
export * from "./notices.ts";
export * from "./preview.ts";
export * from "./sender.ts";
export * from "./sending.ts";
export * from "./standing.ts";
