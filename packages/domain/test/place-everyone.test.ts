import { expect, it } from "vitest";
import {
  allowedProviders,
  cloudEventSchema,
  currentMenu,
  evolve,
  fromCloudEvent,
  initialCampaign,
  seeksProvider,
  settle,
  toCloudEvent,
} from "../src/index.ts";
import { isNoWorse, placeable, playRandomCampaign } from "./random-campaign.ts";

const settingsOf = (seed: number) => ({ placeEveryone: true, liveMenus: seed % 2 === 0 });

it("gives each response the first choice that brute force finds safe, and no other (promise 10)", () => {
  const seen = { matched: 0, held: 0, together: 0, switched: 0 };
  for (let seed = 0; seed < 600; seed++) {
    playRandomCampaign(seed, settingsOf(seed), (action, campaign, act) => {
      if (action.type !== "respond") return act();
      const { patientId, choices, with: others = [] } = action.response;
      const before = placeable(campaign);
      const due = choices.find((id) =>
        isNoWorse(placeable(campaign, [patientId, ...others], campaign.providerIndex.get(id)), before),
      );
      const outcomes = act().filter(({ type, outcome }) => type === "response-decided" && outcome !== "rejected");
      for (const { providerId } of outcomes) expect(providerId, `seed ${seed}`).toBe(due);
      if (outcomes.length > 0)
        expect(outcomes.length, `outcomes, seed ${seed}`).toBe(new Set([patientId, ...others]).size);
      seen.matched += Number(due !== undefined && outcomes.length > 0);
      seen.together += Number(due !== undefined && outcomes.length > 1);
      seen.held += Number(outcomes[0]?.held === true);
      seen.switched += Number(outcomes[0]?.from !== undefined);
    });
  }
  for (const [kind, count] of Object.entries(seen)) expect(count, kind).toBeGreaterThan(40);
});

it("lets staff cost nobody their place, but by an override that is on record", () => {
  let overrides = 0;
  for (let seed = 0; seed < 600; seed++) {
    playRandomCampaign(seed, settingsOf(seed), (action, campaign, act) => {
      if (!action.groups?.[0].moves[0].to && action.type !== "place-rest") return act();
      const before = placeable(campaign);
      const tookHeldPlace = act().some(({ overrode }) => overrode?.includes("hold"));
      expect(isNoWorse(placeable(campaign), before), `seed ${seed}`).toBe(!tookHeldPlace);
      overrides += Number(tookHeldPlace);
    });
  }
  expect(overrides).toBeGreaterThan(10);
});

it("shows on a live menu only safe providers, and two wherever there are two", () => {
  for (let seed = 0; seed < 150; seed++) {
    playRandomCampaign(seed, { placeEveryone: true, liveMenus: true }, (_, campaign, act) => {
      act();
      if (campaign.stage !== "open") return;
      const before = placeable(campaign);
      for (const patient of campaign.patients.filter(seeksProvider)) {
        const safe = allowedProviders(patient).filter(
          (provider) =>
            !patient.declined.includes(provider) && isNoWorse(placeable(campaign, [patient.id], provider), before),
        );
        const menu = currentMenu(campaign, patient);
        expect(safe, `safe, seed ${seed}`).toEqual(expect.arrayContaining(menu));
        expect(menu.length, `size, seed ${seed}`).toBe(Math.min(2, safe.length));
      }
    });
  }
});

it("finishes any series with the very same events after a crash in the middle of it", () => {
  for (let seed = 0; seed < 150; seed++) {
    const { log } = playRandomCampaign(seed, seed % 3 > 0 ? settingsOf(seed) : {});
    const stored = log.map((recorded) => JSON.stringify(toCloudEvent(recorded)));
    for (let kept = 1; kept < log.length; kept++) {
      if (log[kept].input !== log[kept - 1].input) continue;
      const campaign = initialCampaign("c");
      for (const value of stored.slice(0, kept))
        evolve(campaign, fromCloudEvent(cloudEventSchema.parse(JSON.parse(value))));
      const rest = [];
      settle(campaign, rest);
      const written = rest.map((recorded) => JSON.parse(JSON.stringify(toCloudEvent(recorded))));
      const due = stored.slice(kept).filter((_, later) => log[kept + later].input === log[kept].input);
      expect(written, `seed ${seed}, after event ${kept}`).toEqual(due.map((value) => JSON.parse(value)));
    }
  }
});
