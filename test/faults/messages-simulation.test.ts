/**
 * Promise 15 in the seeded simulation. The notifier and two gateways' tasks run beside the other services, and all are
 * killed at any step, while the mail server and the webhook fail. EMPANEL_TEST_SEED=N starts at that seed.
 */
import * as tasks from "@empanel/campaigns";
import { sendMessages } from "@empanel/campaigns/messages";
import { openDirectory } from "@empanel/directory";
import { clinicFromPairs } from "@empanel/intake";
import { runNotifier } from "@empanel/notifier";
import { SendError } from "@empanel/outreach";
import { watchCampaigns } from "@empanel/pipeline";
import { BUILT_IN } from "@empanel/words";
import { afterEach, expect, it, vi } from "vitest";
import { WAITING } from "./simulated-traffic.ts";
import { startSimulation } from "./simulation.ts";

const { EMPANEL_TEST_SEED: first, EMPANEL_TEST_SEEDS: count = first ? "1" : "100" } = process.env;
const SEEDS = Array.from({ length: Math.ceil(Number(count) / 2) }, (_, index) => Number(first ?? 0) + index);

const PROVIDERS = ["Ames", "Bell", "Cole"];
/** Every third has no email, and so gets texts. The last refuses in the roster. */
const PATIENTS = Array.from({ length: 8 }, (_, at) => ({
  id: `P${at}`,
  contact: {
    name: "Pat",
    email: at % 3 ? `p${at}@example.org` : undefined,
    address: [],
    phones: [],
    optOut: at === 7 ? ["email", "text"] : [],
  },
}));
const SETTINGS = {
  ...{ mail: {}, webhook: {}, rate: 50, catalogs: BUILT_IN, publicUrl: "https://clinic.example" },
  linkSecret: `keys.${"a".repeat(43)}.${"b".repeat(43)}`,
};

vi.mock("@empanel/matching", async (original) => {
  const matching = await original();
  return { ...matching, plan: matching.chooseMenus };
});
afterEach(() => vi.useRealTimers());

const clinicOf = (patients) =>
  clinicFromPairs({
    providers: PROVIDERS.map((id) => ({ id, capacity: 8 })),
    quality: patients.flatMap(({ id }) => PROVIDERS.map((providerId) => ({ patientId: id, providerId, quality: 1 }))),
    patients,
  });

function clientOf(runtime) {
  const directory = openDirectory(runtime.vault, () => ["a-directory-key-for-tests"]);
  return { ...runtime, directory, watcher: watchCampaigns(runtime), patienceMs: 5_000, sending: SETTINGS };
}

/** A step that lets the notifier have its turn. */
function pause(ms: number) {
  let untilMs: number;
  return () => {
    untilMs ??= Date.now() + ms;
    return Date.now() < untilMs ? WAITING : undefined;
  };
}

const seen = new Set<string>();

