/** Sign-in by OpenID Connect: the authorization code flow with PKCE. The role comes from a claim, at each sign-in. */

import { ROLES, type Role } from "@empanel/campaigns";
import { messageOf } from "@empanel/transport";
import type { FastifyReply, FastifyRequest } from "fastify";
import * as oidc from "openid-client";
import type { Gateway, SingleSignOnSettings } from "../gateway.ts";
import { HttpError } from "../http/problems.ts";
import { type Account, staffNameSchema } from "./accounts.ts";
import { cookieOptions } from "./sessions.ts";

const COOKIE = "empanel_sign_on";
const ATTEMPT_MS = 10 * 60_000;
const PROVIDER_LIMIT_SECONDS = 10;

/** It is asked at each step, so that a provider's new keys and addresses count at once. */
async function discover({ issuer, clientId, clientSecret }: SingleSignOnSettings): Promise<oidc.Configuration> {
  const execute = [
    oidc.enableNonRepudiationChecks,
    ...(issuer.startsWith("http:") ? [oidc.allowInsecureRequests] : []),
  ];
  const proof = clientSecret ? oidc.ClientSecretBasic(clientSecret) : oidc.None();
  return oidc.discovery(new URL(issuer), clientId, undefined, proof, { execute, timeout: PROVIDER_LIMIT_SECONDS });
}

const callbackOf = (gateway: Gateway): string => `${gateway.publicUrl()}/login/callback`;

async function explained<Result>(
  request: FastifyRequest,
  status: number,
  words: string,
  work: () => Promise<Result>,
): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    const { cause } = error as Error;
    request.log.warn(
      { cause: [error, cause].flatMap((one) => (one instanceof Error ? messageOf(one) : [])).join(": ") },
      "single sign-on failed",
    );
    throw new HttpError(status, words);
  }
}

/** Gives the provider's address to go to. */
export async function beginSignOn(
  gateway: Gateway,
  settings: SingleSignOnSettings,
  reply: FastifyReply,
): Promise<string> {
  const config = await explained(reply.request, 502, "The sign-in service cannot be reached just now.", () =>
    discover(settings),
  );
  const [verifier, state, nonce] = [oidc.randomPKCECodeVerifier(), oidc.randomState(), oidc.randomNonce()];
  const attempt = gateway.signer.sign("single-sign-on", [verifier, state, nonce], gateway.now() + ATTEMPT_MS);
  reply.setCookie(COOKIE, attempt, cookieOptions(gateway, reply.request));
  return oidc.buildAuthorizationUrl(config, {
    redirect_uri: callbackOf(gateway),
    scope: settings.scopes,
    code_challenge: await oidc.calculatePKCECodeChallenge(verifier),
    code_challenge_method: "S256",
    state,
    nonce,
  }).href;
}

function roleIn(claims: Record<string, unknown>, { rolesClaim, roles }: SingleSignOnSettings): Role | undefined {
  const values =
    claims[rolesClaim] ?? rolesClaim.split(".").reduce<unknown>((inner, name) => Object(inner)[name], claims);
  const held = [values].flat().map((value) => (roles ? roles.get(`${value}`) : value));
  return ROLES.findLast((role) => held.includes(role));
}

async function claimsOf(
  gateway: Gateway,
  settings: SingleSignOnSettings,
  request: FastifyRequest,
): Promise<Record<string, unknown>> {
  const attempt = gateway.signer.verify("single-sign-on", request.cookies[COOKIE]);
  if (attempt?.isExpired !== false) throw new Error("the browser began no sign-in, or began it too long ago");
  const [pkceCodeVerifier, expectedState, expectedNonce] = attempt.claims;
  const config = await discover(settings);
  const answer = new URL(callbackOf(gateway) + new URL(request.url, callbackOf(gateway)).search);
  const tokens = await oidc.authorizationCodeGrant(config, answer, { pkceCodeVerifier, expectedState, expectedNonce });
  const claims = tokens.claims() as oidc.IDToken;
  // Some providers put only the subject into the token.
  const isWhole = roleIn(claims, settings) && (claims.preferred_username ?? claims.email);
  if (isWhole || !config.serverMetadata().userinfo_endpoint) return claims;
  return { ...(await oidc.fetchUserInfo(config, tokens.access_token, claims.sub)), ...claims };
}

/** Gives the person's account, which is made at their first sign-in. */
export async function finishSignOn(
  gateway: Gateway,
  settings: SingleSignOnSettings,
  reply: FastifyReply,
): Promise<Account> {
  const { accounts } = gateway;
  reply.clearCookie(COOKIE, { path: "/" });
  const claims = await explained(reply.request, 401, "The sign-in could not be confirmed. Please try again.", () =>
    claimsOf(gateway, settings, reply.request),
  );
  const credential = { kind: "single-sign-on", digest: `${claims.iss} ${claims.sub}` } as const;
  const known = (await accounts.latest()).all().find((account) => account.credential?.digest === credential.digest);
  const role = roleIn(claims, settings);
  if (!role) {
    if (known) await accounts.remove(known);
    throw new HttpError(
      403,
      "You are signed in, but have no role in Empanel. Ask whoever looks after your sign-in for one.",
    );
  }
  if (known) {
    await accounts.change(known, { role });
    return { ...known, role };
  }
  const current = await accounts.latest();
  const names = [claims.preferred_username, claims.email, `${claims.sub}`.replace(/[/\\:]/g, "-")].flatMap(
    (name) => staffNameSchema.safeParse(name).data ?? [],
  );
  const name = names.find((one) => !current.named(one));
  if (!name) throw new HttpError(409, "Another account has your name. Ask an admin to remove it.");
  return accounts.add(name, role, credential);
}
