import { expect, it } from "vitest";
import { AT, given, planned, practice } from "../packages/domain/test/script.ts";
import { stillToCome } from "../services/menu-publisher/src/turnout.ts";

const HOUR_MS = 3_600_000;

/** Of 20 adults with that many wards each, 3 have answered, an hour apart. */
function turnoutWith(wards: number) {
  const families = Array.from({ length: 20 }, (_, family) =>
    Array.from({ length: 1 + wards }, (_, member) => `${family}-${member}`),
  );
  const patients = families.flatMap(([guardianId, ...children]) => [
    [guardianId, { may: "A", householdId: guardianId }],
    ...children.map((id) => [id, { may: "A", householdId: guardianId, isChild: true, guardianId }]),
  ]);
  const menus = Object.fromEntries(patients.map(([id]) => [id, ["A"]]));
  const { campaign, clock, when } = given(practice({ A: 99 }, Object.fromEntries(patients)), planned(1, menus));
  families.slice(0, 3).forEach(([patientId, ...others], hour) => {
    clock.at = new Date(Date.parse(AT) + hour * HOUR_MS).toISOString();
    when({ type: "respond", response: { responseId: patientId, patientId, choices: ["A"], with: others } });
  });
  return stillToCome(campaign, campaign.settings, Date.parse(AT) + 9 * HOUR_MS);
}

it("learns as much from a guardian's one answer for four as from an adult's answer alone", () => {
  const [alone, families] = [turnoutWith(0), turnoutWith(3)];
  expect(families).toMatchObject({ asked: 80, answered: 12, responseRate: expect.closeTo(alone.responseRate, 9) });
  expect([...families.rateFactors]).toEqual([...alone.rateFactors].map((factor) => expect.closeTo(factor, 9)));
});
