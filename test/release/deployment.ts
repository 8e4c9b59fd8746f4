/** What the recorded deployment was run with. Its people are made up. */
import type { Env } from "../support/cli.ts";

export const DANA = { name: "Dana Ortiz", password: "plum kettle harbor" };

/** The embedded backend uses the secrets in its folder, as it does by default. */
export const secretsOn = (isKafka: boolean): Env =>
  isKafka ? { EMPANEL_DIRECTORY_KEY: "a-directory-key-for-tests" } : { EMPANEL_ADMIN_TOKEN: "" };
