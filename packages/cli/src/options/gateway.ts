/** The gateway's settings, and its secret. */
import { join } from "node:path";
import { wholeBetween } from "@empanel/domain";
import type { GatewaySettings } from "@empanel/gateway";
import type { BackendConfig } from "@empanel/transport";
import { BUILT_IN } from "@empanel/words";
import type { Command, Option } from "commander";
import { z } from "zod";
import { BUILT_FILES, VERSION } from "../built-files.ts";
import { checked, numeric, UsageError } from "../usage.ts";
import { DEFAULT_TOPIC_PREFIX, HIGHEST_PORT } from "./backend.ts";
import { ensureSecret, readSecret } from "./secret-files.ts";
import { setting, withSettings } from "./setting.ts";

export const DEFAULT_PORT = 8080;
const TOKEN_BYTES = 24;
const MOST_IDLE_MINUTES = 720;
const DEFAULTS = { host: "127.0.0.1", linkDays: 30, rateLimit: 600_000, proxies: 0, uploadMib: 256, idleMinutes: 30 };

export interface GatewayOptions extends Partial<typeof DEFAULTS> {
  port?: number;
  publicUrl?: string;
  adminToken?: string;
  catalogs?: string;
  eraseAfterDays?: number;
}

export const originSchema = z
  .string()
  .regex(/^https?:\/\/[^\s/?#@]+\/?$/, "must be an address with no path, such as https://choose.example.org")
  .refine((url) => URL.canParse(url), "must be a valid address")
  .transform((url) => url.replace(/\/$/, ""));

const idleMinutesSchema = z
  .number(`must be a number above 0, and at most ${MOST_IDLE_MINUTES}`)
  .positive()
  .max(MOST_IDLE_MINUTES);

export const adminTokenOption = (): Option =>
  setting("--admin-token <token>", "prefer the variable, which other users cannot see");
export const portOption = (): Option =>
  setting("--port <n>", `where to listen; 0 is any free port (default: ${DEFAULT_PORT} for the gateway)`).argParser(
    numeric(wholeBetween(0, HIGHEST_PORT)),
  );

export function withGateway(command: Command): Command {
  const count = (flags: string, words: string, low: number, high: number, fallback: number): Option =>
    setting(flags, words)
      .default(fallback)
      .argParser(numeric(wholeBetween(low, high)));
  return withSettings(command, "HTTP:", [
    portOption(),
    setting("--host <address>", "the address to listen on").default(DEFAULTS.host),
    adminTokenOption(),
    setting("--public-url <url>", "how patients reach the gateway, for their links").argParser(checked(originSchema)),
    setting("--catalogs <dir>", "a folder of language catalogs, such as fr.json, that replace or add"),
    count("--link-days <n>", "how long a patient's link lasts after the campaign closes", 1, 730, DEFAULTS.linkDays),
    count("--rate-limit <n>", "requests a minute for all staff together", 1, 1e9, DEFAULTS.rateLimit),
    count("--proxies <n>", "proxies in front, whose X-Forwarded-For is believed", 0, 10, DEFAULTS.proxies),
    count("--upload-mib <n>", "the most that one upload may hold", 1, 2000, DEFAULTS.uploadMib),
    setting("--idle-minutes <n>", "a session ends after this long with no request")
      .default(DEFAULTS.idleMinutes)
      .argParser(numeric(idleMinutesSchema)),
    setting(
      "--erase-after-days <n>",
      "erase each campaign this long after it closes, and a patient's contacts this long after they leave an ongoing one (default: never)",
    ).argParser(numeric(z.number("must be a number, 0 or more").min(0))),
  ]);
}

export const tokenFileIn = (dataDir: string): string => join(dataDir, "admin-token");

export const storedToken = (dataDir: string): string | undefined => readSecret(tokenFileIn(dataDir));

export function adminTokenOf(options: GatewayOptions, config: BackendConfig): string {
  const adminToken =
    options.adminToken?.trim() ||
    (config.kind === "embedded" && ensureSecret(tokenFileIn(config.dataDir), TOKEN_BYTES));
  if (!adminToken) {
    throw new UsageError(
      "The gateway has no default secret. Set EMPANEL_ADMIN_TOKEN, for example to the output of: openssl rand -hex 24",
    );
  }
  return adminToken;
}

export function gatewaySettingsOf(options: GatewayOptions, config: BackendConfig): Omit<GatewaySettings, "linkSecret"> {
  const { host, linkDays, rateLimit, proxies, uploadMib, idleMinutes } = { ...DEFAULTS, ...options };
  return {
    host,
    port: options.port ?? DEFAULT_PORT,
    adminToken: adminTokenOf(options, config),
    linkDays,
    catalogs: BUILT_IN,
    sending: { rate: 1 },
    publicUrl: options.publicUrl,
    rateLimit,
    proxies,
    uploadBytes: uploadMib * 2 ** 20,
    idleMinutes,
    eraseAfterDays: options.eraseAfterDays,
    topicPrefix: config.kind === "distributed" ? config.kafka.prefix : DEFAULT_TOPIC_PREFIX,
    version: VERSION,
    builtFiles: BUILT_FILES,
  };
}
