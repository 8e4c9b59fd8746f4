import fc from "fast-check";
import { expect, it } from "vitest";
import { given, joining, planned, practice, respond } from "../../domain/test/script.ts";
import { placementActions, planRest } from "../src/placing/plan-rest.ts";
import { shortfallsOf } from "../src/placing/shortfalls.ts";

const EVERYONE = { placeEveryone: true };
const placesIn = ({ placements }) => Object.fromEntries(placements.map((row) => [row.patientId, row.providerId]));

it("gives the last place to the higher priority, and says why the other has none", async () => {
  const patients = { Low: { may: "AB", priority: 1 }, High: { may: "BA", priority: 10 } };
  const plan = await planRest(given(practice({ A: 1, B: 0 }, patients), planned(1, {})).campaign);
  expect(placesIn(plan)).toEqual({ High: "A" });
  expect(plan.unplaced).toMatchObject([{ patientId: "Low", code: "places-go-to-others" }]);
});

it("covers those who found their choice full, lost their provider or had no menu, and leaves the campaign open", async () => {
  const patients = { First: { may: "A" }, Late: { may: "AC" }, Lost: { may: "BC" }, Unoffered: { may: "C" } };
  const { campaign, when } = given(
    practice({ A: 1, B: 1, C: 3 }, patients, EVERYONE),
    planned(1, { First: ["A"], Late: ["A"], Lost: ["B"] }),
    [respond("1", "First", "A"), respond("2", "Late", "A"), respond("3", "Lost", "B")],
    { type: "remove-provider", providerId: "B", release: true },
  );
  const plan = await planRest(campaign);
  expect(placesIn(plan)).toEqual({ Late: "C", Lost: "C", Unoffered: "C" });
  expect(when(placementActions(plan.placements)).at(-1)).toEqual({ type: "placing-finished", placed: 3 });
  expect(campaign.life).toBe("active");
});

it("never gives a provider whom the patient declined, not even after the preview", async () => {
  const { campaign, when } = given(practice({ A: 1 }, { Ann: { may: "A" } }, EVERYONE), planned(1, { Ann: ["A"] }));
  const preview = await planRest(campaign);
  when(respond("1", "Ann"));
  expect(when(placementActions(preview.placements)).at(-1)).toEqual({ type: "placing-finished", placed: 0 });
  expect((await planRest(campaign)).unplaced).toMatchObject([{ patientId: "Ann", code: "declined-all" }]);
});

it("brings a household to the provider whom one of them chose", async () => {
  const patients = { Mom: { may: "BA", householdId: "H" }, Dad: { may: "AB", householdId: "H" } };
  const opened = [practice({ A: 2, B: 2 }, patients, EVERYONE), planned(1, { Mom: ["B"] })];
  expect(placesIn(await planRest(given(...opened, respond("1", "Mom", "B")).campaign))).toEqual({ Dad: "B" });
});

it("says who cannot be placed and what would mend it, and the remedy does", async () => {
  const medicaid = [..."12345"].map((digit) => [`M${digit}`, { may: "AB", insurance: "Medicaid" }]);
  const patients = { ...Object.fromEntries(medicaid), Other: { may: "ABC", insurance: "Aetna" } };
  const { campaign, when } = given(practice({ A: 1, B: 1, C: 9 }, patients, EVERYONE), planned(1, {}));
  const [shortfall, ...others] = await shortfallsOf(campaign);
  expect(shortfall.message).toMatch(/^5 patients on Medicaid, and their 2 providers have 2 places\. Add 3\b/);
  expect(others).toEqual([]);
  when(shortfall.remedy.map(({ providerId, places }) => ({ type: "set-capacity", providerId, capacity: 1 + places })));
  expect(await shortfallsOf(campaign)).toEqual([]);
  expect((await planRest(campaign)).unplaced).toEqual([]);
});

const PROVIDERS = ["A", "B", "C"];

/** Each patient is given as their allowed providers, from the best down. */
function cohortOf(cohort: string, request: number, patients: string[]) {
  const named = Object.fromEntries(patients.map((may, row) => [`${cohort}-${row}`, { may: [...may] }]));
  return joining(cohort, request, named, PROVIDERS);
}

it.each([2, 3])("places as many in %i cohorts, one after another, as it would all at once", async (count) => {
  const places = fc.integer({ min: 0, max: 3 });
  const may = fc.shuffledSubarray(PROVIDERS, { minLength: 1 }).map((ids) => ids.join(""));
  const cohorts = fc.array(fc.array(may, { minLength: 1, maxLength: 6 }), { minLength: count, maxLength: count });
  const names = ["first", "second", "third"].slice(0, count);
  const property = fc.asyncProperty(
    fc.record({ A: places, B: places, C: places }),
    cohorts,
    fc.shuffledSubarray(names, { minLength: count }),
    async (capacity, [first, ...later], order) => {
      const { campaign, when } = given(
        practice(capacity, Object.fromEntries(first.map((may, row) => [`first-${row}`, { may }])), EVERYONE),
        planned(1, {}),
        ...later.map((patients, index) => cohortOf(names[index + 1], index + 2, patients)),
      );
      expect(campaign.patients).toHaveLength([first, ...later].flat().length);
      const atOnce = await planRest(campaign);
      for (const cohort of order) {
        const { placements } = await planRest(campaign, { cohort });
        when(placementActions(placements, cohort));
      }
      expect(campaign.patients.filter(({ status }) => status === "assigned")).toHaveLength(atOnce.placements.length);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 500 });
});
