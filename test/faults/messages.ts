/** A small real campaign beside the load: it keeps contacts, writes to its patients, closes and is erased. */
import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { client, clinic } from "../support/api.ts";
import { CLINIC } from "../support/roster.ts";
import type { Deployment } from "./deployment.ts";

const PATIENTS = 30;
/** Longer than a load with its faults: erasing from a large embedded log starts anew after each kill. */
const WAIT_LIMIT_MS = 480_000;

export async function writeAndErase({ url, mails }: Deployment, id: string): Promise<void> {
  const api = client(url);
  /** Asks again through any outage, as a careful program would. */
  async function insist(isDone: (answer) => boolean, method: string, path: string, body?: object): Promise<void> {
    const headers = body && path ? { "idempotency-key": `${id}${path.replaceAll("/", "-")}` } : {};
    for (const giveUpAtMs = Date.now() + WAIT_LIMIT_MS; ; await sleep(200)) {
      const answer = await api.call(method, path, body, headers).catch((error) => ({ status: 0, text: `${error}` }));
      if (isDone(answer)) return;
      assert(Date.now() < giveUpAtMs, `${method} ${path} still answers ${answer.status}: ${answer.text}`);
    }
  }
  const succeeded = ({ status }) => status >= 200 && status < 300;

  const patients = Array.from({ length: PATIENTS }, (_, at) => ({
    id: `P${at + 1}`,
    contact: { name: "Alex Doe", email: `p${at}@${id}.example` },
  }));
  await insist(
    succeeded,
    "POST",
    "",
    clinic(id, PATIENTS, { A: PATIENTS }, { patients, keepContacts: true, clinic: CLINIC }),
  );
  await insist(({ body }) => body?.stage === "open", "GET", `/${id}`);
  await insist(succeeded, "POST", `/${id}/messages`, { kind: "invitations" });
  await insist(({ body }) => body?.kinds?.[0].sent === PATIENTS, "GET", `/${id}/messages`);

  // A crash may repeat a mail, but only under the same Message-ID, by which a mailbox drops it.
  const distinct = new Map(mails.map(({ messageId, address }) => [messageId, address]));
  const reached = [...distinct.values()].filter((address) => address.endsWith(`@${id}.example`));
  assert.deepEqual(reached.sort(), patients.map(({ contact }) => contact.email).sort());

  await insist(succeeded, "POST", `/${id}/close`, {});
  await insist(succeeded, "DELETE", `/${id}`);
  await insist(({ status }) => status === 410, "GET", `/${id}/patients/P1/contact`);
}
