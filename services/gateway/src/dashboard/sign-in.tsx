/** The ways in: a password, the clinic's own sign-in service, a token, an invitation, and the link that the demo prints. */

import { HOUR_MS } from "@empanel/domain";
import type { FastifyInstance, FastifyReply } from "fastify";
import type { ComponentChildren, VNode } from "preact";
import { type Account, foldName, INVITATION_DAYS } from "../access/accounts.ts";
import { createThrottle, hashPassword, isPassword, PASSWORD_LENGTH, passwordSchema } from "../access/passwords.ts";
import { startSession } from "../access/sessions.ts";
import { isSameSecret } from "../access/signing.ts";
import { beginSignOn, finishSignOn } from "../access/single-sign-on.ts";
import { ADMIN_TOKEN_NAME } from "../access/trailing.ts";
import type { Gateway } from "../gateway.ts";
import type { Fields } from "../http/fields.ts";
import { Document, sendHtml } from "../http/html.tsx";
import { HttpError } from "../http/problems.ts";
import { PUBLIC } from "../http/server.ts";

const SIGN_IN_LINK_MS = HOUR_MS;
const LONGEST_FIELD = 1000;

/** A link that signs a browser in, for someone who sits at the server's own terminal. */
export function signInPath({ signer, now }: Gateway, campaignId: string): string {
  return `/login?code=${signer.sign("sign-in", [campaignId], now() + SIGN_IN_LINK_MS)}`;
}

function SignInLayout({
  title,
  failure,
  children,
}: {
  title: string;
  failure?: string;
  children?: ComponentChildren;
}): VNode {
  return (
    <Document title={`${title} · Empanel`} lang="en" sheet="dashboard">
      <main class="narrow">
        <div class="card stack">
          <h1>{title}</h1>
          {failure && (
            <p class="notice bad" role="alert">
              {failure}
            </p>
          )}
          {children}
        </div>
      </main>
    </Document>
  );
}

function TokenForm({ isOnly }: { isOnly?: boolean }): VNode {
  return (
    <form method="post" action="/login" class="stack">
      <label>
        Admin token
        <input type="password" name="token" autocomplete="off" required />
      </label>
      <p class="hint">
        Whoever set Empanel up has it. With it you can invite your colleagues, who then sign in by name.
      </p>
      <button type="submit" class={isOnly ? "primary" : undefined}>
        {isOnly ? "Sign in" : "Use the token"}
      </button>
    </form>
  );
}

function PasswordForm({ name }: { name?: string }): VNode {
  return (
    <form method="post" action="/login" class="stack">
      <label>
        Name
        <input name="name" value={name} autocomplete="username" required />
      </label>
      <label>
        Password
        <input type="password" name="password" autocomplete="current-password" required />
      </label>
      <button type="submit" class="primary">
        Sign in
      </button>
      <p class="hint">If you have forgotten your password, an admin can give you a new link.</p>
    </form>
  );
}

async function loginPage({ settings, accounts }: Gateway, failure?: string, given: Fields = {}): Promise<VNode> {
  const hasPeople =
    settings.singleSignOn || (await accounts.latest()).all().some(({ credential }) => credential?.kind === "password");
  return (
    <SignInLayout title="Sign in to Empanel" failure={failure}>
      {settings.singleSignOn ? (
        <a class="button primary" href="/login/sso">
          Sign in with your clinic's account
        </a>
      ) : (
        hasPeople && <PasswordForm name={given.name} />
      )}
      {hasPeople ? (
        <details open={given.token !== undefined}>
          <summary>I have a token</summary>
          <TokenForm />
        </details>
      ) : (
        <TokenForm isOnly />
      )}
    </SignInLayout>
  );
}

function JoinPage({ account, failure }: { account?: Account; failure?: string }): VNode {
  if (!account)
    return (
      <SignInLayout
        title="This link does not work"
        failure={`It has been used, or is more than ${INVITATION_DAYS} days old. Ask an admin for a new one.`}
      />
    );
  return (
    <SignInLayout title="Choose your password" failure={failure}>
      <form method="post" class="stack">
        <label>
          You sign in as
          <input name="name" value={account.name} autocomplete="username" readonly />
        </label>
        <label>
          New password
          <input
            type="password"
            name="password"
            autocomplete="new-password"
            minLength={PASSWORD_LENGTH.min}
            maxLength={PASSWORD_LENGTH.max}
            required
          />
          <span class="hint">{`At least ${PASSWORD_LENGTH.min} characters. A few unrelated words are easy to remember.`}</span>
        </label>
        <button type="submit" class="primary">
          Save it and sign in
        </button>
      </form>
    </SignInLayout>
  );
}

export function addSignIn(app: FastifyInstance, gateway: Gateway): void {
  const { signer, settings, accounts } = gateway;
  const throttled = createThrottle(gateway.now);

  function admit(reply: FastifyReply, by: string, account?: Account, to = "/"): FastifyReply {
    reply.request.entry = { action: "sign-in", actor: account?.name ?? ADMIN_TOKEN_NAME, detail: by };
    startSession(gateway, reply, account);
    return reply.redirect(to, 303);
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
  app.post<{ Body?: Fields }>("/login", PUBLIC, async ({ body = {} }, reply) => {
    const given = Object.fromEntries(
      Object.entries(body ?? {}).map(([name, value]) => [name, `${value}`.slice(0, LONGEST_FIELD)]),
    );
    try {
      return given.token === undefined
        ? admit(reply, "password", await byPassword(given))
        : admit(reply, "token", await byToken(given.token.trim()));
    } catch (error) {
      return turnAway(reply, error, given);
    }
  });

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
      return admit(reply, "invitation", { ...account, credential });
    },
  });
}
