import type { Access, Role } from "@empanel/campaigns";
import type { Sender } from "@empanel/campaigns/messages";
import type { SendingSettings } from "@empanel/outreach";
import type { Runtime } from "@empanel/pipeline";
import type { Catalogs } from "@empanel/words";
import type { Accounts } from "./access/accounts.ts";
import type { Signer } from "./access/signing.ts";
import type { Eraser } from "./background/eraser.ts";
import type { Threads } from "./background/threads.ts";

export interface SingleSignOnSettings {
  issuer: string;
  clientId: string;
  clientSecret?: string;
  scopes: string;
  /** A claim's name, or a path with dots such as `realm_access.roles`. */
  rolesClaim: string;
  /** Values of that claim that stand for a role. With none, the roles' own names do. */
  roles?: Map<string, Role>;
}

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
  /** Closed campaigns are erased after this long, and so are the details of patients who left an ongoing one. */
  eraseAfterDays?: number;
  topicPrefix: string;
  version: string;
  /** The folder of the built `gateway-worker.js`, which holds the pages' `assets/` too. */
  builtFiles: URL;
}

/** What every route works with. It is a client of the campaigns, whose `actor` is absent for the admin token. */
export interface Gateway extends Runtime, Sender {
  settings: GatewaySettings;
  signer: Signer;
  accounts: Accounts;
  eraser: Eraser;
  /** By method and route, what each needs. */
  rules: Map<string, Access>;
  threads: Threads;
  /** The campaigns that links have led to, by the hash that a link holds. */
  idsByHash: Map<number, Set<string>>;
}
