/** The little that the publisher must know of a campaign to tell which jobs it is owed. */
import { nextStage, type Position, type RecordedEvent } from "@empanel/domain";
import type { View } from "@empanel/pipeline";

export interface Agenda extends Position {
  restoring: boolean;
  menusGiven: boolean;
  planRequests: number;
  /** When the newest plan was asked for, and whether it is still owed. */
  requestedAt: string;
  planOwed: boolean;
  deadline?: string;
}

function evolve(agenda: Agenda, { sequence, at, restoring, event }: RecordedEvent): void {
  agenda.sequence = sequence;
  agenda.stage = nextStage(agenda.stage, event);
  agenda.restoring = restoring ?? false;
  if (event.type === "campaign-created") {
    agenda.menusGiven = event.data.menusGiven;
  } else if (event.type === "plan-requested") {
    agenda.planRequests++;
    agenda.requestedAt = at;
    agenda.planOwed = !(agenda.menusGiven && agenda.planRequests === 1);
    agenda.deadline = event.data.deadline;
  } else if (event.type === "plan-finished" || event.type === "plan-failed" || event.type === "campaign-closed") {
    agenda.planOwed = false;
  } else if (event.type === "deadline-set") {
    agenda.deadline = event.data.deadline ?? undefined;
  }
}

export const AGENDAS: View<Agenda> = {
  name: "agendas-1",
  initial: (id) => ({
    id,
    sequence: 0,
    stage: "unknown",
    restoring: false,
    menusGiven: false,
    planRequests: 0,
    requestedAt: "",
    planOwed: false,
  }),
  evolve,
};
