/** Sign-in by the clinic's own service. The role comes from a claim, at each sign-in. */
import { ROLES, type Role } from "@empanel/campaigns";
import type { FastifyReply, FastifyRequest } from "fastify";
import type { Gateway, SingleSignOnSettings } from "../gateway.ts";
import { HttpError } from "../http/problems.ts";
import { type Account, staffNameSchema } from "./accounts.ts";
import { type Attempt, authorization, type Claims, causeOf, claimAt, claimsFrom } from "./openid.ts";
import { cookieOptions } from "./sessions.ts";

const COOKIE = "empanel_sign_on";
const ATTEMPT_MS = 10 * 60_000;

const callbackOf = (gateway: Gateway): string => `${gateway.publicUrl()}/login/callback`;

/** The person gets the words, and the log the cause. */
function refuse(request: FastifyRequest, status: number, words: string, cause: string): never {
  request.log.warn({ cause }, "single sign-on failed");
  throw new HttpError(status, words);
}

/** Gives the provider's address to go to. */
export async function beginSignOn(
  gateway: Gateway,
  settings: SingleSignOnSettings,
  reply: FastifyReply,
): Promise<string> {
  const { url, attempt } = await authorization(settings, callbackOf(gateway)).catch((error) =>
    refuse(reply.request, 502, "The sign-in service cannot be reached just now.", causeOf(error)),
  );
  const signed = gateway.signer.sign("single-sign-on", attempt, gateway.now() + ATTEMPT_MS);
  reply.setCookie(COOKIE, signed, cookieOptions(gateway, reply.request));
  return url;
}

function roleIn(claims: Claims, { rolesClaim, roles }: SingleSignOnSettings): Role | undefined {
  // With some providers anyone can claim any address.
  if (rolesClaim === "email" && `${claims.email_verified}` === "false") return undefined;
  const held = [claimAt(claims, rolesClaim)].flat().map((value) => (roles ? roles.get(`${value}`) : value));
  return ROLES.findLast((role) => held.includes(role));
}

function whyNoRole(claims: Claims, { rolesClaim }: SingleSignOnSettings): string {
  return claimAt(claims, rolesClaim) === undefined
    ? `there is no claim ${rolesClaim}, only ${Object.keys(claims).join(", ")}. Check EMPANEL_OIDC_ROLES_CLAIM`
    : `no value of the claim ${rolesClaim} stands for a role. Check EMPANEL_OIDC_ROLES`;
}

async function claimsOf(gateway: Gateway, settings: SingleSignOnSettings, request: FastifyRequest): Promise<Claims> {
  const attempt = gateway.signer.verify("single-sign-on", request.cookies[COOKIE]);
  if (attempt?.isExpired !== false) throw new Error("the browser began no sign-in, or began it too long ago");
  const answer = new URL(callbackOf(gateway) + new URL(request.url, callbackOf(gateway)).search);
  return claimsFrom(settings, answer, attempt.claims as Attempt, (claims) =>
    Boolean(roleIn(claims, settings) && (claims.preferred_username ?? claims.email)),
  );
}

/** Gives the person's account, which is made at their first sign-in. */
export async function finishSignOn(
  gateway: Gateway,
  settings: SingleSignOnSettings,
  reply: FastifyReply,
): Promise<Account> {
  const [{ accounts }, { request }] = [gateway, reply];
  reply.clearCookie(COOKIE, { path: "/" });
  const claims = await claimsOf(gateway, settings, request).catch((error) =>
    refuse(request, 401, "The sign-in could not be confirmed. Please try again.", causeOf(error)),
  );
  const credential = { kind: "single-sign-on", digest: `${claims.iss} ${claims.sub}` } as const;
  const current = await accounts.latest();
  const known = current.all().find((account) => account.credential?.digest === credential.digest);
  const role = roleIn(claims, settings);
  if (!role) {
    if (known) await accounts.remove(known, { mayReturn: true });
    const words = "You are signed in, but have no role in Empanel. Ask whoever looks after your sign-in for one.";
    refuse(request, 403, words, whyNoRole(claims, settings));
  }
  if (known) {
    await accounts.change(known, { role });
    return { ...known, role };
  }
  const names = [claims.preferred_username, claims.email, `${claims.sub}`.replace(/[/\\:]/g, "-")].flatMap(
    (name) => staffNameSchema.safeParse(name).data ?? [],
  );
  const barred = current.barring(credential.digest, names);
  if (barred)
    refuse(
      request,
      403,
      "An admin has removed you from Empanel, and can let you in again.",
      `${barred.name} is removed`,
    );
  const name = names.find((one) => !current.named(one));
  if (!name) throw new HttpError(409, "Another account has your name. Ask an admin to remove it.");
  return accounts.add(name, role, credential);
}
