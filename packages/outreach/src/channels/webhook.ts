/** Hands a message to the operator's own program, signed as standardwebhooks.com describes. */
import { createHmac } from "node:crypto";
import { type Channel, SENDS_AT_ONCE, SendError } from "./channel.ts";

const ANSWER_LIMIT_MS = 15_000;
/** 422 alone says that the receiver cannot reach this patient. Receivers answer a bad signature with 400 or 401. */
const MEANINGS: Record<number, [SendError["kind"], hint?: string]> = {
  400: ["down", " Check that its receiver has the same secret."],
  401: ["down", " Check that its receiver has the same secret."],
  410: ["down", " That endpoint is gone, so set another."],
  422: ["refused"],
  429: ["throttled"],
  500: ["deferred"],
};
const SECRET_PREFIX = "whsec_";

/** The form in which the standard's libraries take a secret. Any other text is itself the key. */
export const inStandardForm = (secret: string): string =>
  secret.startsWith(SECRET_PREFIX) ? secret : SECRET_PREFIX + Buffer.from(secret).toString("base64");

/** It is a number of seconds, or a date. */
function retryAfterMs({ headers }: Response): number | undefined {
  const given = headers.get("retry-after") ?? "";
  const ms = /^\d+$/.test(given) ? 1000 * Number(given) : Date.parse(given) - Date.now();
  return ms > 0 ? ms : undefined;
}

export interface WebhookSettings {
  url: string;
  secret: string;
}

export function openWebhook({ url, secret }: WebhookSettings): Channel {
  const key = Buffer.from(inStandardForm(secret).slice(SECRET_PREFIX.length), "base64");
  return {
    atOnce: SENDS_AT_ONCE,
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
      const [failure, hint = ""] = MEANINGS[response.status] ?? ["down"];
      throw new SendError(failure, `The webhook answered ${response.status}.${hint}`, retryAfterMs(response));
    },
    close: () => undefined,
  };
}
