/** The ways in: a password, the clinic's own sign-in service, a token, an invitation, and the link that the demo prints. */

import { HOUR_MS } from "@empanel/domain";
import type { FastifyInstance, FastifyReply } from "fastify";
import { type Account, foldName } from "../access/accounts.ts";
import { createThrottle, hashPassword, isPassword, passwordSchema } from "../access/passwords.ts";
import { createSecondFactor } from "../access/second-factor.ts";
import { startSession } from "../access/sessions.ts";
import { isSameSecret } from "../access/signing.ts";
import { beginSignOn, finishSignOn } from "../access/single-sign-on.ts";
import { ADMIN_TOKEN_NAME } from "../access/trailing.ts";
import type { Gateway } from "../gateway.ts";
import type { Fields } from "../http/fields.ts";
import { sendHtml } from "../http/html.tsx";
import { HttpError } from "../http/problems.ts";
import { PUBLIC } from "../http/server.ts";
import { CodePage, JoinPage, loginPage } from "./sign-in-pages.tsx";

const SIGN_IN_LINK_MS = HOUR_MS;
const LONGEST_FIELD = 1000;

const typed = (body?: Fields): Fields =>
  Object.fromEntries(Object.entries(body ?? {}).map(([name, value]) => [name, `${value}`.slice(0, LONGEST_FIELD)]));

/** A link that signs a browser in, for someone who sits at the server's own terminal. */
export function signInPath({ signer, now }: Gateway, campaignId: string): string {
  return `/login?code=${signer.sign("sign-in", [campaignId], now() + SIGN_IN_LINK_MS)}`;
}

export function addSignIn(app: FastifyInstance, gateway: Gateway): void {
  const { signer, settings, accounts } = gateway;
  const throttled = createThrottle(gateway.now);
  const secondFactor = createSecondFactor(gateway);

  function admit(reply: FastifyReply, by: string, account?: Account, to = "/"): FastifyReply {
    reply.request.entry = { action: "sign-in", actor: account?.name ?? ADMIN_TOKEN_NAME, detail: by };
    startSession(gateway, reply, account);
    return reply.redirect(to, 303);
  }

  async function afterPassword(
    reply: FastifyReply,
    by: string,
    account: Account,
    wantsApp?: string,
  ): Promise<FastifyReply> {
    if (!account.factor && !wantsApp && !(await accounts.latest()).requiresSecondFactor())
      return admit(reply, by, account);
    return sendHtml(reply, <CodePage challenge={secondFactor.challenge(account)} />);
  }

  async function byCode(reply: FastifyReply, { ticket, code }: Fields): Promise<FastifyReply> {
    const challenge = await secondFactor.resume(ticket);
    try {
      const account = await secondFactor.answer(challenge, code);
      return admit(reply, challenge.setup ? "password, and an app set up" : "password and app", account);
    } catch (error) {
      if (!(error instanceof HttpError)) throw error;
      reply.request.entry = { action: "sign-in-failed", actor: challenge.account.name, detail: "code" };
      return sendHtml(reply.code(error.statusCode), <CodePage challenge={challenge} failure={error.message} />);
    }
  }

  /** What was typed as a name may be anything, so the trail has it only if it is an account's. */
  async function turnAway(reply: FastifyReply, error: unknown, given: Fields = {}): Promise<FastifyReply> {
    if (!(error instanceof HttpError)) throw error;
    const actor = (await accounts.latest()).named(given.name ?? "")?.name ?? "unknown";
    reply.request.entry = { action: "sign-in-failed", actor };
    return sendHtml(reply.code(error.statusCode), await loginPage(gateway, error.message, given));
  }

  async function byToken(token: string): Promise<Account | undefined> {
    if (isSameSecret(token, settings.adminToken)) return undefined;
    const account = (await accounts.latest()).holding("token", token);
    if (!account) throw new HttpError(401, "That is not the admin token.");
    return account;
  }

  async function byPassword({ name = "", password = "" }: Fields): Promise<Account> {
    const account = await throttled(foldName(name), async () => {
      const named = settings.singleSignOn ? undefined : (await accounts.latest()).named(name);
      const hash = named?.credential?.kind === "password" ? named.credential.digest : undefined;
      return (await isPassword(password, hash)) ? named : undefined;
    });
    if (!account) throw new HttpError(401, "That name and password do not go together.");
    return account;
  }

  app.get<{ Querystring: Fields }>("/login", PUBLIC, async (request, reply) => {
    const code = signer.verify("sign-in", `${request.query.code}`);
    if (code?.isExpired === false) return admit(reply, "link", undefined, `/campaigns/${code.claims[0]}`);
    return sendHtml(reply, await loginPage(gateway));
  });
  app.post<{ Body?: Fields }>("/login", PUBLIC, async ({ body }, reply) => {
    const given = typed(body);
    try {
      return given.token === undefined
        ? await afterPassword(reply, "password", await byPassword(given), given.wantsApp)
        : admit(reply, "token", await byToken(given.token.trim()));
    } catch (error) {
      return turnAway(reply, error, given);
    }
  });
  app.post<{ Body?: Fields }>("/login/code", PUBLIC, ({ body }, reply) =>
    byCode(reply, typed(body)).catch((error) => turnAway(reply, error)),
  );

  const { singleSignOn } = settings;
  if (singleSignOn) {
    app.get("/login/sso", PUBLIC, (_, reply) =>
      beginSignOn(gateway, singleSignOn, reply).then(
        (url) => reply.redirect(url, 303),
        (error) => turnAway(reply, error),
      ),
    );
    app.get("/login/callback", PUBLIC, (_, reply) =>
      finishSignOn(gateway, singleSignOn, reply).then(
        (account) => admit(reply, "single sign-on", account),
        (error) => turnAway(reply, error),
      ),
    );
  }

  app.route<{ Params: { code: string }; Body?: Fields }>({
    method: ["GET", "POST"],
    url: "/join/:code",
    ...PUBLIC,
    async handler({ method, params, body }, reply) {
      const invited = async (): Promise<Account | undefined> =>
        singleSignOn ? undefined : (await accounts.latest()).holding("invitation", params.code);
      const account = await invited();
      if (!account || method !== "POST")
        return sendHtml(reply.code(account ? 200 : 410), <JoinPage account={account} />);
      const { data: password, error } = passwordSchema.safeParse(body?.password ?? "");
      if (error)
        return sendHtml(
          reply.code(400),
          <JoinPage account={account} failure={`The password ${error.issues[0].message}.`} />,
        );
      const credential = { kind: "password", digest: await hashPassword(password) } as const;
      if (!(await invited())) return sendHtml(reply.code(410), <JoinPage />);
      await accounts.change(account, { credential });
      return afterPassword(reply, "invitation", { ...account, credential });
    },
  });
}
