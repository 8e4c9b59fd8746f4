/** The ledger takes over from the release after any event, and goes on as the release did. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import * as domain from "@empanel/domain";
import { expect, it } from "vitest";
import { ROOT } from "../support/cli.ts";
import type { History } from "./histories.ts";

const FIXTURE = join(ROOT, "test/fixtures/release-34af42c/histories.json.gz");
const histories: History[] = JSON.parse(gunzipSync(readFileSync(FIXTURE)).toString());

function folded(events) {
  const campaign = domain.initialCampaign("c");
  for (const event of events) domain.evolve(campaign, domain.fromCloudEvent(event));
  return campaign;
}

/** What docs/upgrading.md lists as decided differently on purpose. */
function isCorrected({ stage, deadline, providers }, action): boolean {
  if (action.type === "start-round")
    return Boolean(["draft", "failed"].includes(stage) && deadline && !action.deadline);
  const provider = providers.find(({ id }) => id === action.providerId);
  return action.type === "set-capacity" && action.capacity > provider?.capacity;
}

it.each(histories)("carries on history $seed from every event", ({ commands, events }) => {
  expect(events.map((event) => domain.cloudEventSchema.parse(event))).toEqual(events);
  for (let cut = 0; cut < events.length; cut++) {
    const campaign = folded(events.slice(0, cut));
    const input = Number(events[cut].inputoffset);
    if (input > campaign.input && isCorrected(campaign, commands[input].action)) continue;
    const written = [];
    domain.settle(campaign, written);
    for (let next = campaign.input + 1; next <= input; next++)
      domain.handle(campaign, domain.commandSchema.parse(commands[next]), next, written);
    expect(JSON.parse(JSON.stringify(written.map(domain.toCloudEvent))), `after event ${cut}`).toMatchObject(
      events.slice(cut).filter(({ inputoffset }) => Number(inputoffset) === input),
    );
  }
});

it("is cut off in the middle of every kind of series", () => {
  const followUps = histories.flatMap(({ events }) =>
    events.filter((event, n) => event.inputoffset === events[n - 1]?.inputoffset).map(({ type }) => type.slice(8)),
  );
  expect([...new Set(followUps)].sort()).toEqual([
    "campaign-closed",
    "capacity-changed",
    "match-released",
    "menus-refreshed",
    "patient-assigned",
    "plan-requested",
    "response-decided",
    "round-opened",
  ]);
});

it("owes no fresh menu that the log went on without", () => {
  const closed = histories.filter(({ events }) => folded(events).stage === "closed");
  for (const { seed, events } of closed) {
    const withoutFreshMenus = events.filter(({ type }) => type !== "empanel.menus-refreshed");
    expect(domain.followUp(folded(withoutFreshMenus)), `history ${seed}`).toBeUndefined();
  }
  expect(closed.length).toBeGreaterThan(10);
});
