/** Talks to an OpenID provider: the authorization code flow with PKCE, and the places where providers put a person's roles. */
import { messageOf } from "@empanel/transport";
import * as oidc from "openid-client";
import type { SingleSignOnSettings } from "../gateway.ts";

const PROVIDER_LIMIT_SECONDS = 10;

export type Claims = Record<string, unknown>;
/** What the browser keeps between leaving for the provider and coming back. */
export type Attempt = [verifier: string, state: string, nonce: string];

/** It is asked at each step, so that a provider's new keys and addresses count at once. */
function discover({ issuer, clientId }: SingleSignOnSettings, proof = oidc.None()): Promise<oidc.Configuration> {
  const execute = [
    oidc.enableNonRepudiationChecks,
    ...(issuer.startsWith("http:") ? [oidc.allowInsecureRequests] : []),
  ];
  return oidc.discovery(new URL(issuer), clientId, undefined, proof, { execute, timeout: PROVIDER_LIMIT_SECONDS });
}

export async function authorization(
  settings: SingleSignOnSettings,
  callback: string,
): Promise<{ url: string; attempt: Attempt }> {
  const [verifier, state, nonce] = [oidc.randomPKCECodeVerifier(), oidc.randomState(), oidc.randomNonce()];
  const { href: url } = oidc.buildAuthorizationUrl(await discover(settings), {
    redirect_uri: callback,
    scope: settings.scopes,
    code_challenge: await oidc.calculatePKCECodeChallenge(verifier),
    code_challenge_method: "S256",
    state,
    nonce,
  });
  return { url, attempt: [verifier, state, nonce] };
}

/** The form comes first, since Google offers both and refuses Basic as the standard encodes it. */
async function proofsFor(settings: SingleSignOnSettings): Promise<oidc.ClientAuth[]> {
  const { clientSecret } = settings;
  if (!clientSecret) return [oidc.None()];
  const offered = (await discover(settings)).serverMetadata().token_endpoint_auth_methods_supported;
  const [post, basic] = [oidc.ClientSecretPost(clientSecret), oidc.ClientSecretBasic(clientSecret)];
  if (!offered?.includes("client_secret_post")) return [basic];
  return offered.includes("client_secret_basic") ? [post, basic] : [post];
}

/** A provider that offers both ways may still hold each client to the one that it was registered with. */
async function redeem(
  settings: SingleSignOnSettings,
  answer: URL,
  attempt: Attempt,
  [proof, ...others]: oidc.ClientAuth[],
): Promise<{ config: oidc.Configuration; idToken: oidc.IDToken; accessToken: string }> {
  const [pkceCodeVerifier, expectedState, expectedNonce] = attempt;
  const config = await discover(settings, proof);
  try {
    const tokens = await oidc.authorizationCodeGrant(config, answer, {
      pkceCodeVerifier,
      expectedState,
      expectedNonce,
    });
    return { config, idToken: tokens.claims() as oidc.IDToken, accessToken: tokens.access_token };
  } catch (error) {
    const { status, error: code } = error as oidc.ResponseBodyError;
    if (others.length === 0 || (status !== 401 && code !== "invalid_client")) throw error;
    return redeem(settings, answer, attempt, others);
  }
}

export const claimAt = (claims: Claims, path: string): unknown =>
  claims[path] ?? path.split(".").reduce<unknown>((inner, name) => Object(inner)[name], claims);

/** Keycloak has the roles only here. It came from the provider in one answer with the signed token, and may be opaque. */
function accessClaims(accessToken: string, { iss, sub }: oidc.IDToken): Claims {
  try {
    const claims = JSON.parse(Buffer.from(accessToken.split(".")[1], "base64url").toString());
    return claims.iss === iss && claims.sub === sub ? claims : {};
  } catch {
    return {};
  }
}

/** Entra lists no more than 200 groups in a token. Its Graph has them all, on the host of its user info. */
async function entraGroups(config: oidc.Configuration, accessToken: string): Promise<unknown> {
  const url = new URL("/v1.0/me/getMemberObjects", config.serverMetadata().userinfo_endpoint);
  const [body, headers] = ['{"securityEnabledOnly":false}', new Headers({ "content-type": "application/json" })];
  const answer = await oidc.fetchProtectedResource(config, accessToken, url, "POST", body, headers);
  const { value } = answer.ok ? ((await answer.json()) as Claims) : { value: undefined };
  if (Array.isArray(value)) return value;
  throw new Error(
    `the person has more groups than a token holds, and Graph answered ${answer.status}. Add User.Read to EMPANEL_OIDC_SCOPES, or use app roles`,
  );
}

/** All that the provider says of the person. `isEnough` spares the further requests. */
export async function claimsFrom(
  settings: SingleSignOnSettings,
  answer: URL,
  attempt: Attempt,
  isEnough: (claims: Claims) => boolean,
): Promise<Claims> {
  const { config, idToken, accessToken } = await redeem(settings, answer, attempt, await proofsFor(settings));
  const claims: Claims = { ...accessClaims(accessToken, idToken), ...idToken };
  if (settings.rolesClaim === "groups" && claimAt(idToken, "_claim_names.groups"))
    claims.groups = await entraGroups(config, accessToken);
  // Some providers put only the subject into the token.
  if (isEnough(claims) || !config.serverMetadata().userinfo_endpoint) return claims;
  return { ...(await oidc.fetchUserInfo(config, accessToken, idToken.sub)), ...claims };
}

/** The library's own message never has the provider's reason, which is in the body or in a challenge. */
export function causeOf(error: unknown): string {
  const { cause } = error as Error;
  const said = error instanceof oidc.WWWAuthenticateChallengeError ? error.cause[0]?.parameters : error;
  const { error: code, error_description: description } = Object(said);
  return [messageOf(error), cause instanceof Error && cause.message, code, description].filter(Boolean).join(": ");
}
