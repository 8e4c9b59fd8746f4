/** Signed tokens that expire: staff sessions, sign-in links, and the patients' links of release 34af42c. None is stored. */
import { createHash, createHmac, scryptSync, timingSafeEqual } from "node:crypto";
import type { IncomingHttpHeaders } from "node:http";
import type { Clock } from "@empanel/transport";

type Purpose = "patient" | "session" | "sign-in" | "second-factor" | "single-sign-on";

export interface Signer {
  sign(purpose: Purpose, claims: string[], expiresAtMs: number): string;
  /** The claims of a token that is genuine. */
  verify(purpose: Purpose, token: string | undefined): { claims: string[]; isExpired: boolean } | undefined;
  /** What a form must send back to show that it came from a page of this session. */
  formToken(session: string): string;
}

export const bearerOf = ({ authorization = "" }: IncomingHttpHeaders): string | undefined =>
  /^Bearer +(.+)$/i.exec(authorization)?.[1];

/** Compares in constant time. */
export function isSameSecret(given: unknown, secret: string): boolean {
  const digest = (text: string): Buffer => createHash("sha256").update(text).digest();
  return typeof given === "string" && timingSafeEqual(digest(given), digest(secret));
}

export function createSigner(adminToken: string, linkKey: Buffer, now: Clock): Signer {
  // Every member of staff holds a signature, so the key is stretched: guessing a weak token from one must be slow.
  const staffKey = scryptSync(adminToken, "empanel staff", 32);
  const mac = (purpose: Purpose | "form", text: string): string =>
    createHmac("sha256", purpose === "patient" ? linkKey : staffKey)
      .update(`${purpose}.${text}`)
      .digest()
      .toString("base64url", 0, 18);

  return {
    sign(purpose, claims, expiresAtMs): string {
      const payload = Buffer.from(JSON.stringify([Math.ceil(expiresAtMs / 1000), ...claims])).toString("base64url");
      return `${payload}.${mac(purpose, payload)}`;
    },
    verify(purpose, token = "") {
      const dot = token.lastIndexOf(".");
      const payload = token.slice(0, dot);
      if (dot < 0 || !isSameSecret(token.slice(dot + 1), mac(purpose, payload))) return undefined;
      const [expiresAtSeconds, ...claims] = JSON.parse(Buffer.from(payload, "base64url").toString());
      return { claims, isExpired: now() >= 1000 * expiresAtSeconds };
    },
    formToken: (session) => mac("form", session),
  };
}
