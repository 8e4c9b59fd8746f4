/** How long the dashboard's rules step takes to show the effect of a change, at 2,000 patients. */
import { rosters } from "../../packages/analysis/test/rosters.ts";
import { embedded, serve, TOKEN } from "../support/cli.ts";
import { round } from "./command-cost.ts";

export async function run(): Promise<void> {
  const server = await serve(embedded());
  const login = await fetch(`${server.url}/login`, {
    method: "POST",
    body: new URLSearchParams({ token: TOKEN }),
    redirect: "manual",
  });
  const headers = { cookie: login.headers.get("set-cookie") };
  const [, formToken] = /name="formToken" value="([^"]+)"/.exec(await (await fetch(server.url, { headers })).text());
  const files = rosters(2000, 30, 70, 1);
  const [header, ...lines] = files.patients.split("\n");
  files.patients = [`${header},household_id`, ...lines.map((line, at) => `${line},H${Math.floor(at / 2)}`)].join("\n");
  const rows = [];
  for (const maxMiles of ["", "5", "10", "25"]) {
    const body = new FormData();
    for (const [name, value] of Object.entries({ formToken, maxMiles })) body.set(name, value);
    for (const [name, text] of Object.entries(files)) body.set(name, new Blob([text]), `${name}.csv`);
    const startMs = performance.now();
    const page = await (await fetch(`${server.url}/new/effect`, { method: "POST", body, headers })).text();
    rows.push({
      maxMiles,
      placed: /([\d,]+) of 2,000/.exec(page)[1],
      seconds: round((performance.now() - startMs) / 1000, 2),
    });
  }
  console.log("The first includes the start of a thread.");
  console.table(rows);
  await server.stop();
}
