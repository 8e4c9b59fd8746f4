/** Corners of an ongoing campaign that random ones seldom reach. */
import { expect, it } from "vitest";
import { allowedProviders, currentMenu, isDue, isMisled, patientWithId, qualityOf } from "../src/index.ts";
import { AT, askPanel, given, joining, move, ongoing, respond, rosterRow } from "./script.ts";

const withdraw = (patientId: string) => ({ type: "withdraw-patient", patientId });
const reinstate = (patientId: string) => ({ type: "reinstate-patient", patientId });
const undo = (patientIds: string | string[]) => move(patientIds, null, { by: "mistake" });
const of = (providerId?: string, may = "ABC") => ({ may: [...may], providerId });
const panels = ({ providers, patients }) =>
  Object.fromEntries(
    providers.map(({ id, holders }) => [
      id,
      [...holders]
        .map((at) => patients[at].id)
        .sort()
        .join(),
    ]),
  );

it("counts an undoing that takes a free place as a gain, so that the next cannot overfill the panel", () => {
  const { campaign, when } = given(ongoing({ A: 2, B: 2 }, { P1: of("A"), P2: of("A"), P3: of("B") }));
  when(withdraw("P1"), move("P3", "A"), withdraw("P2"), reinstate("P1"), reinstate("P2"));
  expect(panels(campaign).A).toBe("P1,P3");
});

it("takes back two moves at once only if there is room for both, once one's place has been given away", () => {
  const { campaign, when } = given(ongoing({ A: 2, B: 3 }, { P1: of("A"), P2: of("A"), P3: of("B") }));
  when(move("P1", "B"), move("P3", "A"), move("P2", "B"));
  expect(when(undo(["P1", "P2"]))).toMatchObject([{ type: "command-refused" }]);
  when(undo("P2"));
  expect(panels(campaign).A).toBe("P2,P3");
});

it("takes back a swap between full panels, and releases nobody who is taken back once too often", () => {
  const { campaign, when } = given(ongoing({ A: 1, B: 1, C: 1 }, { P1: of("A"), P2: of("B") }));
  const moves = [
    { patientId: "P1", to: "B" },
    { patientId: "P2", to: "A" },
  ];
  when({ type: "move", groups: [{ by: "clinic", moves }] }, undo(["P1", "P2"]));
  expect(panels(campaign)).toEqual({ A: "P1", B: "P2", C: "" });
  when(move("P1", "C"), move("P1", "A"), undo("P1"));
  expect(when(undo("P1"))).toMatchObject([{ type: "command-refused" }]);
});

it("gives cover to one whose withdrawal is undone while their provider is on leave, and brings them back", () => {
  const { campaign, when } = given(ongoing({ A: 1, B: 1 }, { P1: of("A") }), withdraw("P1"), askPanel("leave", "A"));
  when(reinstate("P1"), respond("1", "P1", "B"));
  expect(panels(campaign)).toEqual({ A: "", B: "P1" });
  when({ type: "end-leave", cohort: "leave" });
  expect(panels(campaign)).toEqual({ A: "P1", B: "" });
});

it("frees the place of one who comes with a provider, and was marked as gone before they joined", () => {
  const { campaign, when } = given(ongoing({ A: 1 }, { P1: of(undefined, "A") }));
  when({ type: "note-withdrawal", patientId: "Q1", cause: "died" }, joining("second", 2, { Q1: of("A", "A") }, ["A"]));
  expect([panels(campaign).A, patientWithId(campaign, "Q1").status]).toEqual(["", "withdrawn"]);
});

it("stops a relief at its count between the steps of one command", () => {
  const relief = askPanel("relief", "A", { count: 1 });
  const { campaign, when } = given(ongoing({ A: 1, B: 2 }, { P1: of("A"), P2: of("A") }), relief);
  when({ type: "all-or-none", steps: [respond("1", "P1", "B"), respond("2", "P2", "B")] });
  expect(panels(campaign)).toEqual({ A: "P2", B: "P1" });
});

it("owes one who was told that they go back another result once they stay", () => {
  const letter = { patientId: "P1", kind: "results", channel: "letter", providerId: "B" };
  const { campaign, when } = given(ongoing({ A: 1, B: 1 }, { P1: of("A") }), askPanel("leave", "A"));
  when(respond("1", "P1", "B"), { type: "record-messages", deliveries: [letter] });
  const [patient] = campaign.patients;
  const owed = [false, true].map((stay) => {
    when({ type: "set-staying", patientIds: ["P1"], stay });
    return isDue(campaign, patient, { kind: "results" }, AT);
  });
  expect(owed).toEqual([false, true]);
});

it("writes by itself to nobody who never heard of a departure that is called off", () => {
  const letter = { patientId: "P1", kind: "results", channel: "letter", providerId: "A" };
  const { campaign, when } = given(ongoing({ A: 1, B: 1 }, { P1: of() }), respond("1", "P1", "A"));
  when({ type: "record-messages", deliveries: [letter] }, askPanel("departure", "A"));
  expect(isMisled(campaign.patients[0])).toBe(false);
  when({ type: "call-off-departure", cohort: "departure" });
  expect([panels(campaign).A, isMisled(campaign.patients[0])]).toEqual(["P1", false]);
});

it("keeps every pair and every hold when loose pairs are repacked", () => {
  const patients = { P1: of(undefined, "BA"), P2: of(undefined, "B"), P3: of("C", "CA") };
  const { campaign, when } = given(ongoing({ A: 1, B: 1, C: 1 }, patients));
  const seen = () =>
    campaign.patients.map((one) => [
      allowedProviders(one).map((at) => [at, qualityOf(one, at)]),
      currentMenu(campaign, one),
    ]);
  const [before, { pairs }] = [seen(), patientWithId(campaign, "P1")];
  const batch = { providerIds: [..."ABC"], fits: [], patients: [rosterRow("P3", patients.P3, [..."ABC"])] };
  for (let turn = 0; turn < 1000; turn++) when({ type: "change-pairs", batch });
  expect(patientWithId(campaign, "P1").pairs).not.toBe(pairs);
  expect(seen()).toEqual(before);
  expect(when(respond("1", "P1", "B"))).toMatchObject([{ outcome: "unavailable", held: true }]);
});
