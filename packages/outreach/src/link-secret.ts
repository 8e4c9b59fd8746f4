/** The secret of patients' links. A deployment makes one and keeps it, so that links outlast every other secret. */
import { randomBytes, scryptSync } from "node:crypto";
import { type Backend, BackendError, type Vault } from "@empanel/transport";

const KEY_BYTES = 32;
const KEYS = /^keys\.([\w-]{43})\.([\w-]{43})$/;

export interface LinkKeys {
  codes: Buffer;
  /** For the signed links of release 34af42c. */
  signed: Buffer;
}

/** A secret that a person chose is stretched: every patient holds a link, so guessing it from one must be slow. */
export function linkKeysOf(secret: string): LinkKeys {
  const [, codes, signed] = KEYS.exec(secret) ?? [];
  if (codes) return { codes: Buffer.from(codes, "base64url"), signed: Buffer.from(signed, "base64url") };
  return {
    codes: scryptSync(secret, "empanel link codes", KEY_BYTES),
    signed: scryptSync(secret, "empanel links", KEY_BYTES),
  };
}

const secretOf = ({ codes, signed }: LinkKeys): string =>
  `keys.${codes.toString("base64url")}.${signed.toString("base64url")}`;

export const newLinkSecret = (): string => secretOf({ codes: randomBytes(KEY_BYTES), signed: randomBytes(KEY_BYTES) });

/** Where processes that started together have each written one, the earliest counts. */
export async function storedLinkSecret(secrets: Vault): Promise<string | undefined> {
  for await (const { records } of secrets.read(0))
    for (const { key, value } of records) if (key.startsWith("links/") && value) return JSON.parse(value).secret;
  return undefined;
}

/** The mark lies among the staff's accounts, so that it outlasts the loss of the secrets. */
const MARK = "deployment/has-link-secret";

async function hasHadSecret(staff: Vault): Promise<boolean> {
  for await (const { records } of staff.read(0)) if (records.some(({ key }) => key === MARK)) return true;
  return false;
}

/**
 * The secret that links already sent would need, if there can be any. A log that is older than the secret may have had
 * links mailed under the admin token. Their keys are carried over, and the token itself is not stored.
 */
export async function neededLinkSecret(
  { log, secrets, staff }: Backend,
  adminToken: () => string | undefined,
): Promise<string | undefined> {
  // A secret is stored before it is marked, so the mark is read first.
  const hadSecret = await hasHadSecret(staff);
  const stored = await storedLinkSecret(secrets);
  if (stored) return stored;
  const ends = await Promise.all(Array.from({ length: log.partitions }, (_, at) => log.end("events", at)));
  if (ends.every((end) => end === 0)) return undefined;
  if (hadSecret)
    throw new BackendError(
      "The secret of patients' links is missing. Set EMPANEL_LINK_SECRET as it was, or put back secrets.db or the topic secrets. " +
        "If it is lost for good, so are all links that were sent: set a new one, such as the output of openssl rand -hex 32.",
    );
  const token = adminToken();
  return token && secretOf(linkKeysOf(token));
}

export async function storeLinkSecret(secrets: Vault, secret: string): Promise<void> {
  const value = JSON.stringify({ formatVersion: 1, secret: secretOf(linkKeysOf(secret)) });
  await secrets.write([{ key: `links/${crypto.randomUUID()}`, value }]);
}

/** The secret that is `given`, or else the deployment's own. */
export async function ensureLinkSecret(backend: Backend, adminToken: () => string, given?: string): Promise<string> {
  const { secrets, staff } = backend;
  let secret = given || (await storedLinkSecret(secrets));
  while (!secret) {
    await storeLinkSecret(secrets, (await neededLinkSecret(backend, adminToken)) ?? newLinkSecret());
    secret = await storedLinkSecret(secrets);
  }
  if (!(await hasHadSecret(staff))) await staff.write([{ key: MARK, value: JSON.stringify({ formatVersion: 1 }) }]);
  return secret;
}
