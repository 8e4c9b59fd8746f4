import { deserialize, serialize } from "node:v8";
import { expect, it } from "vitest";
import { copyCampaign, packCampaign, unpackCampaign } from "../src/index.ts";
import { playRandomCampaign } from "./random-campaign.ts";

/** Room on the journal's tape that nothing is written on does not count. */
function written({ journal: { tape, ...journal }, ...campaign }) {
  return { ...campaign, journal, tape: [...tape.bytes.subarray(0, tape.length)] };
}

it("gives a campaign back from its snapshot as it was, after every command", () => {
  for (let seed = 0; seed < 30; seed++) {
    playRandomCampaign(seed, { placeEveryone: seed % 2 === 0 }, (_, campaign, act) => {
      act();
      const back = unpackCampaign(deserialize(serialize(packCampaign(campaign))));
      expect(written(back), `seed ${seed}`).toEqual(written(campaign));
    });
  }
});

it("makes a copy that later commands on the campaign leave as it was", () => {
  for (let seed = 0; seed < 5; seed++) {
    playRandomCampaign(seed, { placeEveryone: true }, (_, campaign, act) => {
      const [copy, before] = [copyCampaign(campaign), structuredClone(campaign)];
      act();
      expect(written(copy), `seed ${seed}`).toEqual(written(before));
    });
  }
});
