/** A clinic in one process, whose notifier makes its passes when the test says, to servers that the test plays. */
import { DAY_MS } from "@empanel/domain";
import { SendError } from "@empanel/outreach";
import { START, startDeployment } from "../../../test/support/one-process.ts";
import { CLINIC } from "../../../test/support/roster.ts";
import { courierFor } from "../src/courier.ts";
import { createPace } from "../src/pacing.ts";

/** The clock starts at 10 in the morning at the clinic. Three of its addresses get mail. */
export async function clinicWith(schedule?: object, { quietHours, hasWebhook, clinic = CLINIC, ...files } = {}) {
  const sending = { rate: 1000, quietHours, mail: {}, webhook: hasWebhook && {} };
  const started = await startDeployment({ sending });
  const { gateway, api, clock } = started;
  const deadline = new Date(Date.parse(START) + 10 * DAY_MS).toISOString();
  await started.create({ clinic: { ...clinic, schedule }, keepContacts: true, deadline, ...files });
  const server = { isUp: true, got: [], last: {} };
  const channel = (nameOf) => ({
    async send(envelope, message) {
      if (!server.isUp) throw new SendError("down", "no answer");
      server.got.push(`${message.kind} ${nameOf(envelope)}`);
      server.last[nameOf(envelope)] = message.text;
    },
  });
  const channels = {
    email: channel(({ contact }) => contact.email.split("@")[0]),
    webhook: channel(({ patientId }) => `text to ${patientId}`),
  };
  const pace = () => createPace(1000, 3, gateway.now, () => undefined);
  const ways = { email: true, webhook: hasWebhook };
  const notifier = { ...gateway, channels, paces: { email: pace(), webhook: pace() }, ways, quietHours, sinceMs: 0 };
  const pass = courierFor(notifier, "c", new AbortController().signal);
  /** Gives what goes out. A pass asks for what is due, and the next sends it, once the ledger has caught up. */
  async function after(ms = 0): Promise<string[]> {
    clock.ms += ms;
    for (const _ of [1, 2]) {
      await pass();
      await api("PUT", "/switching", { allowed: false });
    }
    return server.got.splice(0).sort();
  }
  const send = (kind: string) => api("POST", "/messages", { kind }).then(() => after());
  const place = (id: string, providerId: string) => api("PUT", `/patients/${id}/match`, { providerId });
  const browser = await started.signIn();
  const print = async (kind: string) => (await browser.open(`/letters?kind=${kind}`)).body;
  return { ...started, server, after, send, place, print, browser };
}
