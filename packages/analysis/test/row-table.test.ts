import { expect, it } from "vitest";
import { creation, given, planned, respond } from "../../domain/test/script.ts";
import { replayExport, rowTable, summarize } from "../src/index.ts";

it("adds up where a rejected response spoke for several patients", () => {
  const joint = { responseId: "r2", patientId: "P2", choices: ["B"], with: ["P3", "P4"] };
  const { log } = given(creation({ A: 8 }, 4), planned(1, { P1: ["A"], P2: ["A"], P3: ["A"], P4: ["A"] }), [
    respond("r1", "P1", "A"),
    { type: "respond", response: joint },
  ]);
  const events = log.map((recorded, row) => ({ row, recorded }));
  expect(rowTable(summarize(replayExport({ file: "events.jsonl", events }))).rows).toEqual([
    ["Matched", "1"],
    ["Rejected: not on the menu", "3"],
    ["All", "4"],
  ]);
});
