/** Where messages go. With no mail server and no webhook, nothing leaves the machine. */

import { createPrivateKey } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { inStandardForm, isLoopback, type QuietHours, type SendingSettings } from "@empanel/outreach";
import { type BackendConfig, messageOf } from "@empanel/transport";
import type { Command } from "commander";
import { z } from "zod";
import { checked, numeric, UsageError } from "../usage.ts";
import { ensureSecret, replaceSecret } from "./secret-files.ts";
import { readAuthority, setting, withSettings } from "./setting.ts";

const SECRET_BYTES = 32;
const DEFAULT_QUIET_HOURS = "21-8";
/** Hosted mail services allow about this many a second, and the notifier slows down for one that allows fewer. */
const RATES = { elsewhere: 10, local: 200 };

export interface SendingOptions {
  smtpUrl?: string;
  smtpCaFile?: string;
  smtpOauthUrl?: string;
  smtpOauthClientId?: string;
  smtpOauthScope?: string;
  dkimKeyFile?: string;
  dkimSelector?: string;
  mailFrom?: string;
  webhookUrl?: string;
  quietHours?: string;
  sendRate?: number;
}

const quietHoursSchema = z
  .string()
  .regex(/^(none|([01]?\d|2[0-4])-([01]?\d|2[0-4]))$/, "must be two hours of the day, such as 21-8, or none")
  .refine((text) => !/^0?(\d+)-0?\1$/.test(text), "must be two different hours");

export function withSending(command: Command): Command {
  return withSettings(command, "Messages:", [
    setting("--smtp-url <url>", "smtp://user@host:587, or smtps://. The password is EMPANEL_SMTP_PASSWORD"),
    setting("--smtp-ca-file <file>", "the authority to trust for the mail server"),
    setting(
      "--smtp-oauth-url <url>",
      "the token endpoint, to sign in by XOAUTH2 with EMPANEL_SMTP_OAUTH_CLIENT_SECRET",
    ),
    setting("--smtp-oauth-client-id <id>", "the application that is registered there"),
    setting("--smtp-oauth-scope <scope>", "what to ask for, such as https://outlook.office365.com/.default"),
    setting("--dkim-key-file <file>", "a private RSA key in PEM, to sign mail for the sender's domain"),
    setting("--dkim-selector <name>", "the name under which its public key is published"),
    setting("--mail-from <address>", "the sender, such as choose@clinic.example"),
    setting("--webhook-url <url>", "takes texts and portal messages, signed with EMPANEL_WEBHOOK_SECRET"),
    setting(
      "--quiet-hours <hours>",
      `when nothing is sent, in the clinic's zone, or none (default: ${DEFAULT_QUIET_HOURS})`,
    ).argParser(checked(quietHoursSchema)),
    setting(
      "--send-rate <n>",
      `messages a second (default: ${RATES.elsewhere}, or ${RATES.local} to a server on this machine)`,
    ).argParser(numeric(z.number("must be a number above 0").positive())),
  ]);
}

type Mail = NonNullable<SendingSettings["mail"]>;

const isPrivate = (url: string): boolean =>
  /^https?:\/\/[^@/]+(\/|$)/.test(url) && URL.canParse(url) && (url.startsWith("https:") || isLoopback(url));

function oauthOf({
  smtpUrl = "",
  smtpOauthUrl: url,
  smtpOauthClientId: clientId,
  smtpOauthScope: scope,
}: SendingOptions): Mail["oauth"] {
  if (!url && !clientId) return undefined;
  const { EMPANEL_SMTP_OAUTH_CLIENT_SECRET: clientSecret, EMPANEL_SMTP_OAUTH_REFRESH_TOKEN: refreshToken } =
    process.env;
  if (!url || !isPrivate(url) || !clientId || !clientSecret || !new URL(smtpUrl).username)
    throw new UsageError(
      "XOAUTH2 needs EMPANEL_SMTP_OAUTH_URL with https://, EMPANEL_SMTP_OAUTH_CLIENT_ID, EMPANEL_SMTP_OAUTH_CLIENT_SECRET, and the mailbox as the user in EMPANEL_SMTP_URL.",
    );
  return { url, clientId, clientSecret, scope, refreshToken: refreshToken || undefined };
}

