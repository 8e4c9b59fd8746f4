/** The response rate of a campaign that a second cohort joins. Three of its first four patients have answered. */
import type { Action } from "@empanel/domain";
import { expect, it } from "vitest";
import { creation, given, joining, move, planned, respond } from "../../domain/test/script.ts";
import { replayExport, summarize } from "../src/index.ts";

const JOINERS = ["Q1", "Q2", "Q3", "Q4"];
const cohortJoins = joining("second", 2, Object.fromEntries(JOINERS.map((id) => [id, { may: ["A"] }])), ["A"]);

function summaryAfter(actions: Action[]) {
  const { log } = given(
    creation({ A: 8 }, 4),
    planned(1, { P1: ["A"], P2: ["A"], P3: ["A"], P4: ["A"] }),
    ["P1", "P2", "P3"].map((patientId) => respond(patientId, patientId, "A")),
    cohortJoins,
    actions,
  );
  return summarize(replayExport({ file: "events.jsonl", events: log.map((recorded, row) => ({ row, recorded })) }));
}

it("leaves out a cohort whom staff placed before any of them could answer", () => {
  const { rounds, responseRate, choiceRate } = summaryAfter(JOINERS.map((patientId) => move(patientId, "A")));
  expect(rounds[1]).toMatchObject({ cohort: "second", responseRate: { count: 0, cutOff: 4, onlyBounds: true } });
  expect(responseRate).toMatchObject({ mean: 0.75, count: 3, total: 4, onlyBounds: false });
  expect(choiceRate).toEqual(responseRate);
});

it("counts a cohort that had the time and stayed silent", () => {
  const { responseRate } = summaryAfter([{ type: "end-cohort-round", cohort: "second" }]);
  expect(responseRate).toMatchObject({ mean: 0.375, count: 3, total: 8, cutOff: 0 });
});

it("leaves out a cohort that is open and has not begun to answer", () => {
  expect(summaryAfter([]).responseRate).toMatchObject({ mean: 0.75, count: 3, total: 4, onlyBounds: false });
  expect(summaryAfter([respond("Q1", "Q1", "A")]).responseRate).toMatchObject({ mean: 0.5, count: 4, total: 8 });
});
