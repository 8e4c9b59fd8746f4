/** Logs as other systems keep them. */
import { createRandom } from "@empanel/matching";
import { describe, expect, it } from "vitest";
import { outcomesCsv } from "../src/index.ts";
import { replayReport } from "../src/reports/index.ts";
import { file, logged } from "./past.ts";

const events = (...rows: string[]): string => ["patient_id,event_type,provider_id,status", ...rows].join("\n");

describe("each row goes through the ledger as what it is", () => {
  it.each<[string, string[], string[], object]>([
    [
      "a change frees the first place",
      ["P1,pcp.selected,D1,", "P1,PCP_CHANGED,D2,", "P2,ProviderSelected,D1,"],
      ["matched", "changed", "matched"],
      { P1: "D2", P2: "D1" },
    ],
    [
      "a change to a full provider costs nobody their own",
      ["P1,selected,D1,", "P2,selected,D2,", "P2,switch,D1,"],
      ["matched", "matched", "unavailable provider-full"],
      { P1: "D1", P2: "D2" },
    ],
    [
      "a second choice that was confirmed is a change",
      ["P1,selected,D1,confirmed", "P1,selected,D2,confirmed", "P1,selected,D2,confirmed", "P1,cancelled,D1,done"],
      ["matched", "changed", "unchanged already-so", "rejected no-such-match"],
      { P1: "D2" },
    ],
    [
      "a patient may choose again whom they cancelled",
      ["P1,selected,D1,", "P1,Selection cancelled,,", "P1,selected,D1,"],
      ["matched", "cancelled", "matched"],
      { P1: "D1" },
    ],
    [
      "staff place, move and cannot overfill",
      ["P1,STAFF_ASSIGNED,D2,", "P1,reassigned,D1,", "P2,auto-assign,D1,", "P3,assigned,D9,", "P9,assigned,D2,"],
      ["placed", "placed", "unavailable provider-full", "rejected unknown-provider", "rejected unknown-patient"],
      { P1: "D1" },
    ],
    [
      "a withdrawal frees the place, until the patient is back",
      ["P1,selected,D2,", "P1,deceased,,", "P2,disenrolled,,", "P2,selected,D1,", "P2,reinstated,,", "P2,selected,D1,"],
      ["matched", "withdrawn", "withdrawn", "rejected withdrawn", "reinstated", "matched"],
      { P2: "D1" },
    ],
    [
      "what failed changes nothing",
      [
        "P1,selected,D1,200",
        "P1,cancel,D1,error",
        "P1,CHANGE_FAILED,D2,",
        "P2,selected,D2,503",
        "P3,selected,D1,denied",
      ],
      ["matched", "failed", "failed", "failed", "failed refused"],
      { P1: "D1" },
    ],
    [
      "a request is decided when its answer comes",
      [
        "P1,requested,D1,",
        "P2,requested,D1,",
        "P2,viewed,,",
        "P2,approved,,",
        "P1,denied,D1,",
        "P3,selected,D2,pending",
      ],
      ["unchanged answered-later", "unchanged answered-later", "viewed", "matched", "failed refused", "matched"],
      { P2: "D1", P3: "D2" },
    ],
    [
      "a status that was rewritten leaves the place taken until the cancellation",
      [
        "P1,selected,D1,cancelled",
        "P2,selected,D1,full",
        "P1,cancelled,D1,",
        "P3,selected,D1,cancelled",
        "P4,selected,D1,ok",
      ],
      ["matched", "unavailable provider-full", "cancelled", "cancelled", "matched"],
      { P4: "D1" },
    ],
    [
      "a change that was taken back leaves the patient where they were",
      ["P1,selected,D1,confirmed", "P1,change,D2,withdrawn"],
      ["matched", "failed taken-back"],
      { P1: "D1" },
    ],
    [
      "a failure in a row of its own undoes its request",
      ["P1,selected,D1,", "P1,expired,D1,", "P2,selected,D1,"],
      ["unchanged answered-later", "failed", "matched"],
      { P2: "D1" },
    ],
    [
      "what happens to a message takes nobody's provider",
      ["P1,selected,D1,", "P1,sms_opt_out,,", "P1,link_revoked,,", "P1,page_left,,", "P2,email_confirmed,,"],
      ["matched", "viewed", "viewed", "viewed", "viewed"],
      { P1: "D1" },
    ],
    [
      "an offer can be answered",
      ["P1,offer_accepted,D1,", "P2,offer_declined,D2,"],
      ["matched", "declined"],
      { P1: "D1" },
    ],
    ["a decline takes nobody", ["P1,declined,D1,", "P2,submitted,,declined"], ["declined", "declined"], {}],
  ])("%s", async (_, rows, outcomes, has) => {
    const result = await logged(events(...rows));
    expect([result.outcomes, result.has, result.summary.differences]).toEqual([outcomes, has, []]);
  });

  it.each([
    [
      "a status alone",
      "mrn,provider_id,status\nP1,D1,confirmed\nP1,D1,cancelled\nP2,D1,confirmed\nP3,D2,failed\nP4,,viewed",
    ],
    ["a header that says nothing", "mrn,provider_id,what\nP1,D1,select\nP1,D1,cancel\nP2,D1,select\nP4,,view"],
    ["flags", "mrn,provider_id,success,is_cancelled\nP1,D1,true,yes\nP2,D1,true,no\nP3,D2,false,"],
    [
      "the time of a cancellation",
      "mrn,provider_id,created_at,cancelled_at\nP1,D1,2026-03-01,2026-03-02\nP2,D1,2026-03-03,\nP3,D2,2026-03-04,2026-03-05",
    ],
    [
      "times under any name",
      "mrn,provider_id,requested_at,cancelled_at\nP1,D1,2026-03-01,2026-03-05\nP3,D1,2026-03-02,\nP2,D1,2026-03-06,",
    ],
    [
      "the time at which a status was set",
      "mrn,provider_id,state,created_at,updated_at\nP1,D1,withdrawn,2026-03-01,2026-03-03\nP3,D1,full,2026-03-02,2026-03-02\nP2,D1,confirmed,2026-03-04,2026-03-04",
    ],
    [
      "days, the newest first",
      "mrn,provider_id,event,date\nP2,D1,selected,2026-03-02\nP1,D1,cancelled,2026-03-01\nP1,D1,selected,2026-03-01",
    ],
    [
      "one id for a request's whole life",
      "response_id,mrn,provider_id,event,at\nR,P2,D1,selected,2026-03-01\nR,P2,D1,cancelled,2026-03-02\nR,P2,D1,selected,2026-03-03",
    ],
    [
      "a status that varies only far down",
      `mrn,provider_id,how\n${"P1,D1,confirmed\n".repeat(250)}P1,D1,cancelled\nP2,D1,confirmed`,
    ],
    ["columns for a change", "mrn,action,old_provider,new_provider\nP2,select,,D2\nP2,change,D2,D1"],
    ["the provider who was given", "mrn,choices,assigned_provider\nP2,D1|D2,D1\nP3,,"],
  ])("also by %s", async (_, log) => {
    const { has, codes } = await logged(log);
    expect([has, codes]).toEqual([{ P2: "D1" }, []]);
  });

  it.each([
    ["email_status", "delivered", "failed"],
    ["source", "invitation", "staff assigned"],
    ["opt_out", "yes", "no"],
    ["rank", "0", "2"],
    ["visit_type", "Transfer", "New Patient"],
    ["state", "MA", "RI"],
  ])("but not by a column %s that is about something else", async (header, first, second) => {
    const { has, codes } = await logged(`mrn,provider_id,${header}\nP1,D1,${first}\nP2,D2,${second}`);
    expect([has, codes]).toEqual([{ P1: "D1", P2: "D2" }, []]);
  });

  it("and a cancellation that comes before its choice is a doubt", async () => {
    expect(await logged(events("P1,cancelled,D1,", "P1,selected,D1,"))).toMatchObject({
      codes: ["cancelled-too-early"],
      advice: undefined,
    });
  });

  it("counts neither a placing as a match, nor the withdrawn as patients, nor a view as an answer", async () => {
    const { summary } = await logged(events("P1,selected,D1,", "P2,assigned,D2,", "P3,withdrawn,,", "P4,viewed,D1,"));
    expect(summary).toMatchObject({ patients: 3, matched: 1, assigned: 1, responders: 1, matchQuality: 0.3 });
  });

  it("and only once, if it was delivered twice", async () => {
    const rows = ["a,P1,selected,D1", "b,P1,cancelled,D1", "c,P1,selected,D1", "b,P1,cancelled,D1", "a,P1,changed,D2"];
    const { outcomes } = await logged(["event_id,patient_id,event,provider_id", ...rows].join("\n"));
    expect(outcomes).toEqual(["matched", "cancelled", "matched", "repeat same as row 3", "changed"]);
  });

  it("and a second choice of which nothing more is known is a doubt", async () => {
    const { has, codes } = await logged(events("P1,selected,D1,", "P1,selected,D2,"));
    expect([has, codes]).toEqual([{ P1: "D1" }, ["second-choices"]]);
  });
});

