import type { Client, Role } from "@empanel/campaigns";
import type { Outreach, SendingSettings } from "@empanel/outreach";
import type { Runtime } from "@empanel/pipeline";
import type { Catalogs } from "@empanel/words";
import type { Accounts } from "./access/accounts.ts";
import type { SingleSignOnSettings } from "./access/single-sign-on.ts";
import type { Eraser } from "./eraser.ts";
import type { Signer } from "./signing.ts";
import type { Threads } from "./threads.ts";

export interface GatewaySettings {
  host: string;
  port: number;
  adminToken: string;
  linkSecret: string;
  /** How long links last after a campaign is closed. */
  linkDays: number;
  catalogs: Catalogs;
  /** The notifier's, so that staff can see what it would do, and send themselves a test. */
  sending: SendingSettings;
  /** The address at which patients reach the gateway. Default: the one that it listens on. */
  publicUrl?: string;
  /** Requests a minute for staff, all together. */
  rateLimit: number;
  /** How many proxies stand in front, whose X-Forwarded-For is believed. */
  proxies: number;
  uploadBytes: number;
  /** A session ends after this long with no request. */
  idleMinutes: number;
  singleSignOn?: SingleSignOnSettings;
  /** Closed campaigns are erased after this long. */
  eraseAfterDays?: number;
  topicPrefix: string;
  version: string;
  /** The folder of the built `gateway-worker.js`, which holds the pages' `assets/` too. */
  builtFiles: URL;
}

/** What every route works with. It is a client of the campaigns. */
export interface Gateway extends Runtime, Client, Outreach {
  settings: GatewaySettings;
  signer: Signer;
  accounts: Accounts;
  eraser: Eraser;
  /** That of whoever is asking. `actor` is their name, unless they have only the admin token. */
  role?: Role;
  threads: Threads;
  /** The campaigns that links have led to, by the hash that a link holds. */
  idsByHash: Map<number, Set<string>>;
}
