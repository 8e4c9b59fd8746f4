/** The OpenAPI document, as an outside generator of clients and an outside validator of schemas read it. */
import { execFile } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { Ajv2020 } from "ajv/dist/2020.js";
import { expect, it } from "vitest";
import { ROOT } from "../support/cli.ts";
import { startDeployment, TOKEN } from "../support/one-process.ts";
import { CLINIC, PATIENTS, PROVIDERS } from "../support/roster.ts";

const HERE = join(ROOT, "test/openapi");

async function start() {
  const deployment = await startDeployment({ version: "0" });
  const document = (await deployment.app.inject({ url: "/openapi.json" })).json();
  const operations = Object.entries(document.paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({ ...operation, method: method.toUpperCase(), path })),
  );
  return { ...deployment, document, operations };
}

/** Gives what the program printed if it failed. */
const faultsOf = (program: string, line: string): Promise<string> =>
  promisify(execFile)(join(ROOT, program), line.split(" "), { cwd: HERE }).then(
    () => "",
    ({ stdout, message }) => stdout + message,
  );

/** Says what is wrong with an answer. To this check, a field that the document does not name is wrong too. */
function checkerOf(document) {
  const closed = JSON.parse(JSON.stringify(document), (_, value) =>
    value?.type === "object" && value.properties ? { additionalProperties: false, ...value } : value,
  );
  const ajv = new Ajv2020({ strict: false, validateFormats: false, inlineRefs: false }).addSchema(closed, "api");
  const pointer = (...parts: string[]) => `api#/${parts.map((part) => part.replaceAll("/", "~1")).join("/")}`;
  const against = (schema: string, value: unknown) => (ajv.validate(schema, value) ? [] : [ajv.errorsText()]);
  return ({ method, path, responses }, answer): string[] => {
    const status = `${answer.statusCode}`;
    const [type] = answer.headers["content-type"].split(";");
    if (answer.statusCode >= 400) return against(pointer("components", "schemas", "Problem"), answer.json());
    const { content, headers = {} } = responses[status] ?? {};
    if (!content?.[type]) return [`${status} as ${type} is not in the document`];
    const lacking = Object.keys(headers).filter(
      (name) => headers[name].required && !answer.headers[name.toLowerCase()],
    );
    const schema = pointer("paths", path, method.toLowerCase(), "responses", status, "content", type, "schema");
    return [...lacking, ...against(schema, type === "application/json" ? answer.json() : answer.body)];
  };
}

it("runs a whole campaign through a generated client, which calls every operation and gets what the document says", async () => {
  const { app, create, document, operations } = await start();
  await create();
  mkdirSync(join(HERE, "out"), { recursive: true });
  writeFileSync(join(HERE, "out/openapi.json"), JSON.stringify(document));
  const generating = "out/openapi.json out/client.ts --optimistic --allSchemas --argumentStyle=object";
  expect(await faultsOf("test/node_modules/.bin/oazapfts", generating)).toBe("");
  expect(await faultsOf("node_modules/.bin/tsc", "-p tsconfig.json")).toBe("");

  const check = checkerOf(document);
  const [called, faults] = [new Set(), []];
  const { defaults, run } = await import(join(HERE, "program.ts"));
  defaults.headers = { authorization: `Bearer ${TOKEN}` };
  defaults.fetch = async (url: string, { method = "GET", headers, body }) => {
    const answer = await app.inject({ method, url, headers: Object.fromEntries(headers), payload: body });
    const operation = operations.find(
      (one) => one.method === method && new RegExp(`^${one.path.replace(/{\w+}/g, "[^/?]+")}(\\?|$)`).test(url),
    );
    called.add(operation.operationId);
    faults.push(...check(operation, answer).map((fault) => `${operation.operationId}: ${fault}`));
    // This generator's runtime parses the whole body wherever the name of its type has "json" in it.
    const type = answer.headers["content-type"].replace("application/x-ndjson", "text/plain");
    return new Response(answer.body, { status: answer.statusCode, headers: { "content-type": type } });
  };
  await run();
  expect(faults).toEqual([]);
  expect([...called].sort()).toEqual(operations.map(({ operationId }) => operationId).sort());
});

it("calls a body optional only where the request works without one, and lets answers gain fields", async () => {
  const { document, operations } = await start();
  const optional = operations.filter(({ requestBody }) => requestBody && !requestBody.required);
  expect(optional.map(({ operationId }) => operationId).sort()).toEqual([
    ...["closeCampaign", "endRound", "markLettersMailed", "placeRest"],
    ...["publishCohortDraft", "publishDraft", "startCohortRound", "startRound"],
  ]);
  const answers = [operations.map(({ responses }) => responses), document.components.schemas.Campaign];
  expect(JSON.stringify(answers)).not.toContain('"additionalProperties":false');
});

it("takes a form's object as a part of JSON, which is how the document says to send one", async () => {
  const { api } = await start();
  const parts = [
    ['name="id"', "c"],
    ['name="asOf"', "2026-01-01"],
    ['name="clinic"\r\nContent-Type: application/json', JSON.stringify(CLINIC)],
    ['name="patients"; filename="patients.csv"', PATIENTS],
    ['name="providers"; filename="providers.csv"', PROVIDERS],
  ].map(([head, text]) => `--part\r\nContent-Disposition: form-data; ${head}\r\n\r\n${text}\r\n`);
  const headers = { "content-type": "multipart/form-data; boundary=part" };
  const created = await api("POST", "/v1/campaigns", `${parts.join("")}--part--`, headers);
  expect(created).toMatchObject({ status: 201, body: { clinic: CLINIC } });
});
