/** Codes from an authenticator app (RFC 6238), after the password. A signed ticket carries the person between the two. */
import { DAY_MS } from "@empanel/domain";
import { Secret, TOTP } from "otpauth";
import type { Gateway } from "../gateway.ts";
import { HttpError } from "../http/problems.ts";
import type { Account } from "./accounts.ts";
import { createThrottle } from "./passwords.ts";
import { stampOf } from "./sessions.ts";

const TICKET_MS = 15 * 60_000;
/** A code has only six digits, so this allows about a hundred guesses a day. */
const GUESSING = { longestWaitMs: 15 * 60_000, forgetMs: DAY_MS };

export interface Challenge {
  ticket: string;
  account: Account;
  /** For one who has yet to set the app up. */
  setup?: { secret: string; uri: string };
}

export interface SecondFactor {
  challenge(account: Account): Challenge;
  /** Throws where the ticket is too old, or the account has changed since. */
  resume(ticket?: string): Promise<Challenge>;
  /** Gives the account as it is afterward. A code works once. */
  answer(challenge: Challenge, code?: string): Promise<Account>;
}

const generatorOf = (label: string, secret?: string): TOTP => new TOTP({ issuer: "Empanel", label, secret });

function challengeOf(ticket: string, account: Account, secret?: string): Challenge {
  return { ticket, account, setup: secret ? { secret, uri: `${generatorOf(account.name, secret)}` } : undefined };
}

export function createSecondFactor({ signer, accounts, now }: Gateway): SecondFactor {
  const throttled = createThrottle(now, GUESSING);
  return {
    challenge(account) {
      const secret = account.factor ? "" : new Secret().base32;
      const ticket = signer.sign("second-factor", [account.name, stampOf(account), secret], now() + TICKET_MS);
      return challengeOf(ticket, account, secret);
    },
    async resume(ticket = "") {
      const { claims: [name = "", stamp, secret] = [], isExpired } = signer.verify("second-factor", ticket) ?? {};
      const account = (await accounts.latest()).named(name);
      if (isExpired || !account || stampOf(account) !== stamp)
        throw new HttpError(401, "That page was out of date. Please sign in again.");
      return challengeOf(ticket, account, secret);
    },
    async answer({ account, setup }, code = "") {
      const factor = account.factor ?? setup?.secret;
      const [generator, timestamp] = [generatorOf(account.name, factor), now()];
      const usedStep = await throttled(account.id, async () => {
        const drift = generator.validate({ token: code.replace(/\D/g, ""), timestamp });
        const step = drift === null ? 0 : generator.counter({ timestamp }) + drift;
        return step > (setup ? 0 : (await accounts.latest()).usedStep(account)) ? step : undefined;
      });
      if (!usedStep) throw new HttpError(401, "That code is wrong, or has been used. Enter the app's next one.");
      await accounts.change(account, { factor: setup?.secret, usedStep });
      return { ...account, factor };
    },
  };
}
