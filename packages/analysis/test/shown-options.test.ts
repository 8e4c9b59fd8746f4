/** Logs that show the options beside the choice. */
import { describe, expect, it } from "vitest";
import { file, logged } from "./past.ts";

describe("the options that a log shows", () => {
  const menusOf = ({ history }) => history.menus.map((menu) => menu?.toSorted().join());

  it.each([
    ["marks, in any order", "mrn,provider_id,chosen\nP1,D1,no\nP2,D1,no\nP1,D2,yes\nP2,D3,no"],
    ["ranks", "mrn,doctor,rank\nP1,D1,2nd\nP1,D2,1st\nP2,D1,\nP2,D3,"],
    ["marks beside the order on the page", "mrn,provider_id,rank,selected\nP1,D1,1,\nP1,D2,2,x\nP2,D1,1,\nP2,D3,2,"],
    ["events", "mrn,provider_id,event\nP1,D1,shown\nP1,D2,shown\nP1,D2,selected\nP2,D1,shown\nP2,D3,shown"],
    ["statuses", "mrn,provider_id,status\nP1,D1,not selected\nP1,D2,selected\nP2,D1,not selected\nP2,D3,not selected"],
    ["a list", "mrn,provider_id,shown,event\nP1,D2,D1|D2,selected\nP2,,D1|D3,viewed"],
  ])("are the menus: %s", async (_, log) => {
    const result = await logged(log);
    expect([result.has, result.codes, menusOf(result)]).toEqual([
      { P1: "D2" },
      [],
      ["0,1", "0,2", undefined, undefined],
    ]);
    expect(result.summary).toMatchObject({ responders: 1, tookBest: { count: 0, total: 1 } });
  });

  it("may be shown again, and a ranking falls back on its second", async () => {
    const rows = ["P1,D1,1", "P1,D2,2", "P2,D1,1", "P2,D2,", "P2,D1,1", "P2,D3,2", "P3,None of these,1", "P3,D2,2"];
    const { has, outcomes } = await logged(["mrn,provider_id,rank", ...rows].join("\n"));
    expect(has).toEqual({ P1: "D1", P2: "D3" });
    expect(outcomes.filter((outcome) => outcome !== "offered")).toEqual([
      "matched",
      "unavailable provider-full",
      "matched",
      "declined",
    ]);
  });

  it.each(["mrn,D1,D2,D3", "mrn,rank_D1,rank_D2,rank_D3", "mrn,Choice [D1],Choice [D2],Choice [D3]"])(
    "may be a grid of ranks: %s",
    async (header) => {
      expect((await logged(`${header}\nP1,3,1,2\nP2,1,,2\nP3,1,3,2`)).has).toEqual({ P1: "D2", P2: "D1", P3: "D3" });
    },
  );

  it("keep their mark though one of its cells is odd", async () => {
    const { outcomes } = await logged("mrn,provider_id,chosen\nP1,D1,#REF!\nP1,D2,1\nP2,D1,0\nP2,D2,1");
    expect(outcomes).toEqual(["unreadable chosen is neither a yes nor a no", "matched", "offered", "matched"]);
  });

  it("are a doubt where the mark has a header that is not known, until it is named", async () => {
    const log = "mrn,provider_id,y\nP1,D1,0\nP2,D1,1\nP1,D2,1\nP2,D2,0";
    expect(await logged(log)).toMatchObject({ codes: ["unread-mark"], advice: undefined });
    const { has, codes } = await logged(log, { scoring: file("scoring.yaml", "log: {y: chosen}") });
    expect([has, codes]).toEqual([{ P1: "D2", P2: "D1" }, []]);
  });
});
