import { type Served, TOKEN } from "./cli.ts";

/** What an operator sees of a process: its readiness, the kinds of fault in its metrics, and its log. */
export async function healthOf({ url, output }: Served) {
  const metrics = await (await fetch(`${url}/metrics`, { headers: { authorization: `Bearer ${TOKEN}` } })).text();
  const faults = [...metrics.matchAll(/^empanel_fault\{kind="(.+)"\} 1$/gm)].map(([, kind]) => kind);
  return { ready: (await fetch(`${url}/readyz`)).ok, faults, log: output.stderr };
}

export const WELL = { ready: true, faults: [] };
