import { providerIdOf } from "@empanel/domain";
import { nextPlanOptions, replayFiles, rowOutcomes } from "../src/index.ts";

export const file = (name: string, text: string) => ({ name, bytes: Buffer.from(text) });

/** D1 has one place, and the others have two. */
export const SMALL = {
  quality: file("q.csv", "patient_id,D1,D2,D3\nP1,0.9,0.5,0.1\nP2,0.8,0.6,0.2\nP3,0.7,0.4,0.3\nP4,0.7,0.4,0.3"),
  providers: file("providers.csv", "provider_id,capacity\nD1,1\nD2,2\nD3,2"),
};

export async function replayed(input, watchers?) {
  const { replay, summary, history } = await replayFiles({ today: "2026-12-01", ...input }, watchers);
  const { campaign } = replay;
  const placed = campaign.patients.filter(({ match }) => match >= 0);
  return {
    replay,
    summary,
    history,
    has: Object.fromEntries(placed.map((patient) => [patient.id, providerIdOf(campaign, patient)])),
    outcomes: [...rowOutcomes(replay)].map(({ outcome, reason }) => [outcome, reason ?? []].flat().join(" ")),
    codes: summary.warnings.map(({ code }) => code),
    advice: nextPlanOptions(summary),
  };
}

export const logged = (log: string, more = {}) => replayed({ ...SMALL, responses: file("log.csv", log), ...more });
