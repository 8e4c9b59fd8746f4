/** Bounds on one campaign. Input past them is refused. */
export const LIMITS = {
  patients: 1_000_000,
  /** Cohorts that join later, and the patients of the campaign and all of them together. */
  cohorts: 100,
  /** In an ongoing campaign the 100 are those not yet published, and this many are all. */
  cohortsOverTheYears: 10_000,
  patientsWithCohorts: 2_000_000,
  providers: 50_000,
  pairs: 50_000_000,
  /** One patient's row must fit in one Kafka message. */
  pairsPerPatient: 10_000,
  pairsOfAddedPatient: 2_000,
  /** Of a scoring file that is kept with its campaign. */
  readingLength: 128 * 1024,
  capacity: 1_000_000,
  idLength: 128,
  nameLength: 200,
  messageLength: 2_000,
  /** Of the notes on an upload or a plan, and likewise of its warnings: how many, and how long each, or a failure's reason, may be. */
  notes: 100,
  noteLength: 2_000,
  choices: 1_000,
  /** The others whom one response may speak for. */
  companions: 50,
  /** The patients whom one event names. More take several events, each of which fits in one Kafka message. */
  namedAtOnce: 1_000,
  /** One event names all whom a relief asks. */
  askedInRelief: 5_000,
  /** For one provider. */
  plannedCapacities: 60,
  factsLength: 64 * 1024,
  responseBytes: 64 * 1024,
  responseDepth: 8,
  /** In one request. */
  responsesAtOnce: 1_000,
  /** Responses that may wait for their campaign to open. */
  waitingResponses: 100_000,
  /** In one partition: the ids that have responses but no campaign, and those responses. */
  uncreatedIds: 1_000,
  uncreatedResponses: 200_000,
  /** An id counts toward those two for this long after its last response. */
  uncreatedDays: 7,
} as const;
