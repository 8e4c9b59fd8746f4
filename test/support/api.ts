import { setTimeout as sleep } from "node:timers/promises";
import { TOKEN } from "./cli.ts";

/** A client of one gateway. Paths are below /v1/campaigns. */
export function client(url: string) {
  async function call(method: string, path: string, body?: unknown, headers: Record<string, string> = {}) {
    const response = await fetch(`${url}/v1/campaigns${path}`, {
      method,
      headers: {
        authorization: `Bearer ${TOKEN}`,
        ...(body !== undefined && { "content-type": "application/json" }),
        ...headers,
      },
      body: typeof body === "string" ? body : JSON.stringify(body),
    });
    const text = await response.text();
    const type = response.headers.get("content-type") ?? "";
    return { status: response.status, type, text, body: /[/+]json/.test(type) ? JSON.parse(text) : undefined };
  }

  const get = async (path: string) => (await call("GET", path)).body;

  async function reach(id: string, stage: string) {
    for (;;) {
      const campaign = await get(`/${id}`);
      if (campaign.stage === stage) return campaign;
      if (campaign.stage === "failed" || !campaign.stage) throw new Error(JSON.stringify(campaign));
      await sleep(50);
    }
  }

  /** Sends a moment that is just ahead as `field`. On a busy machine it may have passed on arrival, so a later one is tried. */
  async function callWithSoon(method: string, path: string, field: string, others = {}, firstLeadMs = 2000) {
    for (let leadMs = firstLeadMs; ; leadMs *= 2) {
      const dueMs = Date.now() + leadMs;
      const { status, text } = await call(method, path, { ...others, [field]: new Date(dueMs).toISOString() });
      if (status === 200) return;
      if (Date.now() < dueMs) throw new Error(text);
    }
  }

  let responses = 0;
  return {
    call,
    callWithSoon,
    get,
    reach,
    async create(campaign: { id: string; hold?: boolean }) {
      const { status, text } = await call("POST", "", campaign);
      if (status !== 201) throw new Error(text);
      return reach(campaign.id, campaign.hold ? "draft" : "open");
    },
    respond: async (id: string, patientId: string, choices: string[], responseId = `r-${++responses}`) =>
      (await call("POST", `/${id}/responses`, { responseId, patientId, choices })).body,
    /** The types of its later events, less the forecasts and prices that the publisher may record at any moment. */
    eventsAfter: async (id: string, sequence: number) =>
      (await call("GET", `/${id}/events?after=${sequence}`)).text
        .split("\n")
        .slice(0, -1)
        .map((line) => JSON.parse(line).type)
        .filter((type) => !/forecast-updated|prices-set/.test(type)),
    /** Each patient's providers. */
    menus: async (id: string) =>
      Object.fromEntries(
        (await get(`/${id}/menus`)).items.map((row) => [row.patientId, row.offers.map((offer) => offer.providerId)]),
      ),
  };
}

/** A campaign of the paper's model, in which each of the patients P1, P2, … likes the providers in the order given. */
export function clinic(id: string, patients: number, capacity: Record<string, number>, more: object = {}) {
  const ids = Object.keys(capacity);
  return {
    id,
    providers: ids.map((provider) => ({ id: provider, capacity: capacity[provider] })),
    quality: Array.from({ length: patients }, (_, patient) =>
      ids.map((providerId, rank) => ({ patientId: `P${patient + 1}`, providerId, quality: 1 / 2 ** rank })),
    ).flat(),
    policy: "top",
    placeEveryone: false,
    effort: 0.01,
    ...more,
  };
}
