import { afterAll, describe, inject } from "vitest";
import { distributed, type Env, embedded, killAll } from "./cli.ts";

afterAll(killAll);

export const servers = inject("servers");

/** Declares the same tests for both backends. `fresh` gives the settings of an empty one. */
export function onBothBackends(title: string, declare: (fresh: () => Env, isKafka: boolean) => void): void {
  describe(`${title}, embedded`, () => declare(embedded, false));
  describe.skipIf(!servers)(`${title}, on Kafka and Redis`, () => declare(() => distributed(servers), true));
}
