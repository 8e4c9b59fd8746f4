/** Each campaign has a random key, which is stored wrapped by the deployment's. */
import { createHmac, hkdfSync, scryptSync } from "node:crypto";
import { BackendError } from "@empanel/transport";
import { seal, unseal } from "./cipher.ts";

export const KEY_BYTES = 32;
/** 132 bits. */
const TAG_LENGTH = 22;

/** The deployment's secrets. The first wraps, and any may unwrap. It is asked each time, so they may change. */
export type Keyring = () => string[];

/** The deployment has no key, or not the right one. */
export class KeyError extends BackendError {}

export interface CampaignKey {
  secret: Buffer;
  cipherKey: Buffer;
  /** Stands for a patient in a record's name, so that ids are destroyed with the key too. */
  tagOf(patientId: string): string;
}

const stretched = new Map<string, Buffer>();

/** An operator may choose a phrase, so guessing has to be slow. */
function stretch(secret: string): Buffer {
  const key = stretched.get(secret) ?? scryptSync(secret, "empanel directory", KEY_BYTES);
  stretched.set(secret, key);
  return key;
}

export function currentSecret(keyring: Keyring): string {
  const [secret] = keyring();
  if (secret) return secret;
  throw new KeyError(
    "Contacts cannot be kept without a key. Set EMPANEL_DIRECTORY_KEY, for example to the output of: openssl rand -hex 32",
  );
}

export function wrap(keyring: Keyring, name: string, secret: Buffer): string {
  return seal(stretch(currentSecret(keyring)), name, secret);
}

export function unwrap(secrets: string[], name: string, wrapped: string): CampaignKey {
  const secret = secrets.map((one) => unseal(stretch(one), name, wrapped)).find(Boolean);
  if (!secret) {
    throw new KeyError(
      `The contacts of campaign ${name.split("/")[0]} are locked by a key that this process does not have. Add it to EMPANEL_DIRECTORY_KEY.`,
    );
  }
  const derive = (purpose: string): Buffer => Buffer.from(hkdfSync("sha256", secret, "", purpose, KEY_BYTES));
  const tagKey = derive("tags");
  return {
    secret,
    cipherKey: derive("entries"),
    tagOf: (patientId) => createHmac("sha256", tagKey).update(patientId).digest("base64url").slice(0, TAG_LENGTH),
  };
}
