import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { toCloudEvent } from "@empanel/domain";
import { expect, it } from "vitest";
import { newFolder } from "../../../test/support/cli.ts";
import { ordinaryYears, RESPONSE_RATE, WEEKS_A_YEAR } from "../../../test/support/ordinary-years.ts";
import { replayFiles } from "../src/index.ts";
import { replayReport } from "../src/reports/index.ts";

it("counts each time that a patient of an ongoing campaign was asked, and nobody who never was", async () => {
  const events = [];
  const { campaign, playWeek } = ordinaryYears({
    ...{ id: "c", patients: 600, providers: 10, startMs: Date.parse("2030-01-01") },
    onCommand: (_, answers) => events.push(...answers),
  });
  for (let week = 0; week < WEEKS_A_YEAR; week++) playWeek();
  const responses = join(newFolder(), "events.jsonl");
  writeFileSync(responses, events.map((event) => `${JSON.stringify(toCloudEvent(event))}\n`).join(""));
  const { summary } = await replayFiles({ responses });

  const ofType = (type: string) => events.flatMap(({ event }) => (event.type === type ? event.data : []));
  const askings = ofType("patient-added").length + ofType("patients-asked").flatMap((one) => one.patientIds).length;
  const sum = (count: (rate) => number) => summary.rounds.reduce((all, one) => all + count(one.responseRate), 0);
  expect(sum(({ total }) => total)).toBe(askings);
  expect(sum(({ count }) => count)).toBe(ofType("response-decided").length);
  expect(summary.responseRate.low).toBeLessThan(RESPONSE_RATE);
  expect(summary.responseRate.high).toBeGreaterThan(RESPONSE_RATE);
  // Those who were placed at their deadline had all their time, so it is no mere bound.
  const { onlyBounds, cutOff, total } = summary.rounds[0].responseRate;
  expect([onlyBounds, cutOff < total / 5]).toEqual([false, true]);

  const page = replayReport(summary, campaign.providers);
  const present = campaign.patients.filter(({ status }) => status !== "withdrawn");
  const free = campaign.providers.reduce((all, one) => all + Math.max(0, one.capacity - one.holders.size), 0);
  expect(page).toContain(`have ${present.length} patients, and ${present.filter(({ match }) => match < 0).length} of`);
  expect(page).toContain(`That leaves ${free} free places`);
});
