/** Responses by HTTP, one in each request and in batches, to real campaigns, so that the audit trail is written too. */
import { client, clinic } from "../support/api.ts";
import { distributed, type Env, embedded, serve } from "../support/cli.ts";
import { round } from "./command-cost.ts";
import { withServers } from "./pipeline-setup.ts";

const RESPONSES = 3000;
const ROUNDS = 3;
const WAYS = [
  { name: "one at a time", size: 1, senders: 1 },
  { name: "one in each, 16 requests at once", size: 1, senders: 16 },
  { name: "batches of 100", size: 100, senders: 1 },
  { name: "batches of 1,000", size: 1000, senders: 1 },
];

/** Responses a second, in a new campaign where each of them is matched. */
async function rateOf(api: ReturnType<typeof client>, id: string, { size, senders }): Promise<number> {
  await api.create(clinic(id, RESPONSES, { A: RESPONSES / 2, B: RESPONSES / 2 }));
  const unsent = Array.from({ length: RESPONSES }, (_, n) => ({
    responseId: `r${n}`,
    patientId: `P${n + 1}`,
    choices: ["A", "B"],
  }));
  async function send(): Promise<void> {
    while (unsent.length > 0) {
      const responses = unsent.splice(0, size);
      const { body, text } = await (size === 1
        ? api.call("POST", `/${id}/responses`, responses[0])
        : api.call("POST", `/${id}/responses/batch`, { responses }));
      if ((body.items ?? [body]).some(({ outcome }) => outcome !== "matched")) throw new Error(text);
    }
  }
  const startMs = performance.now();
  await Promise.all(Array.from({ length: senders }, send));
  return (1000 * RESPONSES) / (performance.now() - startMs);
}

async function compare(backend: string, env: Env): Promise<void> {
  const server = await serve({ ...env, EMPANEL_RATE_LIMIT: "1000000" });
  const api = client(server.url);
  const rates = WAYS.map(() => []);
  for (let turn = 0; turn < ROUNDS; turn++)
    for (const [at, way] of WAYS.entries()) rates[at].push(await rateOf(api, `c${turn}-${at}`, way));
  await server.stop();
  const medians = rates.map((ofWay) => ofWay.sort((a, b) => a - b)[Math.floor(ROUNDS / 2)]);
  console.table(
    WAYS.map(({ name }, at) => ({
      [backend]: name,
      "responses/s": Math.round(medians[at]),
      "times one at a time": round(medians[at] / medians[0], 1),
    })),
  );
}

export async function run(): Promise<void> {
  await compare("embedded", embedded());
  await withServers((servers) => compare("Kafka", distributed(servers)));
}
