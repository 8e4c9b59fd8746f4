/** Signing in, in Chromium: by invitation, and through a real OpenID provider. */
import { execFileSync } from "node:child_process";
import { generateKeyPairSync, sign } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import jsQR from "jsqr";
import Provider from "oidc-provider";
import { PNG } from "pngjs";
import { afterAll, beforeAll, describe, expect, inject, it } from "vitest";
import { follow, inspect, openBrowser, press, see } from "../support/browser.ts";
import { embedded, empanelJson, killAll, type Served, serve, TOKEN } from "../support/cli.ts";

const newKey = (kid: string) => ({ kid, key: generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey });

/** Its people are in the groups that `groups` says. `forge` changes the claims or the key of the ID tokens that it issues. */
async function startProvider() {
  const state = { groups: {}, forge: undefined, handle: undefined };
  const server = createServer((request, response) => state.handle(request, response));
  await once(server.listen(0, "127.0.0.1"), "listening");
  const issuer = `http://127.0.0.1:${server.address().port}`;

  function configure(gatewayUrl: string, { kid, key }): void {
    const provider = new Provider(issuer, {
      clients: [{ client_id: "empanel", client_secret: "a secret", redirect_uris: [`${gatewayUrl}/login/callback`] }],
      jwks: { keys: [{ ...key.export({ format: "jwk" }), kid }] },
      cookies: { keys: [kid] },
      pkce: { required: () => true },
      claims: { openid: ["sub"], profile: ["preferred_username", "groups"], email: [] },
      features: { devInteractions: { enabled: false } },
      ttl: { Interaction: 600, Session: 600, Grant: 600, AccessToken: 600, IdToken: 600 },
      findAccount: (_, sub) => ({
        accountId: sub,
        claims: () => ({ sub, preferred_username: sub, groups: state.groups[sub] }),
      }),
    });
    provider.use(async (context, next) => {
      if (context.path.startsWith("/interaction/")) {
        const { name: accountId } = context.query;
        context.body = '<html><form><input name="name"><button>Go on</button></form></html>';
        if (!accountId) return;
        const grant = new provider.Grant({ accountId, clientId: "empanel" });
        grant.addOIDCScope("openid profile email");
        const result = { login: { accountId }, consent: { grantId: await grant.save() } };
        return context.redirect(await provider.interactionResult(context.req, context.res, result));
      }
      if (context.path === "/v1.0/me/getMemberObjects") {
        [context.status, context.body] = state.graph ? [200, { value: state.graph }] : [403, {}];
        return;
      }
      const way = context.get("authorization") ? "basic" : "post";
      if (context.path === "/token" && state.refuses?.includes(way)) {
        [context.status, context.body] = [401, { error: "invalid_client" }];
        return;
      }
      await next();
      if (context.path !== "/token" || !state.forge) return;
      const [header, claims] = context.body.id_token.split(".");
      const changed = { ...JSON.parse(Buffer.from(claims, "base64url").toString()), ...state.forge.claims };
      const text = `${header}.${Buffer.from(JSON.stringify(changed)).toString("base64url")}`;
      if (state.forge.access) {
        const access = JSON.stringify({ iss: issuer, sub: changed.sub, ...state.forge.access });
        context.body.access_token = `${header}.${Buffer.from(access).toString("base64url")}.signature`;
      }
      context.body.id_token = `${text}.${sign("sha256", Buffer.from(text), state.forge.key ?? key).toString("base64url")}`;
    });
    state.handle = provider.callback();
  }
  return { issuer, state, configure, close: () => server.close().closeAllConnections() };
}

