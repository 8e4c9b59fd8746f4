/** Response logs as form tools export them. */
import { expect, test } from "vitest";
import { readResponseLog } from "../src/index.ts";
import { file, warningWith } from "./support.ts";

const clinic = {
  patientIds: ["1", "2"],
  providerIds: ["D1", "D2", "D3"],
  providerNames: ["Ada Quill", "Bo Fenwick", "Cy Fenwick"],
};
const read = (text: string) => readResponseLog(file(text), clinic);

test.each([
  [
    "Google Forms",
    `Timestamp,Email Address,What is your medical record number?,Which doctor would you like?,Your backup choice,Who is your current doctor?
2026/01/15 9:30:00 AM GMT-5,a@example.org,2,"Dr. Bo Fenwick (Family Medicine, 2.1 miles)",Dr. Quill,Cy Fenwick
2026/01/15 9:35:00 AM GMT-5,b@example.org,1,None of the above,,Cy Fenwick`,
  ],
  [
    "Google Forms, with check boxes",
    `Timestamp,MRN,Select every provider you would see\n1/15/2026 14:30:00,2,"Bo Fenwick, MD, Ada Quill, MD"\n1/15/2026 14:35:00,1,`,
  ],
  [
    "Google Forms, with a grid",
    `Timestamp,Patient ID,Rank these [Dr. Ada Quill],Rank these [Dr. Bo Fenwick],Rank these [Dr. Cy Fenwick]
1/15/2026 14:30:00,2,2nd choice,1st choice,\n1/15/2026 14:35:00,1,,,`,
  ],
  [
    "Microsoft Forms",
    `ID,Start time,Completion time,Email,Name,Your code from the letter,Put the doctors in order
1,1/15/26 14:01:00,1/15/26 14:30:00,anonymous,,2,Dr. Bo Fenwick;Dr. Ada Quill;\n2,1/15/26 14:02:00,1/15/26 14:35:00,anonymous,,1,I do not want any of these;`,
  ],
  [
    "Qualtrics",
    `StartDate,EndDate,Status,Finished,RecordedDate,ResponseId,ExternalReference,Q1_1,Q1_2
Start Date,End Date,Response Type,Finished,Recorded Date,Response ID,External Data Reference,Rank them - Ada Quill,Rank them - Bo Fenwick
"{""ImportId"":""startDate"",""timeZone"":""America/Denver""}",{},{},{},{},{},{},{},{}
2026-01-15 07:00:00,2026-01-15 07:29:59,IP Address,True,2026-01-15 07:30:00,R_1,2,2,1
2026-01-15 07:00:00,2026-01-15 07:34:59,IP Address,True,2026-01-15 07:35:00,R_2,1,,`,
  ],
  [
    "SurveyMonkey",
    `Respondent ID,Collector ID,Start Date,End Date,Patient ID,First choice,Second choice
,,,,Open-Ended Response,Response,Response
118,9,01/15/2026 02:00:00 PM,01/15/2026 02:30:00 PM,2,"Fenwick, Bo","Quill, Ada"\n119,9,01/15/2026 02:00:00 PM,01/15/2026 02:35:00 PM,1,No thanks,`,
  ],
  [
    "Typeform",
    `#,Your patient number,2nd choice,1st choice,Start Date (UTC),Submit Date (UTC)
x1,2,D1,D2,2026-01-15 14:00:00,2026-01-15 14:30:00\nx2,1,,,2026-01-15 14:00:00,2026-01-15 14:35:00`,
  ],
  [
    "Jotform",
    `Submission Date,MRN,Choice #1,Choice #2\n"Jan 15, 2026 02:30 PM",2,Bo Fenwick,Ada Quill\n"Jan 15, 2026 02:35 PM",1,,`,
  ],
  [
    "REDCap",
    "record_id,pcp_choice_timestamp,mrn,first_choice,second_choice,pcp_choice_complete\n1,2026-01-15 14:30:00,2,D2,D1,2\n2,2026-01-15 14:35:00,1,,,2",
  ],
])("%s", async (_, text) => {
  const { rows, warnings } = await read(text);
  expect([...rows]).toMatchObject([
    { patientId: "2", choices: ["D2", "D1"], respondedAtMs: Date.parse("2026-01-15T14:30Z") },
    { patientId: "1", choices: [], respondedAtMs: Date.parse("2026-01-15T14:35Z") },
  ]);
  expect(warnings).toEqual([]);
});

test("a name that is nobody's, or could be two, is never guessed", async () => {
  const log = await read("patient_id,choice\n1,Dr. Fenwick\n2,Eve Marsh");
  expect([...log.rows]).toMatchObject([{ choices: ["Dr. Fenwick"] }, { choices: ["Eve Marsh"] }]);
  expect(warningWith(log, "unknown-choice")).toMatchObject({ count: 2, rows: [2, 3] });
});

test("a form that was left unfinished, or a preview, declines nobody", async () => {
  const { rows } = await read(
    "Status,Finished,RecordedDate,ResponseId,MRN,Choice\nIP Address,False,,R_1,1,\nSurvey Preview,True,,R_2,2,D1",
  );
  expect([...rows]).toMatchObject([
    { unreadable: "the form was not finished" },
    { unreadable: expect.stringContaining("preview") },
  ]);
});
