/** What clinics and patients send in a simulation. */

import { creationActions } from "@empanel/campaigns";
import { planSettingsSchema } from "@empanel/domain";
import { clinicFromPairs } from "@empanel/intake";
import type { Random } from "@empanel/matching";
import { commandRecord, partitionOf } from "@empanel/pipeline";
import { PARTITIONS } from "./simulated-backend.ts";

const SETTINGS = planSettingsSchema.parse({ policy: "top", menuSize: 2, effort: 0.01 });
const PROVIDERS = ["A", "B", "C"];
const PATIENTS = ["P1", "P2", "P3", "P4", "P5", "P6"];

/** One campaign's writes, in their order. Each is a function, since a deadline depends on when it is sent. */
export function trafficOf(campaignId: string, random: Random, write): (() => void)[] {
  const pick = (items) => items[random.below(items.length)];
  const command = (action, commandId?) => () =>
    write("commands", partitionOf(campaignId, PARTITIONS), [
      commandRecord(campaignId, action(), new Date().toISOString(), commandId),
    ]);
  const clinic = clinicFromPairs({
    providers: PROVIDERS.map((id) => ({ id, capacity: 1 + random.below(2) })),
    quality: PATIENTS.flatMap((patientId) =>
      PROVIDERS.map((providerId) => ({ patientId, providerId, quality: random.next() })),
    ),
  });
  const options = { settings: SETTINGS, hold: false, freshMenus: true, menusGiven: false, synthetic: false };

  function respond(): void {
    const response = {
      responseId: `r${random.below(40)}`,
      patientId: pick(PATIENTS),
      choices: pick([[], ["A"], ["B"], ["C"], ["A", "B"], ["C", "A"]]),
    };
    const value = random.next() < 0.05 ? "garbage" : JSON.stringify({ campaignId, ...response });
    for (let copies = 1 + random.below(2); copies > 0; copies--)
      write("responses", random.below(PARTITIONS), [{ key: null, value }]);
  }
  const staffAction = () =>
    pick([
      { type: "set-capacity", providerId: pick(PROVIDERS), capacity: random.below(3), release: true },
      { type: "release-match", patientId: pick(PATIENTS) },
      { type: "withdraw-patient", patientId: pick(PATIENTS) },
      { type: "start-round", settings: SETTINGS, hold: false },
      { type: "set-deadline", deadline: new Date(Date.now() + 2000).toISOString() },
      { type: "not an action" },
    ]);
  const some = (count: number) =>
    Array.from({ length: count }, (_, n) => (random.next() < 0.8 ? respond : command(staffAction, `${count}-${n}`)));

  return [
    ...some(3),
    ...[...creationActions(clinic, options)].map((action) => command(() => action)),
    ...some(25),
    command(() => ({ type: "close", assignRemaining: random.next() < 0.5 })),
    ...some(4),
  ];
}
