/** What is shown to someone who is not signed in yet. */
import { QrCode } from "@empanel/outreach";
import type { ComponentChildren, VNode } from "preact";
import { type Account, INVITATION_DAYS } from "../access/accounts.ts";
import { PASSWORD_LENGTH } from "../access/passwords.ts";
import type { Challenge } from "../access/second-factor.ts";
import type { Gateway } from "../gateway.ts";
import type { Fields } from "../http/fields.ts";
import { Document } from "../http/html.tsx";
import { Check } from "./parts/forms.tsx";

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
      <Check name="wantsApp" label="Add an authenticator app to my sign-in" />
      <button type="submit" class="primary">
        Sign in
      </button>
      <p class="hint">If you have forgotten your password, an admin can give you a new link.</p>
    </form>
  );
}

export async function loginPage({ settings, accounts }: Gateway, failure?: string, given: Fields = {}): Promise<VNode> {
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

export function JoinPage({ account, failure }: { account?: Account; failure?: string }): VNode {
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

export function CodePage({ challenge: { ticket, setup }, failure }: { challenge: Challenge; failure?: string }): VNode {
  return (
    <SignInLayout title={setup ? "Set up your authenticator app" : "Enter your code"} failure={failure}>
      {setup && (
        <>
          <p>Scan this with an authenticator app on your phone. The app then shows a code of six digits.</p>
          <div class="qr">
            <QrCode link={setup.uri} label="A code for the app to scan" />
          </div>
          <label>
            Or type this key into the app
            <input type="text" readonly value={setup.secret} />
          </label>
        </>
      )}
      <form method="post" action="/login/code" class="stack">
        <input type="hidden" name="ticket" value={ticket} />
        <label>
          Code from the app
          <input name="code" inputMode="numeric" autocomplete="one-time-code" required />
        </label>
        <button type="submit" class="primary">
          Sign in
        </button>
        {!setup && <p class="hint">If you have lost your phone, an admin can reset this.</p>}
      </form>
    </SignInLayout>
  );
}
