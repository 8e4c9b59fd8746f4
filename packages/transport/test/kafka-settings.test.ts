import { expect, it } from "vitest";
import { findingsOf, KEEP_FOREVER } from "../src/distributed/kafka-settings.ts";

it.each([
  { replicas: 1, inSync: 1, demanded: 1, found: [] },
  { replicas: 3, inSync: 2, demanded: 2, found: [] },
  { replicas: 3, inSync: 3, demanded: 1, found: [/only one broker has.*min.insync.replicas=2$/] },
  { replicas: 3, inSync: 1, demanded: 2, found: [/1 replicas in sync, and a write needs 2/] },
  { replicas: 2, inSync: 2, demanded: 3, found: [/more than its 2 replicas.*min.insync.replicas=2$/] },
])(
  "judges min.insync.replicas=$demanded with $inSync of $replicas in sync",
  ({ replicas, inSync, demanded, found }) => {
    const partition = { partitionId: 0, replicas: [...Array(replicas).keys()], isr: [...Array(inSync).keys()] };
    const findings = [...findingsOf("t", { ...KEEP_FOREVER, "min.insync.replicas": `${demanded}` }, [partition])];
    expect(findings.map(({ cause }) => cause)).toEqual(found.map((pattern) => expect.stringMatching(pattern)));
  },
);
