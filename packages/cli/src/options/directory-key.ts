/** The deployment's keys: those of EMPANEL_DIRECTORY_KEY, and then those of the embedded backend's own file. */
import { join } from "node:path";
import type { Keyring, OwnKey } from "@empanel/directory";
import type { BackendConfig } from "@empanel/transport";
import { UsageError } from "../usage.ts";
import { ensureSecret, readSecret } from "./secret-files.ts";

export const KEY_BYTES = 32;
const SHORTEST_KEY = 16;

export const keyFileIn = (dataDir: string): string => join(dataDir, "directory-key");

export const keysIn = (text = ""): string[] =>
  text
    .split(/[,\n]/)
    .map((key) => key.trim())
    .filter(Boolean);

export const givenKeys = (): string[] => keysIn(process.env.EMPANEL_DIRECTORY_KEY);

export function keyringOf(config: BackendConfig): Keyring {
  const given = givenKeys();
  if (given.some((key) => key.length < SHORTEST_KEY)) {
    throw new UsageError(
      `Each key in EMPANEL_DIRECTORY_KEY must have ${SHORTEST_KEY} characters or more. Make one with: openssl rand -hex 32`,
    );
  }
  if (config.kind === "distributed") return () => given;
  const file = keyFileIn(config.dataDir);
  return () => [...given, ...keysIn(readSecret(file))];
}

export function ownKeyOf(config: BackendConfig): OwnKey | undefined {
  if (config.kind === "distributed") return undefined;
  const file = keyFileIn(config.dataDir);
  return { file, make: () => ensureSecret(file, KEY_BYTES) };
}