function dkimOf({ dkimKeyFile, dkimSelector: selector }: SendingOptions): Mail["dkim"] {
  if (!dkimKeyFile && !selector) return undefined;
  // With a key that it cannot use, nodemailer would send the mail unsigned.
  try {
    const privateKey = readFileSync(dkimKeyFile ?? "", "utf8");
    if (selector && createPrivateKey(privateKey).asymmetricKeyType === "rsa") return { selector, privateKey };
  } catch (error) {
    if (dkimKeyFile) throw new UsageError(`Cannot read a private key from ${dkimKeyFile}. (${messageOf(error)})`);
  }
  throw new UsageError("DKIM needs EMPANEL_DKIM_SELECTOR, and an RSA key in EMPANEL_DKIM_KEY_FILE.");
}

function mailOf(options: SendingOptions): SendingSettings["mail"] {
  const { smtpUrl: url, smtpCaFile, mailFrom = "" } = options;
  if (!url) return undefined;
  // The address may hold a password, so no message quotes it.
  if (!/^smtps?:\/\/([^/?#%]|%[\da-f]{2})+\/?$/i.test(url) || !URL.canParse(url))
    throw new UsageError(
      "EMPANEL_SMTP_URL must be smtp://host:port or smtps://host:port, with user@ before the host if need be.",
    );
  const [, name = "", address] = /^(?:"?(.*?)"?\s*<)?([^\s<>@]+@[^\s<>@]+)>?$/.exec(mailFrom.trim()) ?? [];
  if (!address)
    throw new UsageError("Mail needs a sender. Set EMPANEL_MAIL_FROM to an address such as choose@clinic.example.");
  const password = process.env.EMPANEL_SMTP_PASSWORD || undefined;
  return {
    url,
    from: { name, address },
    password,
    ca: readAuthority(smtpCaFile),
    oauth: oauthOf(options),
    dkim: dkimOf(options),
  };
}

export const webhookSecretFileIn = (dataDir: string): string => join(dataDir, "webhook-secret");

/** The file has the form that a receiver's library takes. Putting it into that form leaves the key as it is. */
function ownWebhookSecret(file: string): string | undefined {
  const secret = ensureSecret(file, SECRET_BYTES);
  if (secret && inStandardForm(secret) !== secret) replaceSecret(file, inStandardForm(secret));
  return secret;
}

function webhookOf({ webhookUrl: url }: SendingOptions, config: BackendConfig): SendingSettings["webhook"] {
  if (!url) return undefined;
  if (!isPrivate(url))
    throw new UsageError(
      "EMPANEL_WEBHOOK_URL must start with https://, or with http:// for this machine, and hold no password.",
    );
  const secret =
    process.env.EMPANEL_WEBHOOK_SECRET ||
    (config.kind === "embedded" && ownWebhookSecret(webhookSecretFileIn(config.dataDir)));
  if (!secret)
    throw new UsageError("A webhook is signed. Set EMPANEL_WEBHOOK_SECRET, which its receiver must have too.");
  return { url, secret };
}

export function sendingSettingsOf(options: SendingOptions, config: BackendConfig): SendingSettings {
  const { quietHours = DEFAULT_QUIET_HOURS, sendRate, smtpUrl, webhookUrl } = options;
  const [mail, webhook] = [mailOf(options), webhookOf(options, config)];
  const isLocal = [smtpUrl, webhookUrl].every((url) => !url || isLoopback(url));
  return {
    mail,
    webhook,
    quietHours: quietHours === "none" ? undefined : (quietHours.split("-").map(Number) as QuietHours),
    rate: sendRate ?? (isLocal ? RATES.local : RATES.elsewhere),
  };
}

/** A link to this machine would open nothing on a patient's phone. */
export function checkLinksWork(
  { mail, webhook }: SendingSettings,
  { publicUrl, host }: { publicUrl?: string; host: string },
  hasGateway: boolean,
): void {
  const remedy = "Set EMPANEL_PUBLIC_URL to the address at which patients reach the gateway.";
  if ((mail || webhook) && !publicUrl && !hasGateway) throw new UsageError(`The notifier cannot make links. ${remedy}`);
  const goesElsewhere = [mail, webhook].some((server) => server && !isLoopback(server.url));
  if (goesElsewhere && isLoopback(publicUrl ?? `http://${host.includes(":") ? `[${host}]` : host}`))
    throw new UsageError(`Messages would leave this machine with links that point at loopback. ${remedy}`);
}
