/** A real SMTP server and a webhook's receiver on loopback, which fail as they are told to. */
import { once } from "node:events";
import { createServer } from "node:http";
import { buffer, text } from "node:stream/consumers";
import PostalMime from "postal-mime";
import { SMTPServer } from "smtp-server";
import { Webhook } from "standardwebhooks";

export const WEBHOOK_SECRET = `whsec_${Buffer.from("a webhook secret for tests").toString("base64")}`;

/** A number refuses the address with that code. "stall" takes the message and never answers, and "drop" hangs up before it. */
export type Mishap = number | "stall" | "drop" | undefined;

export async function startMailServer(mishapFor: (address: string) => Mishap = () => undefined, options = {}) {
  const mails = [];
  const stalled = new Set<string>();
  const server = new SMTPServer({
    authOptional: true,
    disabledCommands: ["STARTTLS"],
    disableReverseLookup: true,
    closeTimeout: 100,
    onRcptTo({ address }, session, done) {
      const mishap = mishapFor(address);
      if (typeof mishap === "number")
        return done(
          Object.assign(new Error(`${mishap === 550 ? "5.1.1 " : ""}<${address}> is not taken`), {
            responseCode: mishap,
          }),
        );
      if (mishap === "stall") stalled.add(session.id);
      if (mishap !== "drop") return done();
      for (const connection of server.connections) if (connection.id === session.id) connection._socket.destroy();
    },
    async onData(stream, session, done) {
      const { rcptTo } = session.envelope;
      // A sender that is killed halfway has sent nothing.
      const raw = await buffer(stream).catch(() => undefined);
      if (!raw) return;
      mails.push({ ...(await PostalMime.parse(raw)), address: rcptTo[0].address, session, raw });
      if (!stalled.has(session.id)) done();
    },
    ...options,
  });
  server.on("error", () => undefined);
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.server.address();
  return {
    mails,
    port,
    env: {
      EMPANEL_SMTP_URL: `smtp://127.0.0.1:${port}`,
      EMPANEL_MAIL_FROM: "choose@clinic.example",
      EMPANEL_QUIET_HOURS: "none",
    },
    close: () => new Promise((resolve) => server.close(resolve)),
  };
}

/** It takes only what the standard's own library verifies. */
export async function startWebhook(statusFor: (data) => number = () => 200, secret = () => WEBHOOK_SECRET) {
  const messages = [];
  const server = createServer(async (request, response) => {
    const { data } = new Webhook(secret()).verify(await text(request), request.headers);
    const status = statusFor(data);
    if (status === 200) messages.push(data);
    response.writeHead(status).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    messages,
    env: {
      EMPANEL_WEBHOOK_URL: `http://127.0.0.1:${server.address().port}/texts`,
      EMPANEL_WEBHOOK_SECRET: WEBHOOK_SECRET,
      EMPANEL_QUIET_HOURS: "none",
    },
    close: () => server.close().closeAllConnections(),
  };
}

export const linkIn = (mail): string => /http:\S+\/p\/\w+/.exec(mail.text)[0];