it.each(SEEDS)(
  "leaves each patient's last message true, and writes to nobody who refused, with seed %i",
  async (seed) => {
    const gateways = [];
    const refused = new Map<string, number>([]);
    const received = [];
    const ids = [];
    const server = { failsUntilMs: 0 };
    let turns = 0;

    function notifier(runtime, signal) {
      const client = clientOf(runtime);
      // A message counts as checked when the notifier began the read of the directory that came before it.
      let checkedAt = 0;
      const directory = {
        contactsOf: (...given) => {
          const startedAt = ++turns;
          return client.directory.contactsOf(...given).finally(() => {
            checkedAt = startedAt;
          });
        },
      };
      async function send({ campaignId, patientId }, { kind, text }) {
        const message = { to: `${campaignId} ${patientId}`, kind, text, checkedAt };
        if (Date.now() < server.failsUntilMs) throw new SendError("down", "554 5.2.252");
        await runtime
          .call(() => received.push(message))
          .catch(() => {
            throw new SendError("deferred", "The connection broke.");
          });
      }
      const channel = { atOnce: 3, send, close: () => undefined };
      return runNotifier({ ...client, directory }, SETTINGS, signal, { email: channel, webhook: channel });
    }
    const gateway = (at: number) => (runtime, _, process) => {
      gateways[at] = { client: clientOf(runtime), process };
    };

    function trafficOf(id: string, random) {
      ids.push(id);
      const pick = (items) => items[random.below(items.length)];
      const run = (task, input) => async (client) => task.run(client, await tasks.findCampaign(client, id), input);
      const start = (work) => () => void work(pick(gateways).client).catch(() => undefined);
      /** Tries again, as a person would, until a gateway has answered that it is done. */
      function insist(work) {
        let state = { isOver: true };
        return () => {
          if (state.isDone) return undefined;
          if (!state.isOver && !state.process.isDead) return WAITING;
          const { client, process } = pick(gateways);
          const mine = { process };
          state = mine;
          work(client).then(
            () => Object.assign(mine, { isDone: true }),
            () => Object.assign(mine, { isOver: true }),
          );
          return WAITING;
        };
      }
      const schedule = pick([{ invitations: true, results: true }, { invitations: true }, undefined]);
      const settings = tasks.campaignSettings({ effort: 0.01 });
      const options = {
        settings,
        hold: false,
        freshMenus: true,
        menusGiven: false,
        synthetic: false,
        keepContacts: true,
      };
      const refuse = (patientId: string, work) => async (client) => {
        await work(client, await tasks.findCampaign(client, id));
        if (!refused.has(`${id} ${patientId}`)) refused.set(`${id} ${patientId}`, ++turns);
      };
      refused.set(`${id} P7`, 0);
      function anything() {
        const [{ id: patientId }, providerId] = [pick(PATIENTS), pick(PROVIDERS)];
        const moved = PATIENTS.map((one) => ({
          ...one,
          contact: { ...one.contact, address: [`${random.below(9)} Elm`] },
        }));
        return pick([
          ...new Array(6).fill(start(run(tasks.placePatient, { patientId, providerId }))),
          start(run(tasks.recordChoice, { patientId, choice: providerId, by: "patient" })),
          start(run(tasks.releasePatient, { patientId, mistake: random.next() < 0.5 })),
          start(run(tasks.changeProvider, { providerId, capacity: random.below(5), release: true })),
          start(run(tasks.removeProvider, { providerId: PROVIDERS[0], release: true })),
          ...new Array(3).fill(start(run(sendMessages, { kind: pick(["invitations", "results", "results"]) }))),
          start(run(tasks.updateRoster, { source: clinicOf(moved) })),
          start(run(tasks.changeContact, { patientId, email: `new${random.below(9)}@example.org` })),
          start(
            refuse(
              patientId,
              pick([
                (client, campaign) => tasks.eraseContact.run(client, campaign, { patientId }),
                (client, campaign) => {
                  const patient = tasks.findPatient(campaign, patientId);
                  return tasks.stopMessages(client, { campaign, patient }, [patient]);
                },
              ]),
            ),
          ),
          () => void Object.assign(server, { failsUntilMs: Date.now() + random.below(3000) }),
        ]);
      }
      return [
        insist((client) => tasks.createCampaign(client, id, clinicOf(PATIENTS), { ...options, clinic: { schedule } })),
        ...Array.from({ length: 40 }, () => [anything(), pause(random.below(1500))]).flat(),
      ];
    }

    const simulation = startSimulation(seed, { services: [notifier, gateway(0), gateway(1)], trafficOf });
    await simulation.storm();
    // The longest pauses of a channel and of a message go by.
    for (const _ of [1, 2, 3]) {
      await simulation.calm();
      vi.setSystemTime(Date.now() + 600_000);
    }
    await simulation.calm();

    for (const { to, checkedAt } of received)
      expect(checkedAt, `${to} had refused`).toBeLessThan(refused.get(to) ?? Infinity);
    const { client } = gateways[0];
    const looking = Promise.all(
      ids.map(async (id) => {
        const campaign = await tasks.findCampaign(client, id);
        return { campaign, contacts: await tasks.contactsOf(client, campaign) };
      }),
    );
    await simulation.calm();
    for (const { campaign, contacts } of await looking) {
      for (const { id, match } of campaign.patients) {
        const last = received.findLast(({ to }) => to === `${campaign.id} ${id}`);
        if (!last || contacts.get(id)?.optOut.length !== 0) continue;
        const named = /Your new provider is (\w+)/.exec(last.text)?.[1];
        const has = campaign.providers[match]?.id;
        // With no schedule for results, staff choose when those who were only asked are told.
        if (named || campaign.clinic.schedule?.results) expect(named, `${campaign.id} ${id}`).toBe(has);
        seen.add(named ? "a provider" : /no longer/.test(last.text) ? "a loss" : last.kind);
      }
    }
    if (refused.size > ids.length) seen.add("a refusal");
    expect(await simulation.verify()).toMatchObject({ violations: [] });
  },
);

it.skipIf(SEEDS.length < 20)("has brought about every kind of last message", () => {
  expect([...seen]).toEqual(expect.arrayContaining(["a provider", "a loss", "invitations", "a refusal"]));
});
