/** The notifier against a real mail server and a real receiver, which answer as hosted services are reported to. */
import { createHash, createVerify, generateKeyPairSync } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { runNotifier } from "@empanel/notifier";
import { inStandardForm, openChannels } from "@empanel/outreach";
import { Webhook } from "standardwebhooks";
import { expect, it, onTestFinished } from "vitest";
import { textOf } from "./support/html-forms.ts";
import { startMailServer } from "./support/mail.ts";
import { startDeployment } from "./support/one-process.ts";
import { CLINIC } from "./support/roster.ts";

const MESSAGE = {
  id: "m1",
  kind: "results",
  subject: "Hello",
  text: "Hello",
  stopLink: "https://clinic.example/stop",
  language: "en",
};
const FROM = { name: "", address: "choose@clinic.example" };
const refusal = (answer: string) =>
  Object.assign(new Error(answer.slice(4)), { responseCode: Number(answer.slice(0, 3)) });

async function mailServer(options = {}, settings = {}) {
  const server = await startMailServer(undefined, { allowInsecureAuth: true, ...options });
  const mail = { url: `smtp://${settings.oauth ? "choose@" : ""}127.0.0.1:${server.port}`, from: FROM, ...settings };
  const { email } = openChannels({ mail }, "https://choose.clinic.example");
  onTestFinished(async () => {
    email.close();
    await server.close();
  });
  return {
    ...server,
    mail,
    send: (to = "pat@example.org") => email.send({ clinic: {}, contact: { email: to } }, MESSAGE),
  };
}