describe("an unknown word", () => {
  const log = events("P1,SEL,D1,A", "P1,CXL,D1,A", "P2,selected,D1,not confirmed");

  it("stops the replay, with the lines that map it", async () => {
    const { message } = await logged(log).catch((error) => error);
    expect(message).toContain('log.csv, row 3, column event_type: the word "CXL" is not known');
    const meanings = ["choice", "cancellation", "done", "pending"];
    const lines = message.slice(message.indexOf("log:")).replace(/: MEANING/g, () => `: ${meanings.shift()}`);
    expect((await logged(log, { scoring: file("scoring.yaml", lines) })).has).toEqual({ P2: "D1" });
  });

  it("may be in a column that is to be ignored", async () => {
    const scoring = file("scoring.yaml", "log: {Type: ignore}");
    expect((await logged("patient_id,provider_id,type\nP1,D1,web", { scoring })).has).toEqual({ P1: "D1" });
  });

  it.each(["change cancelled", "opt out", "invitation accepted", "not cancelled", "unconfirmed", "1", "portal"])(
    "is %j",
    async (word) => {
      await expect(logged(events(`P1,${word},D1,`))).rejects.toThrow("is not known");
    },
  );
});

describe("the other system's own outcome", () => {
  const log = events(
    "P1,selected,D1,confirmed",
    "P2,selected,D1,confirmed",
    "P3,selected,D2,full",
    "P4,selected,D3,denied",
    "P9,selected,<i>,confirmed",
    "P4,selected,D1,full",
  );

  it("is reported for each row where the ledger decides otherwise", async () => {
    const { summary, replay, codes } = await logged(log);
    expect(summary.differences).toMatchObject([
      { row: 3, patientId: "P2", logged: "done", outcome: "unavailable" },
      { row: 4, logged: "full", outcome: "matched", providerId: "D2" },
      { row: 5, logged: "refused", outcome: "failed", providerId: "D3" },
      { row: 6, reason: "unknown-patient" },
    ]);
    expect(codes).toContain("outcomes-differ");
    expect([...outcomesCsv(replay)].join("")).toContain("3,P2,D1,unavailable,,provider-full,choice,done,yes");
    expect(replayReport(summary, [])).toMatch(/<td>Got D1<\/td><td>No place was left.*&lt;i>/);
    expect(replayReport(summary, [])).not.toMatch(/\bP\d\b/);
  });

  it("may name the provider whom it gave", async () => {
    const { summary } = await logged("mrn,choices,assigned_provider\nP1,D1|D2,D2");
    expect(summary.differences).toMatchObject([{ given: "D2", providerId: "D1" }]);
  });

  /** A portal with a few lines of rules of its own. With `overbooks` it sometimes forgets to count. */
  function portal(seed: number, overbooks: boolean) {
    const random = createRandom(seed);
    const [has, gone, rows, overbooked] = [{}, new Set(), [], []];
    for (let step = 0; step < 60 && overbooked.length === 0; step++) {
      const [patient, provider] = [`P${1 + random.below(4)}`, `D${1 + random.below(3)}`];
      const isFull = Object.values(has).filter((one) => one === provider).length >= (provider === "D1" ? 1 : 2);
      const kind = gone.has(patient)
        ? "reinstated"
        : ["viewed", "withdrawn", "cancelled", "assigned", "chose", "chose"][random.below(6)];
      if (
        (kind === "cancelled" && !has[patient]) ||
        has[patient] === provider ||
        (kind === "withdrawn" && has[patient])
      )
        continue;
      const takes = kind === "assigned" || kind === "chose";
      const status = random.below(8) === 0 ? "failed" : takes && isFull && !overbooks ? "full" : "ok";
      const word = kind === "chose" && has[patient] && random.below(2) ? "changed" : kind;
      rows.push([patient, word, takes ? provider : "", status].join());
      if (status !== "ok") continue;
      if (takes && isFull) overbooked.push(rows.length + 1);
      else if (takes) has[patient] = provider;
      else if (kind === "cancelled") delete has[patient];
      else if (kind !== "viewed" && !gone.delete(patient)) gone.add(patient);
    }
    return { log: events(...rows), has, overbooked };
  }

  it.each([false, true])(
    "is the ledger's on any history, but for a place that was given twice: %s",
    async (overbooks) => {
      for (let seed = 0; seed < 60; seed++) {
        const { log, has, overbooked } = portal(seed, overbooks);
        const result = await logged(log);
        expect([result.has, result.summary.differences.map(({ row }) => row)], `seed ${seed}`).toEqual([
          has,
          overbooked,
        ]);
      }
    },
  );
});
