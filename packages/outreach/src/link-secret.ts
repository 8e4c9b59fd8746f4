/** The secret of patients' links. A deployment makes one and keeps it, so that links outlast every other secret. */
import { randomBytes, scryptSync } from "node:crypto";
import type { Backend, Vault } from "@empanel/transport";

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

/**
 * A log that is older than the secret may have had links mailed under the admin token. Their keys are carried over, and
 * the token itself is not stored.
 */
export async function ensureLinkSecret({ log, secrets }: Backend, adminToken: () => string): Promise<string> {
  for (;;) {
    const stored = await storedLinkSecret(secrets);
    if (stored) return stored;
    const ends = await Promise.all(Array.from({ length: log.partitions }, (_, at) => log.end("events", at)));
    const secret = ends.some((end) => end > 0) ? secretOf(linkKeysOf(adminToken())) : newLinkSecret();
    await secrets.write([{ key: `links/${crypto.randomUUID()}`, value: JSON.stringify({ formatVersion: 1, secret }) }]);
  }
}