async function httpServer(answer) {
  const server = createServer(async (request, response) => answer(await text(request), request, response));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}/`;
}

it.each([
  ["550 5.1.1 <pat@example.org> does not exist", "refused"],
  ["552 5.2.2 Mailbox over quota", "refused"],
  ["550 No such user", "disputed"],
  ["550 5.4.1 Recipient address rejected: Access denied", "disputed"],
  ["550 5.1.1 Relaying denied", "down"],
  ["451 4.7.1 Greylisted", "deferred"],
  ["554 5.2.252 SendAsDenied; choose@clinic.example not allowed to send as", "down"],
  ["550 5.2.251 Sender throttled", "down"],
  ["550 5.7.60 Client does not have permissions to send as this sender", "down"],
  ["554 5.2.0 STOREDRV.Submission.Exception:OutboundSpamException", "down"],
  ["554 5.2.2 mailbox full; STOREDRV.Submission.Exception:MapiExceptionShutoffQuotaExceeded", "down"],
  ["550 5.7.1 Daily SMTP relay limit exceeded", "down"],
  ["554 Message rejected: Email address is not verified", "down"],
  ["553 5.1.8 Sender address rejected", "down"],
  ["432 4.3.2 Concurrent connections limit exceeded", "throttled"],
  ["454 Throttling failure: Maximum sending rate exceeded", "throttled"],
])("takes %s for %s, and quotes no address", async (answer, kind) => {
  const { send } = await mailServer({ onRcptTo: (_, __, done) => done(refusal(answer)) });
  await expect(send()).rejects.toMatchObject({
    kind,
    message: expect.stringMatching(`^[^@]*${answer.slice(0, 9)}[^@]*$`),
  });
});

it("greets with the public host, writes to an address in any script, and signs both headers of unsubscribing", async () => {
  const { privateKey, publicKey } = generateKeyPairSync("rsa", { modulusLength: 1024 });
  const dkim = { selector: "s1", privateKey: privateKey.export({ type: "pkcs8", format: "pem" }) };
  const { send, mails } = await mailServer({}, { dkim });
  await send("josé@example.org");
  const [{ session, address, headerLines, raw }] = mails;
  expect([session.hostNameAppearsAs, address]).toEqual(["choose.clinic.example", "josé@example.org"]);
  const relaxed = (name: string) =>
    headerLines
      .find(({ key }) => key === name)
      .line.replace(/^[^:]+:\s*/, `${name}:`)
      .replace(/\s+/g, " ");
  const tags = Object.fromEntries(
    [
      ...relaxed("dkim-signature")
        .replace(/\s/g, "")
        .matchAll(/(\w+)=([^;]*)/g),
    ].map((tag) => tag.slice(1)),
  );
  expect(tags).toMatchObject({
    d: "clinic.example",
    h: expect.stringMatching(/^(?=.*list-unsubscribe:)(?=.*list-unsubscribe-post)/),
  });
  const signed = [...tags.h.split(":").map(relaxed), relaxed("dkim-signature").replace(/\bb=.*/, "b=")].join("\r\n");
  expect(createVerify("RSA-SHA256").update(signed).verify(publicKey, tags.b, "base64")).toBe(true);
  expect(createHash("sha256").update(`${raw}`.split("\r\n\r\n")[1]).digest("base64")).toBe(tags.bh);
});

it.each([
  [{}, { grant_type: "client_credentials", scope: "mail" }],
  [{ refreshToken: "again" }, { grant_type: "refresh_token", refresh_token: "again" }],
])("signs in by XOAUTH2 with %j", async (given, asked) => {
  const url = await httpServer((body, _, response) => {
    expect(Object.fromEntries(new URLSearchParams(body))).toMatchObject({
      client_id: "id",
      client_secret: "secret",
      ...asked,
    });
    response.end(JSON.stringify({ access_token: "token", expires_in: 3600 }));
  });
  const onAuth = ({ username, accessToken }, _, done) => done(null, { user: `${username} ${accessToken}` });
  const oauth = { url, clientId: "id", clientSecret: "secret", scope: "mail", ...given };
  const { send, mails } = await mailServer({ authOptional: false, authMethods: ["XOAUTH2"], onAuth }, { oauth });
  await send();
  expect(mails[0].session.user).toBe("choose token");
});

it.each([
  [400, {}, { kind: "down" }],
  [410, {}, { kind: "down", message: expect.stringContaining("gone") }],
  [422, {}, { kind: "refused" }],
  [429, { "retry-after": "120" }, { kind: "throttled", retryAfterMs: 120_000 }],
])(
  "takes a webhook's %i with %j as it is meant, and is verified by the standard's library",
  async (status, headers, error) => {
    const secret = "any text-at_all";
    const url = await httpServer((body, request, response) => {
      new Webhook(inStandardForm(secret)).verify(body, request.headers);
      response.writeHead(status, headers).end();
    });
    await expect(openChannels({ webhook: { url, secret } }, url).webhook.send({}, MESSAGE)).rejects.toMatchObject(
      error,
    );
  },
);

/** A running notifier with 30 patients to invite. Its clock gains a minute whenever the test asks how things stand. */
async function inviting(mail: object) {
  const sending = { rate: 1000, mail };
  const clinic = await startDeployment({ sending });
  const rows = Array.from({ length: 30 }, (_, row) => `p${row},Pat,40,p${row}@example.org`);
  const patients = ["patient_id,first_name,age,email", ...rows].join("\n");
  await clinic.create({ patients, providers: "provider_id,capacity\nD1,99", keepContacts: true, clinic: CLINIC });
  const stopping = new AbortController();
  const running = runNotifier(clinic.gateway, { ...clinic.gateway.settings, ...sending }, stopping.signal);
  onTestFinished(() => {
    stopping.abort();
    return running;
  });
  await clinic.api("POST", "/messages", { kind: "invitations" });
  const stands = (expected: object) =>
    expect
      .poll(
        async () => {
          clinic.clock.ms += 60_000;
          const { kinds, heldUp } = await clinic.get("/messages");
          return { ...kinds[0], heldUp };
        },
        { timeout: 40_000 },
      )
      .toMatchObject(expected);
  return { ...clinic, stands };
}

it.each(["554 5.2.252 SendAsDenied", "550 Not today"])(
  "blames no patient for %s to all, says so, and goes on by itself",
  async (answer) => {
    const state = { isBroken: true };
    const onRcptTo = ({ address }, _, done) =>
      done(state.isBroken ? refusal(answer) : address.startsWith("p7@") ? refusal("550 No such user") : undefined);
    const { mail, mails } = await mailServer({ onRcptTo });
    const { stands, signIn, gateway } = await inviting(mail);
    await stands({ waiting: 30, failed: 0, heldUp: expect.stringContaining(answer) });
    const browser = await signIn();
    for (const path of ["", "/messages"]) expect(textOf((await browser.open(path)).body)).toContain(answer);
    expect(await gateway.telemetry.registry.metrics()).toContain('empanel_channel_failing{channel="email"} 1');
    state.isBroken = false;
    await stands({ waiting: 0, sent: 29, failed: 1, heldUp: undefined });
    expect(mails).toHaveLength(29);
  },
);

it("keeps to three connections, and loses nothing to a server that throttles", async () => {
  const seen = { open: 0, most: 0, taken: 0, throttled: 0 };
  const { mail } = await mailServer({
    onConnect(_, done) {
      seen.most = Math.max(seen.most, ++seen.open);
      done();
    },
    onClose: () => seen.open--,
    onRcptTo(_, __, done) {
      const isThrottled = seen.taken === 5 && seen.throttled++ < 6;
      if (!isThrottled) seen.taken++;
      done(isThrottled ? refusal("454 Throttling failure") : undefined);
    },
  });
  await (await inviting(mail)).stands({ sent: 30, failed: 0 });
  expect(seen.most).toBeLessThanOrEqual(3);
});
