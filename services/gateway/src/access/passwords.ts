/** Passwords are stored as scrypt digests, and wrong ones are slowed. */
import { randomBytes, type ScryptOptions, scrypt, timingSafeEqual } from "node:crypto";
import { promisify } from "node:util";
import { type Clock, oneAtATime } from "@empanel/transport";
import { z } from "zod";
import { HttpError } from "../http/problems.ts";

/** 32 MiB, and about a fifth of a second. */
const COST = { N: 2 ** 15, r: 8, p: 3, maxmem: 2 ** 26 };
/** More sign-ins than this at once are asked to come back. */
const MOST_AT_ONCE = 10;
const FREE_TRIES = 3;
const FIRST_WAIT_MS = 2_000;

export const PASSWORD_LENGTH = { min: 12, max: 200 };
const FEWEST_DIFFERENT_CHARACTERS = 5;

export const passwordSchema = z
  .string()
  .min(PASSWORD_LENGTH.min, `must have at least ${PASSWORD_LENGTH.min} characters`)
  .max(PASSWORD_LENGTH.max)
  .refine((password) => new Set(password).size >= FEWEST_DIFFERENT_CHARACTERS, "must have more different characters");

/** Files, names and compression wait for the same four threads of Node, so passwords get only one of them. */
const inTurn = oneAtATime();
const stretch = promisify<string, string, number, ScryptOptions, Buffer>(scrypt);

const digestOf = (password: string, salt: string): Promise<Buffer> =>
  inTurn(() => stretch(password.normalize("NFKC"), salt, 32, COST));

export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(16).toString("base64url");
  return `${salt}.${(await digestOf(password, salt)).toString("base64url")}`;
}

/** It takes as long where there is no hash, so that its time does not tell who has an account. */
export async function isPassword(password: string, hash = "."): Promise<boolean> {
  const [salt, stored] = hash.split(".");
  const digest = await digestOf(password, salt);
  return stored !== "" && timingSafeEqual(digest, Buffer.from(stored, "base64url"));
}

/** After a few wrong tries for a name, each next one must wait twice as long. A try counts from its start. */
export function createThrottle(
  now: Clock,
  { longestWaitMs = 60_000, forgetMs = 15 * 60_000 } = {},
): <Result>(name: string, attempt: () => Promise<Result | undefined>) => Promise<Result | undefined> {
  const tries = new Map<string, { count: number; atMs: number }>();
  let running = 0;
  return async (name, attempt) => {
    if (running >= MOST_AT_ONCE)
      throw new HttpError(429, "Too many are signing in at once. Try again in a few seconds.");
    for (const [other, { atMs }] of tries) {
      if (now() - atMs < forgetMs) break;
      tries.delete(other);
    }
    const { count = 0, atMs = 0 } = tries.get(name) ?? {};
    const waitMs =
      count < FREE_TRIES ? 0 : atMs + Math.min(longestWaitMs, FIRST_WAIT_MS * 2 ** (count - FREE_TRIES)) - now();
    if (waitMs > 0)
      throw new HttpError(429, `There were too many wrong tries. Try again in ${Math.ceil(waitMs / 1000)} seconds.`);
    tries.delete(name);
    tries.set(name, { count: count + 1, atMs: now() });
    running++;
    const result = await attempt().finally(() => running--);
    if (result !== undefined) tries.delete(name);
    return result;
  };
}
