/** How a clinic addresses its patients: links, what they are told, and the ways to send it. */
export * from "./addressing.ts";
export * from "./cards.ts";
export * from "./channels/channel.ts";
export * from "./channels/channels.ts";
export { MAIL_CONNECTIONS } from "./channels/mail.ts";
export { inStandardForm } from "./channels/webhook.ts";
export * from "./choosing.ts";
export * from "./letter.tsx";
export * from "./link-codes.ts";
export * from "./link-life.ts";
export * from "./link-secret.ts";
export * from "./message.tsx";
export * from "./notice.ts";
export * from "./outreach.ts";
export { QrCode } from "./qr-code.tsx";
export * from "./stories.ts";
