/** What makes a stress run ongoing: patients who come with a provider, arrivals, and occasions among the responses. */
import { countsBy, type NewPatient, PANEL_OCCASIONS } from "@empanel/domain";
import { createRandom, type Random } from "@empanel/matching";
import type { Stream, StressCampaign, StressOccasion, StressTask } from "./stream.ts";

/** Of the households. The rest are on the roster with no provider. */
const SHARES = { settled: 0.5, arriving: 0.25 };
/** Of the providers, those whose panels are asked. */
const ASKED_SHARE = 0.3;
/** As shares of the stream: how long before their first response patients arrive, and when occasions begin and leaves end. */
const TIMES = { lead: 0.1, firstAsk: 0.05, lastAsk: 0.4, return: 0.8 };
/** Of a panel. */
const RELIEVED_SHARE = 0.1;

/** Seats some households of the roster, and takes others off it. Gives those, who are to arrive. */
function settle({ cohorts: [roster], menus, households }: StressCampaign, random: Random): NewPatient[] {
  const arriving = new Map<string, NewPatient>();
  let [draw, providerId] = [0, ""];
  roster.patients.forEach((patient, at) => {
    // The first household stays, so that the roster is never empty.
    if (households[at][0] === patient.id) [draw, providerId] = [at && random.next(), menus[at][0]];
    if (draw < SHARES.settled) patient.providerId = providerId;
    else if (draw < SHARES.settled + SHARES.arriving) arriving.set(patient.id, { ...patient, pairs: [] });
  });
  for (const { patientId, ...pair } of roster.quality) arriving.get(patientId)?.pairs.push(pair);
  roster.patients = roster.patients.filter(({ id }) => !arriving.has(id));
  roster.quality = roster.quality.filter(({ patientId }) => !arriving.has(patientId));
  return [...arriving.values()];
}

/** Each kind in turn. One provider is always left for the patients to go to. */
function occasionsOf({ cohorts: [{ providers, patients }] }: StressCampaign): StressOccasion[] {
  const sizes = countsBy(patients, ({ providerId }) => providerId);
  const wanted = Math.max(PANEL_OCCASIONS.length, Math.round(ASKED_SHARE * providers.length));
  return providers
    .filter(({ id }) => sizes.has(id))
    .slice(0, Math.min(wanted, providers.length - 1))
    .map(({ id: providerId }, turn) => {
      const occasion = PANEL_OCCASIONS[turn % PANEL_OCCASIONS.length];
      const count = occasion === "relief" ? Math.ceil(RELIEVED_SHARE * (sizes.get(providerId) ?? 0)) : undefined;
      return { cohort: `${occasion}-${providerId}`, occasion, providerId, count };
    });
}

/** Changes the campaigns' rosters, and puts the tasks before some of the records. */
export function makeOngoing({ campaigns, onTime: records }: Stream, seed: number): void {
  const random = createRandom(seed);
  const firstResponses = new Map<string, number>();
  records.forEach(({ campaignId, response }, position) => {
    const key = `${campaignId} ${response?.patientId}`;
    if (!firstResponses.has(key)) firstResponses.set(key, position / records.length);
  });
  function schedule(time: number, task: StressTask): void {
    const record = records[Math.floor(Math.max(0, time) * records.length)];
    if (record && !record.tasks?.push(task)) record.tasks = [task];
  }
  for (const campaign of campaigns) {
    const campaignId = campaign.id;
    campaign.ongoing = {};
    for (const patient of settle(campaign, random)) {
      const time = firstResponses.get(`${campaignId} ${patient.id}`) ?? random.next();
      schedule(time - TIMES.lead, { campaignId, type: "arrive", patient });
    }
    for (const one of occasionsOf(campaign)) {
      schedule(TIMES.firstAsk + (TIMES.lastAsk - TIMES.firstAsk) * random.next(), { campaignId, type: "ask", ...one });
      if (one.occasion === "leave") schedule(TIMES.return, { campaignId, type: "return", cohort: one.cohort });
    }
  }
}
