/** What a log comes to, in terms that outlast the shape of the state. */
import {
  evolve,
  evolveTally,
  initialCampaign,
  initialTally,
  MESSAGE_KINDS,
  metricsOf,
  owedBy,
  type RecordedEvent,
  stageOf,
} from "@empanel/domain";

export function standingAfter(events: RecordedEvent[]) {
  const [campaign, tally] = [initialCampaign("c"), initialTally("c")];
  for (const event of events) {
    evolve(campaign, event);
    evolveTally(tally, event);
  }
  const idOf = (provider: number) => campaign.providers[provider]?.id;
  const { timeline, ...metrics } = metricsOf(tally);
  const patients = campaign.patients.map((patient) => ({
    id: patient.id,
    status: patient.status,
    providerId: idOf(patient.match),
    declined: patient.declined.map(idOf).sort(),
    owed: MESSAGE_KINDS.filter((kind) => owedBy(campaign, patient, kind)),
  }));
  return JSON.parse(JSON.stringify({ stage: stageOf(campaign), patients, metrics }));
}
