/**
 * Has a release write the fixtures that later commits are held to. It needs that release checked out and built, and
 * the servers of `npm run stack`:
 *
 *   npx tsx test/release/record.ts CHECKOUT test/fixtures/release-COMMIT KAFKA REDIS_URL
 */
import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { client, clinic } from "../support/api.ts";
import { distributed, type Env, embedded, serve } from "../support/cli.ts";
import { historyOf } from "./histories.ts";
import { dumpKafka } from "./kafka-dump.ts";
import { surfaceOf } from "./surface.ts";

const HISTORIES = 60;
/** The fixture must never reach this deadline, and its links last until a day after it. */
const FAR_DEADLINE = "2999-01-01T00:00:00Z";
const NEAR_DEADLINE_MS = 8_000;

const [checkout, out, kafka, redis] = process.argv.slice(2);
const root = resolve(checkout);
const save = (name: string, content: string | Buffer) => writeFileSync(join(out, name), content);

/** Leaves `spring` in mid-round, `overdue` with a deadline that passes while nothing runs, and `autumn` as a draft. */
async function runCampaigns(env: Env, name: string): Promise<void> {
  const server = await serve(env, [], [process.execPath, join(root, "dist/empanel.js")]);
  const api = client(server.url);
  await api.create(clinic("spring", 9, { A: 2, B: 2, C: 3 }, { name: "Spring", menuSize: 2, deadline: FAR_DEADLINE }));
  const responses = [];
  for (const [patientId, ...choices] of [["P1", "A"], ["P2", "A"], ["P3", "A"], ["P4"], ["P5", "B"], ["P0", "A"]]) {
    const responseId = `before-${patientId}`;
    responses.push({
      responseId,
      patientId,
      choices,
      answer: await api.respond("spring", patientId, choices, responseId),
    });
  }
  await api.call("DELETE", "/spring/patients/P6");
  await api.call("PATCH", "/spring/providers/A", { capacity: 1, release: true });
  await api.create(clinic("autumn", 2, { A: 1 }, { hold: true }));
  await api.respond("autumn", "P1", ["A"], "early");
  await api.create(clinic("overdue", 1, { A: 1 }));
  const seen = {};
  for (const path of ["", "/menus", "/assignments", "/providers", "/patients", "/patients/P2"])
    seen[`/spring${path}`] = await api.get(`/spring${path}`);
  const invitations = (await api.get("/spring/invitations")).items;
  const links = Object.fromEntries(invitations.map(({ patientId, link }) => [patientId, new URL(link).pathname]));
  await api.call("PUT", "/overdue/deadline", { deadline: new Date(Date.now() + NEAR_DEADLINE_MS).toISOString() });
  await sleep(NEAR_DEADLINE_MS / 8);
  await server.stop();
  save(`${name}.json`, `${JSON.stringify({ responses, links, seen })}\n`);
}

mkdirSync(out, { recursive: true });
save("surface.txt.gz", gzipSync((await surfaceOf(root)).join("\n")));

const domain = await import(pathToFileURL(join(root, "packages/domain/src/index.ts")).href);
const histories = Array.from({ length: HISTORIES }, (_, seed) => historyOf(domain, seed));
save("histories.json.gz", gzipSync(JSON.stringify(histories)));

const folder = embedded();
await runCampaigns(folder, "seen-embedded");
cpSync(folder.EMPANEL_DATA, join(out, "data"), { recursive: true });

const topics = distributed({ kafka, redis });
await runCampaigns(topics, "seen-kafka");
save("kafka.json.gz", gzipSync(JSON.stringify(await dumpKafka(topics))));