describe.skipIf(!inject("chromium"))("in Chromium", () => {
  let browser: Awaited<ReturnType<typeof openBrowser>>;
  beforeAll(async () => {
    browser = await openBrowser();
  });
  afterAll(async () => {
    await browser?.close();
    killAll();
  });

  it("an admin invites a colleague, reads the trail, and removes her", async () => {
    const server = await serve(embedded());
    const [admin, dana] = [await browser.newPage(), await browser.newPage()];
    await admin.goto(server.url);
    await admin.getByLabel("Admin token").fill(TOKEN);
    await press(admin, "Sign in");
    await follow(admin, "Staff");
    await admin.getByLabel("Name").fill("Dana <Ortiz>");
    await press(admin, "Add");
    await dana.goto(await admin.getByLabel("Give Dana <Ortiz> this link").inputValue());
    await inspect(admin, "staff");
    await inspect(dana, "join");
    await dana.getByLabel("New password").fill("plum kettle harbor");
    await press(dana, "Save it and sign in");
    await press(dana, "Sign out");
    await inspect(dana, "sign-in");
    await dana.getByLabel("Name").fill("Dana <Ortiz>");
    await dana.getByLabel("Password").fill("plum kettle harbor");
    await press(dana, /^Sign in/);
    await see(dana, "Is a doctor leaving?");
    expect(await dana.getByRole("link").allInnerTexts()).toEqual(["Empanel"]);

    await follow(admin, "Audit trail");
    await admin.getByRole("textbox", { name: "Who" }).fill("Dana <Ortiz>");
    await press(admin, "Search");
    await admin.waitForURL(/actor=/);
    expect(await admin.locator("tbody td:nth-child(3)").allInnerTexts()).toEqual([
      "Sign in\npassword",
      "Sign out",
      "Sign in\ninvitation",
    ]);
    await inspect(admin, "audit");
    await follow(admin, "Staff");
    await press(admin, "Require it of everyone");
    await see(admin, "Everyone with a password must");
    await dana.reload();
    await dana.getByLabel("Name").fill("Dana <Ortiz>");
    await dana.getByLabel("Password").fill("plum kettle harbor");
    await press(dana, /^Sign in/);
    const { data, width, height } = PNG.sync.read(await dana.getByRole("img").screenshot());
    const key = new URL(jsQR(new Uint8ClampedArray(data), width, height).data).searchParams.get("secret");
    await inspect(dana, "authenticator");
    await dana.getByLabel("Code from the app").fill(`${execFileSync("oathtool", ["--totp", "-b", key])}`.trim());
    await press(dana, "Sign in");
    await see(dana, "Is a doctor leaving?");
    await admin.reload();
    await inspect(admin, "staff-with-app");
    await press(admin, "Remove");
    await see(admin, "The account is removed.");
    await dana.reload();
    await see(dana, "Sign in to Empanel");
    expect(browser.complaints).toEqual([]);
    await server.stop();
  });

  describe("with an OpenID provider", () => {
    let provider: Awaited<ReturnType<typeof startProvider>>;
    let server: Served;
    beforeAll(async () => {
      provider = await startProvider();
      server = await serve({
        ...embedded(),
        EMPANEL_OIDC_ISSUER: provider.issuer,
        EMPANEL_OIDC_CLIENT_SECRET: "a secret",
        EMPANEL_OIDC_ROLES_CLAIM: "groups",
        EMPANEL_OIDC_ROLES: "Managers=coordinator,Reception=front-desk",
      });
      provider.configure(server.url, newKey("first"));
      provider.state.groups = { ana: ["Reception", "Managers"], ben: ["admin"] };
    });
    afterAll(() => provider?.close());

    async function signIn(name: string, forge?: object) {
      provider.state.forge = forge;
      const page = await browser.newPage();
      await page.goto(server.url);
      await follow(page, "Sign in with your clinic's account");
      await page.getByRole("textbox").fill(name);
      await press(page, "Go on");
      await page.getByRole("heading", { level: 1 }).waitFor();
      return page;
    }
    const textAfter = async (name: string, forge?: object) => (await signIn(name, forge)).locator("body").innerText();

    it("takes the highest role of the claim, and refuses whoever has none", async () => {
      expect(await textAfter("ana", {})).toMatch(/ana.*New campaign/s);
      expect(await textAfter("ben")).toContain("have no role");
      const { items } = await empanelJson(["staff", "list"], { EMPANEL_URL: server.url, EMPANEL_ADMIN_TOKEN: TOKEN });
      expect(items).toMatchObject([{ name: "ana", role: "coordinator", signsInBy: "single-sign-on" }]);
    });

    it.each([
      ["has expired", { claims: { exp: 1_000_000_000 } }],
      ["is for another audience", { claims: { aud: "another" } }],
      ["is for another sign-in", { claims: { nonce: "another" } }],
      ["has a stranger's signature", { key: newKey("stranger").key }],
    ])("refuses a token that %s", async (_, forge) => {
      expect(await textAfter("ana", forge)).toContain("could not be confirmed");
    });

    it("proves itself in whichever way the provider takes, and logs the refusal of both", async () => {
      for (const way of ["basic", "post"]) {
        provider.state.refuses = [way];
        expect(await textAfter("ana"), `with no ${way}`).toContain("New campaign");
      }
      provider.state.refuses = ["basic", "post"];
      expect(await textAfter("ana")).toContain("could not be confirmed");
      provider.state.refuses = [];
      await expect.poll(() => server.output.stderr).toContain("invalid_client");
    });

    it("finds roles in the access token, as Keycloak has them, but only in the person's own", async () => {
      const claims = { preferred_username: "cy" };
      expect(await textAfter("cy", { claims, access: { groups: ["Managers"], sub: "ana" } })).not.toContain("Sign out");
      expect(await textAfter("cy", { claims, access: { groups: ["Managers"] } })).toContain("New campaign");
    });

    it("asks Graph for the groups that Entra left out, and keeps the account where it cannot", async () => {
      const overage = { claims: { _claim_names: { groups: "src1" }, preferred_username: "dee" } };
      provider.state.graph = ["Managers"];
      const page = await signIn("dee", overage);
      provider.state.graph = undefined;
      expect(await textAfter("dee", overage)).toContain("could not be confirmed");
      await expect.poll(() => server.output.stderr).toContain("User.Read");
      await page.reload();
      await see(page, "New campaign");
    });

    it("keeps out whom an admin removed, under any name, until an admin lets them in", async () => {
      const staff = (...args) =>
        empanelJson(["staff", ...args], { EMPANEL_URL: server.url, EMPANEL_ADMIN_TOKEN: TOKEN });
      await staff("remove", "ana");
      expect(await textAfter("ana", { claims: { preferred_username: "anna" } })).toContain("An admin has removed you");
      await staff("add", "ana", "--role", "viewer");
      expect(await textAfter("ana", { claims: { preferred_username: "anna" } })).toContain("An admin has removed you");
      await staff("remove", "ana");
      await staff("let-in", "ana");
      expect(await textAfter("ana")).toContain("New campaign");
    });

    it("follows rotated keys at once, and a lost role at the next sign-in", async () => {
      provider.configure(server.url, newKey("second"));
      const page = await signIn("ana");
      await see(page, "New campaign");
      provider.state.groups.ana = [];
      expect(await textAfter("ana")).toContain("have no role");
      await page.reload();
      await see(page, "Sign in to Empanel");
      provider.state.groups.ana = ["Managers"];
      expect(await textAfter("ana")).toContain("New campaign");
    });
  });
});
