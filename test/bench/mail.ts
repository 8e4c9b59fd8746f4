/** Invitations through the notifier, beside bare nodemailer sending as much to the same server on as many connections. */
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { MAIL_CONNECTIONS } from "@empanel/outreach";
import { createTransport } from "nodemailer";
import { client, clinic } from "../support/api.ts";
import { embedded, launch, ROOT, serve } from "../support/cli.ts";
import { round } from "./command-cost.ts";

const MAILS = 10_000;
/** It counts mails in a process of its own, and prints its port and then each hundredth. */
const SINK = `const { SMTPServer } = require("smtp-server"); let count = 0;
  const server = new SMTPServer({ authOptional: true, disabledCommands: ["STARTTLS"], disableReverseLookup: true,
    onData: (stream, _, done) => stream.on("end", () => (++count % 100 || console.log(count), done())).resume() });
  server.listen(0, "127.0.0.1", () => console.log(server.server.address().port));`;

async function rateOf(send: (url: string) => Promise<() => Promise<unknown>>): Promise<number> {
  const sink = launch([process.execPath, "-e", SINK], {}, `${ROOT}/test`);
  await once(sink.child.stdout, "data");
  const begin = await send(`smtp://127.0.0.1:${sink.output.stdout.trim()}`);
  const startMs = performance.now();
  const stop = await begin();
  while (!sink.output.stdout.endsWith(`\n${MAILS}\n`)) await sleep(20);
  const rate = (1000 * MAILS) / (performance.now() - startMs);
  await stop();
  sink.child.kill();
  return rate;
}

async function notifier(url: string) {
  const sending = {
    EMPANEL_SMTP_URL: url,
    EMPANEL_MAIL_FROM: "a@clinic.example",
    EMPANEL_QUIET_HOURS: "none",
    EMPANEL_SEND_RATE: "1e6",
  };
  const server = await serve({ ...embedded(), ...sending });
  const patients = Array.from({ length: MAILS }, (_, at) => ({
    id: `P${at + 1}`,
    contact: { firstName: "Pat", email: `p${at}@example.org` },
  }));
  await client(server.url).create(clinic("c", MAILS, { A: MAILS, B: MAILS }, { patients, keepContacts: true }));
  await sleep(3_000);
  return () =>
    client(server.url)
      .call("POST", "/c/messages", { kind: "invitations" })
      .then(() => server.stop);
}

async function bare(url: string) {
  const transport = createTransport({
    pool: true,
    maxConnections: MAIL_CONNECTIONS,
    host: "127.0.0.1",
    port: Number(new URL(url).port),
  });
  const [text, html] = ["Please choose. ".repeat(50), "<p>Please choose.</p>".repeat(75)];
  return async () => {
    for (let at = 0; at < MAILS; at++)
      void transport.sendMail({ from: "a@clinic.example", to: `p${at}@example.org`, subject: "Hello", text, html });
    return () => sleep(100).then(() => transport.close());
  };
}

export async function run(): Promise<void> {
  const [ours, peer] = [await rateOf(notifier), await rateOf(bare)];
  console.table([
    {
      mails: MAILS,
      "notifier, a second": Math.round(ours),
      "nodemailer's": Math.round(peer),
      ratio: round(ours / peer, 2),
    },
  ]);
}
