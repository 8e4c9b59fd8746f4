/** The little that the notifier must know of a campaign to tell whether it is worth a look. */
import { type ClinicDetails, DAY_MS, nextLife, type Position, type RecordedEvent } from "@empanel/domain";
import type { View } from "@empanel/pipeline";

/** A closed campaign is looked at for this long after its last request. That is far longer than a message is tried. */
const RECENT_MS = 30 * DAY_MS;

export interface Errand extends Position {
  isScheduled: boolean;
  /** The time of the newest request for messages or record of them, and of the newest event. */
  requestedAt?: string;
  at: string;
}

const hasSchedule = ({ schedule }: ClinicDetails = {}): boolean =>
  Boolean(schedule?.invitations || schedule?.results || schedule?.reminderDays?.length);

function evolve(errand: Errand, { sequence, at, event }: RecordedEvent): void {
  Object.assign(errand, { sequence, at, life: nextLife(errand.life, event) });
  if (event.type === "campaign-created" || event.type === "draft-replaced")
    errand.isScheduled = hasSchedule(event.data.clinic);
  else if (event.type === "clinic-set") errand.isScheduled = hasSchedule(event.data);
  else if (event.type === "messages-requested" || event.type === "messages-recorded") errand.requestedAt = at;
}

export const ERRANDS: View<Errand> = {
  name: "errands-4",
  initial: (id) => ({ id, sequence: 0, life: "unknown", isScheduled: false, at: "" }),
  evolve,
};

export function mayOweMessages({ life, isScheduled, requestedAt, at }: Errand, nowMs: number): boolean {
  if (!isScheduled && !requestedAt) return false;
  return life === "active" || (life === "closed" && nowMs - Date.parse(at) < RECENT_MS);
}
