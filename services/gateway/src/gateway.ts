import type { Client } from "@empanel/campaigns";
import type { Runtime } from "@empanel/pipeline";
import type { Signer } from "./signing.ts";
import type { Threads } from "./threads.ts";

export interface GatewaySettings {
  host: string;
  port: number;
  adminToken: string;
  /** Signs patients' links. Without it they are signed by the admin token, and end when that changes. */
  linkSecret?: string;
  linkDays: number;
  /** The address at which patients reach the gateway. Default: the one that it listens on. */
  publicUrl?: string;
  /** Requests a minute for staff, all together. */
  rateLimit: number;
  /** How many proxies stand in front, whose X-Forwarded-For is believed. */
  proxies: number;
  uploadBytes: number;
  topicPrefix: string;
  version: string;
  /** The folder of the built `gateway-worker.js`, which holds the pages' `assets/` too. */
  builtFiles: URL;
}

/** What every route works with. It is a client of the campaigns. */
export interface Gateway extends Runtime, Client {
  settings: GatewaySettings;
  signer: Signer;
  threads: Threads;
  publicUrl(): string;
}
