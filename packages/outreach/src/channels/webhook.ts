/** Hands a message to the operator's own program, signed as standardwebhooks.com describes. */
import { createHmac } from "node:crypto";
import { type Channel, SendError } from "./channel.ts";

const ANSWER_LIMIT_MS = 15_000;
/** These say that the receiver cannot reach this patient. Any other failure may pass. */
const REFUSALS = [400, 410, 422];

export interface WebhookSettings {
  url: string;
  secret: string;
}

export function openWebhook({ url, secret }: WebhookSettings): Channel {
  const key = secret.startsWith("whsec_") ? Buffer.from(secret.slice("whsec_".length), "base64") : secret;
  return {
    async send({ campaignId, patientId, patientIds, contact }, { id, kind, language, link, subject, short }) {
      const data = { campaignId, patientId, patientIds, kind, language, mobile: contact?.mobile, link, subject };
      const body = JSON.stringify({ type: "empanel.message", data: { ...data, text: short } });
      const timestamp = `${Math.floor(Date.now() / 1000)}`;
      const signature = createHmac("sha256", key).update(`${id}.${timestamp}.${body}`).digest("base64");
      const response = await fetch(url, {
        method: "POST",
        headers: {
          "content-type": "application/json",
          "webhook-id": id,
          "webhook-timestamp": timestamp,
          "webhook-signature": `v1,${signature}`,
        },
        body,
        redirect: "manual",
        signal: AbortSignal.timeout(ANSWER_LIMIT_MS),
      }).catch((error: Error & { cause?: { code?: string } }) => {
        throw new SendError("down", `The webhook did not answer (${error.cause?.code ?? error.name}).`);
      });
      await response.body?.cancel();
      if (response.ok) return;
      const failure = REFUSALS.includes(response.status) ? "refused" : response.status === 500 ? "deferred" : "down";
      throw new SendError(failure, `The webhook answered ${response.status}.`);
    },
    close: () => undefined,
  };
}
