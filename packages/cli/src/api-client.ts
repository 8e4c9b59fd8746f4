/** How commands reach a running gateway. */
import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { InputError } from "@empanel/intake";
import { messageOf } from "@empanel/transport";
import type { Command } from "commander";
import { setting } from "./options/backend.ts";
import { adminTokenOption, DEFAULT_PORT, originSchema, storedToken, tokenFileIn } from "./options/gateway.ts";
import { checkInputGiven, type InputOptions } from "./options/input.ts";
import { checked, UsageError } from "./usage.ts";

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
    .addOption(setting("--data <dir>", "with no token given, use the one in this folder").default(".empanel"));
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
  /** Below /v1/campaigns. Each part is escaped. */
  path: string[];
  query?: Record<string, string>;
  body?: FormData | object;
  accept?: string;
}

export async function callApi(
  options: ClientOptions,
  { method = "GET", path, query, body, accept = "application/json" }: ApiRequest,
): Promise<Response> {
  const isJson = body !== undefined && !(body instanceof FormData);
  const headers = {
    authorization: `Bearer ${tokenOf(options)}`,
    accept,
    ...(isJson && { "content-type": "application/json" }),
  };
  const url = `${[`${options.url}/v1/campaigns`, ...path.map(encodeURIComponent)].join("/")}?${new URLSearchParams(query)}`;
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
  const { detail = `The gateway answered ${response.status}.`, code } = (await response.json().catch(() => ({}))) as {
    detail?: string;
    code?: string;
  };
  if (response.status === 401) {
    const source = options.adminToken ? "EMPANEL_ADMIN_TOKEN or --admin-token" : tokenFileIn(options.data);
    throw new Error(`The gateway refused the admin token from ${source}. Give its own, or its folder with --data.`);
  }
  if (code === "would-release-matches") throw new Error(`${detail} To do so, add --release.`);
  throw [400, 404, 413].includes(response.status) ? new UsageError(detail) : new Error(detail);
}

/** The input files as an upload. A folder, such as a FHIR export, stands for the files in it. */
export function uploadOf(options: InputOptions, fields: object): FormData {
  checkInputGiven(options);
  const { capacity, dateOrder, decimal, encoding, asOf } = options;
  const form = new FormData();
  for (const [name, value] of Object.entries({ ...fields, capacity, dateOrder, decimal, encoding, asOf })) {
    if (value !== undefined) form.set(name, `${value}`);
  }
  for (const field of ["quality", "patients", "providers", "scoring"] as const) {
    const path = options[field];
    if (path === undefined) continue;
    try {
      const inFolder = (): string[] =>
        readdirSync(path)
          .filter((name) => /\.(nd)?jsonl?(\.gz)?$/i.test(name))
          .sort();
      const files = statSync(path).isDirectory() ? inFolder().map((name) => join(path, name)) : [path];
      for (const file of files) form.append(field, new Blob([readFileSync(file)]), basename(file));
    } catch (error) {
      throw new InputError([{ file: path, message: `cannot be read: ${messageOf(error)}` }]);
    }
  }
  return form;
}
