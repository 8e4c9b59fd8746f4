/** How commands reach a running gateway. */
import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import type { Warning } from "@empanel/domain";
import type { Problem } from "@empanel/gateway";
import { InputError } from "@empanel/intake";
import { messageOf } from "@empanel/transport";
import type { Command } from "commander";
import { DEFAULT_DATA_DIR } from "./options/backend.ts";
import { adminTokenOption, DEFAULT_PORT, originSchema, storedToken, tokenFileIn } from "./options/gateway.ts";
import type { InputOptions } from "./options/input.ts";
import { setting } from "./options/setting.ts";
import { warn } from "./output.ts";
import { checked, UsageError } from "./usage.ts";

const PAGE_ITEMS = 10_000;

export interface ClientOptions {
  url: string;
  adminToken?: string;
  data: string;
  json?: boolean;
}

export function withClient(command: Command): Command {
  return command
    .optionsGroup("Gateway:")
    .addOption(
      setting("--url <url>", "the gateway's address")
        .default(`http://127.0.0.1:${DEFAULT_PORT}`)
        .argParser(checked(originSchema)),
    )
    .addOption(adminTokenOption())
    .addOption(setting("--data <dir>", "with no token given, use the one in this folder").default(DEFAULT_DATA_DIR));
}

export function tokenOf({ adminToken, data }: Pick<ClientOptions, "adminToken" | "data">): string {
  const token = adminToken?.trim() || storedToken(data);
  if (!token)
    throw new UsageError(
      `There is no admin token in ${data}. Start empanel serve first, name its folder with --data, or set EMPANEL_ADMIN_TOKEN.`,
    );
  return token;
}

export interface ApiRequest {
  method?: string;
  /** What stands after /v1. Default: campaigns. */
  root?: "staff" | "staff-policy" | "removed-staff" | "audit";
  /** Below that. Each part is escaped. */
  path: string[];
  /** What is undefined is left out. */
  query?: Record<string, string | number | boolean | undefined>;
  body?: FormData | object;
  accept?: string;
}

/** A URL cannot hold these as a part of its path: it would name another resource. */
function escapePart(part: string): string {
  if (["", ".", ".."].includes(part)) throw new UsageError(`"${part}" cannot be an id.`);
  return encodeURIComponent(part);
}

export async function callApi(
  options: ClientOptions,
  { method = "GET", root, path, query = {}, body, accept = "application/json" }: ApiRequest,
): Promise<Response> {
  const isJson = body !== undefined && !(body instanceof FormData);
  const headers = {
    authorization: `Bearer ${tokenOf(options)}`,
    accept,
    ...(isJson && { "content-type": "application/json" }),
  };
  const url = new URL([`${options.url}/v1/${root ?? "campaigns"}`, ...path.map(escapePart)].join("/"));
  for (const [name, value] of Object.entries(query)) if (value !== undefined) url.searchParams.set(name, `${value}`);
  const response = await fetch(url, {
    method,
    headers,
    redirect: "manual",
    body: isJson ? JSON.stringify(body) : (body as FormData),
  }).catch((error: Error) => {
    throw new Error(
      `Cannot reach the gateway at ${options.url}. Is empanel serve running? (${messageOf(error.cause ?? error)})`,
    );
  });
  if (response.ok) return response;
  const problem = (await response.json().catch(() => ({}))) as Partial<Problem>;
  const { detail = `The gateway answered ${response.status}.`, code, warnings, doubts } = problem;
  if (warnings) warn(warnings, { strict: !doubts, json: options.json });
  if (doubts) {
    if (options.json) process.stdout.write(`${JSON.stringify({ warnings, doubts })}\n`);
    throw new UsageError(`${detail} Mend the files, or add --accept ${doubts.join(" --accept ")}.`);
  }
  if (response.status === 401) {
    const source = options.adminToken ? "EMPANEL_ADMIN_TOKEN or --admin-token" : tokenFileIn(options.data);
    throw new Error(`The gateway refused the admin token from ${source}. Give its own, or its folder with --data.`);
  }
  if (code === "would-release-matches") throw new Error(`${detail} To do so, add --release.`);
  if (code === "patients-left")
    throw new Error(
      `${detail} To see who is left and what would mend it, run campaign place-rest with --preview. To close all the same, add --no-assign-remaining. Once it is published you can add --assign-remaining instead, which places those who can be placed.`,
    );
  throw [400, 404, 410, 413].includes(response.status) ? new UsageError(detail) : new Error(detail);
}

export async function askApi<Answer>(options: ClientOptions, request: ApiRequest): Promise<Answer> {
  return (await (await callApi(options, request)).json()) as Answer;
}

/** Every page of a list, as one. */
export async function allItems<Item>(
  options: ClientOptions,
  request: ApiRequest,
): Promise<{ items: Item[]; total: number; warnings?: Warning[] }> {
  const items: Item[] = [];
  for (let offset = 0; ; ) {
    const query: ApiRequest["query"] = { ...request.query, offset, limit: PAGE_ITEMS };
    const { nextOffset, ...page }: { items: Item[]; nextOffset?: number } = await askApi(options, {
      ...request,
      query,
    });
    items.push(...page.items);
    if (nextOffset === undefined) return { ...page, items, total: items.length };
    offset = nextOffset;
  }
}

/** A folder, such as a FHIR export, stands for its JSON files. As in intake, hidden and temporary ones are left out. */
function filesAt(path: string): string[] {
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path)
    .filter((name) => /\.(nd)?jsonl?(\.gz)?$/i.test(name) && !/^[.~]/.test(name))
    .sort()
    .map((name) => join(path, name));
}

/** The input files as an upload. */
export function uploadOf(options: InputOptions, fields: object): FormData {
  const { capacity, dateOrder, decimal, encoding, asOf, strict } = options;
  const form = new FormData();
  for (const [name, value] of Object.entries({ ...fields, capacity, dateOrder, decimal, encoding, asOf, strict })) {
    if (value !== undefined) form.set(name, `${value}`);
  }
  if (options.departing) form.set("departing", options.departing.join("|"));
  for (const field of ["quality", "patients", "providers", "scoring"] as const) {
    const path = options[field];
    if (path === undefined) continue;
    try {
      for (const file of filesAt(path)) form.append(field, new Blob([readFileSync(file)]), basename(file));
    } catch (error) {
      throw new InputError([{ file: path, message: `cannot be read: ${messageOf(error)}` }]);
    }
  }
  return form;
}
