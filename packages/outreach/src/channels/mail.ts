import { createTransport } from "nodemailer";
import { type Channel, isLoopback, SENDS_AT_ONCE, SendError } from "./channel.ts";

const CONNECT_LIMIT_MS = 10_000;
/** A server that has the whole message may take long to say so, and giving up early would send it twice. */
const SILENCE_LIMIT_MS = 60_000;
/** SMTP's answer to any command when the server is about to drop the connection. */
const SERVER_CLOSING = 421;
const PORTS: Record<string, number> = { "smtp:": 587, "smtps:": 465 };

export interface MailSettings {
  /** smtp:// or smtps://, with a user and a password if the server wants them. */
  url: string;
  from: { name: string; address: string };
  password?: string;
  ca?: string;
}

interface SmtpError {
  code?: string;
  command?: string;
  responseCode?: number;
  response?: string;
  message: string;
}

/** A 5xx that is about the account or the connection, such as "relaying denied" or a quota, is no patient's fault. */
const ABOUT_US =
  /^53[0458]\b|\b5\.(7\.(0|8|9|14|57|64)|4\.5)\b|relay(ing)? (access )?(denied|not)|unable to relay|quota|sending limit/i;

function explain({ code = "", command = "", responseCode, response = "", message }: SmtpError): SendError {
  // These come before any address has been named.
  if (["EAUTH", "ETLS", "ESOCKET", "EDNS"].includes(code)) return new SendError("down", `Mail server: ${message}`);
  const text = `The mail server ${responseCode ? `answered ${responseCode} to ${command}` : `did not answer (${code})`}.`;
  if (code === "EENVELOPE" && command === "API") return new SendError("refused", "That is no email address.");
  const isAboutMessage =
    responseCode !== undefined && responseCode !== SERVER_CLOSING && /^(RCPT TO|DATA)$/.test(command);
  const isFullMailbox = /\b[45]\.2\.2\b|mailbox/i.test(response);
  if (!isAboutMessage || (ABOUT_US.test(response) && !isFullMailbox)) return new SendError("down", text);
  return new SendError(responseCode >= 500 ? "refused" : "deferred", text);
}

export function openMail({ url, from, password, ca }: MailSettings): Channel {
  const server = new URL(url);
  const isLocal = isLoopback(url);
  const secure = server.protocol === "smtps:";
  const transport = createTransport({
    pool: true,
    maxConnections: SENDS_AT_ONCE,
    // The pool would send again by itself, without the check that the message is still due.
    maxRequeues: 0,
    host: server.hostname.replace(/^\[|\]$/g, ""),
    port: Number(server.port) || PORTS[server.protocol],
    secure,
    requireTLS: !secure && (!isLocal || ca !== undefined),
    // A relay on this machine seldom has a certificate for the name localhost, and nothing crosses a network.
    tls: { ca, rejectUnauthorized: !isLocal || secure || ca !== undefined },
    auth: server.username
      ? { user: decodeURIComponent(server.username), pass: password ?? decodeURIComponent(server.password) }
      : undefined,
    connectionTimeout: CONNECT_LIMIT_MS,
    greetingTimeout: CONNECT_LIMIT_MS,
    socketTimeout: SILENCE_LIMIT_MS,
    disableFileAccess: true,
    disableUrlAccess: true,
  });
  return {
    async send({ clinic, contact }, { id, subject, text, html, language, stopLink }): Promise<void> {
      const mail = {
        from: { name: from.name || (clinic.name ?? ""), address: from.address },
        to: { name: "", address: contact?.email ?? "" },
        replyTo: clinic.email,
        messageId: `<${id}@${from.address.split("@")[1]}>`,
        headers: {
          "List-Unsubscribe": { prepared: true, value: `<${stopLink}>` },
          "List-Unsubscribe-Post": "List-Unsubscribe=One-Click",
          "Auto-Submitted": "auto-generated",
          "Content-Language": language,
        },
        subject,
        text,
        html,
      };
      await transport.sendMail(mail).catch((error: SmtpError) => {
        throw explain(error);
      });
    },
    close: () => transport.close(),
  };
}
