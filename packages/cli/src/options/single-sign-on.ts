/** The settings of sign-in by OpenID Connect. */
import { ROLES, type Role } from "@empanel/campaigns";
import type { GatewaySettings } from "@empanel/gateway";
import { isLoopback } from "@empanel/outreach";
import type { Command } from "commander";
import { UsageError } from "../usage.ts";
import { setting, withSettings } from "./setting.ts";

export interface SingleSignOnOptions {
  oidcIssuer?: string;
  oidcClientId: string;
  oidcScopes: string;
  oidcRolesClaim: string;
  oidcRoles?: string;
}

export function withSingleSignOn(command: Command): Command {
  return withSettings(command, "Single sign-on:", [
    setting("--oidc-issuer <url>", "staff sign in there. A client secret is EMPANEL_OIDC_CLIENT_SECRET"),
    setting("--oidc-client-id <id>", "what the provider calls Empanel").default("empanel"),
    setting("--oidc-scopes <scopes>", "with spaces between").default("openid profile email"),
    setting("--oidc-roles-claim <name>", "the claim with a person's roles or groups").default("roles"),
    setting("--oidc-roles <map>", "such as Managers=coordinator,Reception=front-desk (default: the roles' own names)"),
  ]);
}

function roleOf(pair: string): [string, Role] {
  const [, value, name] = /^\s*(.+?)\s*=\s*([\w-]+)\s*$/.exec(pair) ?? [];
  const role = ROLES.find((one) => one === name);
  if (!role)
    throw new UsageError(`In EMPANEL_OIDC_ROLES, "${pair}" must be VALUE=ROLE, with one of ${ROLES.join(", ")}.`);
  return [value, role];
}

export function singleSignOnOf(options: SingleSignOnOptions): GatewaySettings["singleSignOn"] {
  const {
    oidcIssuer: issuer,
    oidcClientId: clientId,
    oidcScopes: scopes,
    oidcRolesClaim: rolesClaim,
    oidcRoles,
  } = options;
  if (!issuer) return undefined;
  if (!URL.canParse(issuer) || !(issuer.startsWith("https://") || (issuer.startsWith("http://") && isLoopback(issuer))))
    throw new UsageError("EMPANEL_OIDC_ISSUER must start with https://, or with http:// for this machine.");
  const roles = oidcRoles ? new Map(oidcRoles.split(",").map(roleOf)) : undefined;
  return {
    issuer,
    clientId,
    clientSecret: process.env.EMPANEL_OIDC_CLIENT_SECRET || undefined,
    scopes,
    rolesClaim,
    roles,
  };
}
