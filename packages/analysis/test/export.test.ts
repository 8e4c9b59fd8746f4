import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { assignmentRows, creationActions } from "@empanel/campaigns";
import { type Action, handle, initialCampaign, type RecordedEvent, toCloudEvent } from "@empanel/domain";
import { afterAll, expect, it } from "vitest";
import { move } from "../../domain/test/script.ts";
import { type Export, menuActions, REPLAY_CAMPAIGN, readExport, replayExport, summarize } from "../src/index.ts";
import { clinicWith, historyOf } from "./clinics.ts";

const folder = mkdtempSync(join(tmpdir(), "empanel-export-"));
afterAll(() => rmSync(folder, { recursive: true }));

const clinic = clinicWith([
  [0.9, 0.5],
  [0.8, 0.6],
]);
const respond = (patientId: string, providerId: string): Action => ({
  type: "respond",
  response: { responseId: `${patientId}-${providerId}`, patientId, choices: [providerId] },
});

/** A fresh menu and a released match, which no log of responses could tell. An action comes each second. */
const actions: Action[] = [
  ...creationActions(clinic, { ...REPLAY_CAMPAIGN, freshMenus: true }),
  ...menuActions(historyOf(clinic, [[0], [0]], [])),
  respond("P0", "D0"),
  respond("P1", "D1"),
  move("P0", null),
];
const live = initialCampaign("spring");
const events: RecordedEvent[] = [];
for (const [input, action] of actions.entries()) {
  handle(live, { action, at: new Date(1000 * input).toISOString() }, input, events);
}
const lines = events.map((event) => JSON.stringify(toCloudEvent(event)));

function read(content: string | Buffer, breaks: number[] = []): Promise<Export | undefined> {
  const file = join(folder, "events.jsonl");
  writeFileSync(file, content);
  return readExport(file, (row) => breaks.push(row));
}

it.each([
  ["lines", lines.join("\n")],
  ["gzip", gzipSync(lines.join("\n"))],
  ["Windows lines with repeats", `\ufeff${lines.flatMap((line) => [line, line]).join("\r\n")}\r\n`],
])("takes an export in %s as recorded", async (_, content) => {
  const replay = replayExport((await read(content)) as Export);
  expect(assignmentRows(replay.campaign)).toEqual(assignmentRows(live));
  expect(summarize(replay)).toMatchObject({ matched: 1, matchQuality: 0.3, rows: { total: 2, matched: 2 } });
});

it("gives the state at a past moment", async () => {
  const replay = replayExport((await read(lines.join("\n"))) as Export, 1000 * (actions.length - 3));
  expect(summarize(replay)).toMatchObject({ matchQuality: 0.45, rows: { matched: 1, skipped: 1 } });
});

it.each([
  ["a gap", lines.toSpliced(3, 1).join("\n"), [4]],
  ["gzip that is cut short", gzipSync(lines.join("\n")).subarray(0, 40), []],
  ["responses in JSON", '{"patientId":"P0","choices":["D0"]}', []],
  ["CSV", "patient_id,provider_id\nP0,D0", []],
])("leaves %s to intake", async (_, content, expected) => {
  const breaks: number[] = [];
  expect(await read(content, breaks)).toBeUndefined();
  expect(breaks).toEqual(expected);
});

it("names the line of an event that breaks a promise", async () => {
  const forged = (await read(lines.join("\n").replace('"providerId":"D1"', '"providerId":"D0"'))) as Export;
  expect(() => replayExport(forged)).toThrow(/row \d+: the event contradicts.*capacity/);
});
