/** Does the staff's tasks of an ongoing run, and checks that the events have each of them. */
import type { Checker } from "@empanel/audit";
import type { CampaignEvent } from "@empanel/domain";
import type { StressTask } from "./stream.ts";
import type { Target } from "./target.ts";

/** How many of each task the events show. */
export type TasksDone = Record<"arrivals" | "occasions" | "returns", number>;

const KINDS = { arrive: "arrivals", ask: "occasions", return: "returns" } as const;

const keyOf = (campaignId: string, type: StressTask["type"], name: string): string => `${campaignId} ${type} ${name}`;
const nameOf = (task: StressTask): string => (task.type === "arrive" ? task.patient.id : task.cohort);

function keyOfEvent(campaignId: string, { type, data }: CampaignEvent): string | undefined {
  if (type === "patient-added") return keyOf(campaignId, "arrive", data.id);
  if (type === "occasion-created") return keyOf(campaignId, "ask", data.cohort);
  return type === "occasion-ended" ? keyOf(campaignId, "return", data.cohort) : undefined;
}

export interface Tasks {
  /** The checker, which now also shows its events to this. */
  watching(campaignId: string, checker: Checker): Checker;
  send(target: Target, task: StressTask): Promise<void>;
  /** Reports each task that left no event. A relief may, since it is refused where nobody has room. */
  audit(checkers: Map<string, Checker>): TasksDone;
}

export function createTasks(): Tasks {
  const sent = new Map<string, { task: StressTask; sending: Promise<void> }>();
  const seen = new Set<string>();
  return {
    watching: (campaignId, checker) => ({
      ...checker,
      see(value): CampaignEvent | undefined {
        const event = checker.see(value);
        const key = event && keyOfEvent(campaignId, event);
        if (key) seen.add(key);
        return event;
      },
    }),
    send(target, task): Promise<void> {
      const before = task.type === "return" ? sent.get(keyOf(task.campaignId, "ask", task.cohort)) : undefined;
      const sending = Promise.resolve(before?.sending).then(() => target.act(task));
      sent.set(keyOf(task.campaignId, task.type, nameOf(task)), { task, sending });
      return sending;
    },
    audit(checkers): TasksDone {
      const done = { arrivals: 0, occasions: 0, returns: 0 };
      for (const [key, { task }] of sent) {
        if (seen.has(key)) done[KINDS[task.type]]++;
        else if (task.type !== "ask" || task.occasion !== "relief")
          checkers.get(task.campaignId)?.report("lost-record", `no event shows the task ${task.type} ${nameOf(task)}`);
      }
      return done;
    },
  };
}
