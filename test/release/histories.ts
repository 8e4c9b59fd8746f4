/** Seeded campaigns that use every action of the first release, as one release's domain decides them. */
import { createRandom } from "@empanel/matching";

const PROVIDERS = ["A", "B", "C", "D"];
const STEPS = 45;
const START_MS = Date.UTC(2026, 2, 2);

export interface History {
  seed: number;
  commands: object[];
  /** As CloudEvents. */
  events: object[];
}

export function historyOf(domain, seed: number): History {
  const random = createRandom(seed);
  const pick = (items) => items[random.below(items.length)];
  const some = (items, share: number) => items.filter(() => random.next() < share);
  const coin = () => random.next() < 0.5;
  const quality = () => random.below(20) / 20;
  const campaign = domain.initialCampaign("c");
  const commands = [];
  const events = [];
  const patients = Array.from({ length: 8 }, (_, n) => `P${n + 1}`);
  const settings = domain.planSettingsSchema.parse({ menuSize: 1 + random.below(2) });
  // Deadlines lie beyond the last command, and only a timer ends their round.
  const deadline = () => pick([undefined, new Date(START_MS + (1 + random.below(9)) * 86_400_000).toISOString()]);

  function send(action): void {
    const at = new Date(START_MS + 1000 * commands.length).toISOString();
    const commandId = action.type === "respond" ? undefined : `k${commands.length}`;
    const command = domain.commandSchema.parse({ formatVersion: 1, campaignId: "c", at, commandId, action });
    domain.handle(campaign, command, commands.push(command) - 1, events);
  }

  function respond(): void {
    const patientId = pick([...patients, "nobody"]);
    const patient = campaign.patients[campaign.patientIndex.get(patientId)];
    const menu = patient?.menu.map((provider) => PROVIDERS[provider]) ?? [];
    const choices = pick([[], [pick(PROVIDERS)], menu, menu, menu.slice(-1), menu.slice(0, 1)]);
    const shown = choices.length === 0 && coin() ? some(menu, 0.7) : undefined;
    send({ type: "respond", response: { responseId: `r${random.below(150)}`, patientId, choices, shown } });
  }

  function plan(): void {
    const request = campaign.planRequests;
    if (random.next() < 0.05) {
      send({ type: "fail-plan", request, reason: "It failed." });
      return;
    }
    const isAssignment = campaign.stage === "closing";
    const left = campaign.providers.map(domain.placesLeft);
    const menus = campaign.patients.filter(domain.seeksProvider).flatMap((patient) => {
      const allowed = patient.pairs.providers.subarray(patient.firstPair, patient.endPair);
      const isOpen = (provider) => left[provider] > 0 && !patient.declined.includes(provider);
      const open = [...PROVIDERS.keys()].filter((provider) => allowed.includes(provider) && isOpen(provider));
      const menu = some(open, 0.7).slice(0, isAssignment ? 1 : settings.menuSize);
      if (menu.length === 0 || (isAssignment && patient.answered)) return [];
      if (isAssignment) left[menu[0]]--;
      return [{ patientId: patient.id, providerIds: menu.map((provider) => PROVIDERS[provider]) }];
    });
    send({ type: "add-menus", request, part: { planId: "plan", index: 0, menus } });
    send({ type: "finish-plan", request, planId: "plan", parts: 1, result: { patients: menus.length, notes: [] } });
  }

  function addPatient() {
    const id = `P${patients.length + 1}`;
    patients.push(id);
    const pairs = some(PROVIDERS, 0.7).map((providerId) => ({ providerId, quality: quality() }));
    return { type: "add-patient", patient: { id, pairs } };
  }

  const STAFF = [
    () => ({ type: "set-capacity", providerId: pick(PROVIDERS), capacity: random.below(4), release: coin() }),
    () => ({ type: "set-capacity", providerId: pick(PROVIDERS), capacity: 0, release: true }),
    () => ({ type: "remove-provider", providerId: pick(PROVIDERS), release: coin() }),
    () => ({ type: "release-match", patientId: pick(patients) }),
    () => ({ type: "withdraw-patient", patientId: pick(patients) }),
    () => ({ type: "set-deadline", deadline: deadline() ?? null }),
    () => ({ type: "end-round", deadline: campaign.deadline }),
    () => ({ type: "start-round", settings, hold: coin(), deadline: deadline() }),
    addPatient,
  ];

  function step(): void {
    if (["planning", "closing"].includes(campaign.stage) && coin()) plan();
    else if (campaign.stage === "draft" && coin()) send({ type: "publish" });
    else if (["round-ended", "failed"].includes(campaign.stage) && coin()) send({ type: "start-round", settings });
    else if (random.next() < 0.7) respond();
    else send(pick(STAFF)());
  }

  for (let early = random.below(3); early > 0; early--) respond();
  const flags = { hold: coin(), freshMenus: random.next() < 0.8, menusGiven: false, synthetic: false };
  send({
    type: "create",
    definition: { ...flags, uploadId: "u", parts: 2, settings, notes: [], deadline: deadline() },
  });
  const providers = PROVIDERS.map((id) => ({ id, capacity: 1 + random.below(3) }));
  const rows = patients.map((id) => {
    const allowed = some([...PROVIDERS.keys()], 0.8);
    return { id, providers: allowed, quality: allowed.map(quality) };
  });
  send({ type: "add-roster-part", uploadId: "u", part: { index: 0, providers } });
  send({ type: "add-roster-part", uploadId: "u", part: { index: 1, patients: rows } });
  for (let steps = 0; steps < STEPS; steps++) step();
  send({ type: "close", assignRemaining: coin() });
  for (let steps = 0; steps < 4; steps++) step();
  return JSON.parse(JSON.stringify({ seed, commands, events: events.map(domain.toCloudEvent) }));
}
