import { once } from "node:events";
import { connect, isIP, type Socket } from "node:net";
import { createTransport } from "nodemailer";
import { type Channel, isLoopback } from "./channel.ts";
import { explain, type SmtpError } from "./mail-errors.ts";

/** Microsoft 365 allows no more. */
export const MAIL_CONNECTIONS = 3;
const CONNECT_LIMIT_MS = 10_000;
const GREETING_LIMIT_MS = 60_000;
/** RFC 5321 gives a server that has the whole message this long to say so. Giving up sooner would send it twice. */
const SILENCE_LIMIT_MS = 600_000;
/** One-click unsubscribing counts only if both of its headers are signed (RFC 8058). */
const SIGNED_HEADERS =
  "From:To:Reply-To:Subject:Date:Message-ID:MIME-Version:Content-Type:List-Unsubscribe:List-Unsubscribe-Post";
const PORTS: Record<string, number> = { "smtp:": 587, "smtps:": 465 };

export interface MailSettings {
  /** smtp:// or smtps://, with a user and a password if the server wants them. */
  url: string;
  from: { name: string; address: string };
  password?: string;
  ca?: string;
  /** In place of a password. Without a refresh token, the client signs in as itself. */
  oauth?: { url: string; clientId: string; clientSecret: string; refreshToken?: string; scope?: string };
  dkim?: { selector: string; privateKey: string };
}

function authOf({ url, password, oauth }: MailSettings): object | undefined {
  const server = new URL(url);
  const user = decodeURIComponent(server.username);
  if (!oauth) return user ? { user, pass: password ?? decodeURIComponent(server.password) } : undefined;
  const { url: accessUrl, refreshToken, scope, ...client } = oauth;
  // Nodemailer asks for a token only if it has a refresh token, and lets the grant be replaced.
  const grant = refreshToken ? {} : { grant_type: "client_credentials", refresh_token: "" };
  return {
    type: "OAuth2",
    user,
    accessUrl,
    ...client,
    refreshToken: refreshToken ?? "none",
    customParams: { ...grant, ...(scope && { scope }) },
  };
}

/** `host` is the name by which it greets the server. Some turn away one who gives only a loopback address. */
export function openMail(settings: MailSettings, host: string): Channel {
  const { url, from, ca, dkim } = settings;
  const domainName = from.address.split("@")[1];
  const server = new URL(url);
  const isLocal = isLoopback(url);
  const secure = server.protocol === "smtps:";
  const address = {
    host: server.hostname.replace(/^\[|\]$/g, ""),
    port: Number(server.port) || PORTS[server.protocol],
  };
  const sockets = new Set<Socket>();
  const transport = createTransport({
    pool: true,
    maxConnections: MAIL_CONNECTIONS,
    name: host.includes(".") && !isIP(host) ? host : domainName,
    dkim: dkim && {
      domainName,
      keySelector: dkim.selector,
      privateKey: dkim.privateKey,
      headerFieldNames: SIGNED_HEADERS,
    },
    // The pool would send again by itself, without the check that the message is still due.
    maxRequeues: 0,
    ...address,
    // The pool would not close a connection that is in use, which may be so for minutes.
    getSocket(_: unknown, done: (error: Error | null, given?: { connection: Socket }) => void): void {
      const connection = connect({ ...address, noDelay: true });
      sockets.add(connection.once("close", () => sockets.delete(connection)));
      once(connection, "connect", { signal: AbortSignal.timeout(CONNECT_LIMIT_MS) }).then(
        () => done(null, { connection }),
        (error) => {
          connection.destroy();
          done(error);
        },
      );
    },
    secure,
    requireTLS: !secure && (!isLocal || ca !== undefined),
    // A relay on this machine seldom has a certificate for the name localhost, and nothing crosses a network.
    tls: { ca, rejectUnauthorized: !isLocal || secure || ca !== undefined },
    auth: authOf(settings),
    greetingTimeout: GREETING_LIMIT_MS,
    socketTimeout: SILENCE_LIMIT_MS,
    disableFileAccess: true,
    disableUrlAccess: true,
  });
  return {
    atOnce: MAIL_CONNECTIONS,
    async send({ clinic, contact }, { id, subject, text, html, language, stopLink }): Promise<void> {
      const mail = {
        from: { name: from.name || (clinic.name ?? ""), address: from.address },
        to: { name: "", address: contact?.email ?? "" },
        replyTo: clinic.email,
        messageId: `<${id}@${domainName}>`,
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
        throw explain(error, mail.to.address);
      });
    },
    close(): void {
      transport.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}
