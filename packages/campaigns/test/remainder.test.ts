import { clinicFromPairs } from "@empanel/intake";
import { describe, expect, it } from "vitest";
import { given, planned, practice, respond } from "../../domain/test/script.ts";
import { remainingInstance } from "../src/placing/remainder.ts";

const member = { may: "A", householdId: "H" };
const ward = { ...member, isChild: true, guardianId: "Mom" };
const PATIENTS = {
  Ann: ward,
  Mom: { ...member, responseRate: 0.9 },
  Dad: member,
  Ben: ward,
  Unguarded: { ...member, isChild: true },
  Elsewhere: { ...ward, householdId: "other" },
  Adult: { ...member, guardianId: "Mom" },
};
const opened = (...actions) => given(practice({ A: 9 }, PATIENTS), planned(1, { Mom: ["A"] }), ...actions).campaign;
const withoutMom = ({ patients }) => patients.filter(({ id }) => id !== "Mom");
const answeredBy = ({ households }) => [...households.answeredBy];

describe("who answers for whom", () => {
  it("is a guardian for the children of their household, in a campaign as in the data that it came from", () => {
    const campaign = opened();
    const patients = Object.entries(PATIENTS).map(([id, traits]) => ({ id, ...traits }));
    const { instance } = clinicFromPairs({ providers: [{ id: "A", capacity: 9 }], patients, quality: [] });
    expect(answeredBy(instance)).toEqual([1, 1, 2, 1, 4, 5, 6]);
    expect(answeredBy(remainingInstance(campaign, campaign.patients))).toEqual(answeredBy(instance));
  });

  it("holds among the patients of a draft, who are not in the campaign yet", () => {
    const { campaign } = given(practice({ A: 9 }, { Earlier: { may: "A" } }), planned(1, {}));
    expect(answeredBy(remainingInstance(campaign, opened().patients))).toEqual([1, 1, 2, 1, 4, 5, 6]);
  });

  it("keeps the wards of a placed guardian together, at the guardian's rate", () => {
    const campaign = opened(respond("1", "Mom", "A"));
    const instance = remainingInstance(campaign, withoutMom(campaign));
    expect(answeredBy(instance)).toEqual([0, 1, 0, 3, 4, 5]);
    expect(instance.responseRate[0]).toBe(0.9);
  });

  it("leaves the wards of a guardian who has withdrawn to their own links", () => {
    const campaign = opened({ type: "withdraw-patient", patientId: "Mom", cause: "died" });
    expect(answeredBy(remainingInstance(campaign, withoutMom(campaign)))).toEqual([0, 1, 2, 3, 4, 5]);
  });

  it("leaves out of a family a member for whom no answer is expected", () => {
    const campaign = opened();
    const instance = remainingInstance(campaign, campaign.patients, ({ id }) => id !== "Mom");
    expect(answeredBy(instance)).toEqual([0, 1, 2, 0, 4, 5, 6]);
  });
});
