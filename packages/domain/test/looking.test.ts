import { expect, it } from "vitest";
import { currentMenu, evolve, initialCampaign, isOpenTo, jointMenu, mayAskFor } from "../src/index.ts";
import { refusalOf } from "../src/places/obstacles.ts";
import { playRandomCampaign } from "./random-campaign.ts";

/** All that a page can ask, about every patient and pair of patients, be they placed, withdrawn or in a draft. */
function questionsAbout(campaign) {
  const drafted = [...campaign.cohorts.values()].flatMap(({ joining }) => [...(joining?.values() ?? [])]);
  const patients = [...campaign.patients, ...drafted];
  const providers = [...campaign.providers.keys()];
  return patients.flatMap((patient, at) => [
    () => currentMenu(campaign, patient),
    () => campaign.providers.map(({ id: to }) => refusalOf(campaign, { moves: [{ patientId: patient.id, to }] })),
    ...[[patient], ...patients.slice(at + 1).map((other) => [patient, other])].map((party) => () => [
      jointMenu(campaign, party),
      providers.map((provider) => [isOpenTo(campaign, party, provider), mayAskFor(campaign, party, [provider])]),
    ]),
  ]);
}

it("lets no question, about any patient, change any later answer or outcome", () => {
  for (let seed = 0; seed < 25; seed++) {
    const settings = { placeEveryone: true, liveMenus: seed % 2 === 0 };
    const asked = playRandomCampaign(seed, settings, (_, campaign, act) => {
      act();
      for (const ask of questionsAbout(campaign)) ask();
    });
    const { log } = playRandomCampaign(seed, settings);
    expect(asked.log, `seed ${seed}`).toEqual(log);
    for (const [index, ask] of questionsAbout(asked.campaign).entries()) {
      const unasked = initialCampaign("c");
      for (const recorded of log) evolve(unasked, recorded);
      expect(ask(), `seed ${seed}, question ${index}`).toEqual(questionsAbout(unasked)[index]());
    }
  }
});
