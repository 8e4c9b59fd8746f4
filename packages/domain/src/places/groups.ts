/**
 * Patients move in groups, each of which goes whole or not at all. Every patient has an event of their own, so a group
 * is a series of events, and the state holds what is left of it. A ledger that crashed then writes the rest.
 */
import { z } from "zod";
import { idSchema } from "../campaign/fields.ts";
import { LIMITS } from "../campaign/limits.ts";
import type { MessageRequest } from "../messages/outbox.ts";
import type { Decided } from "../responses/response.ts";

const moveSchema = z.object({
  patientId: idSchema,
  from: idSchema.nullable().optional().describe("Where the patient is expected to be. Default: wherever they are"),
  to: idSchema.nullable(),
});
export type Move = z.infer<typeof moveSchema>;

export const groupSchema = z.object({
  moves: z
    .array(moveSchema)
    .min(1)
    .max(LIMITS.companions + 1),
  by: z
    .enum(["patient", "clinic", "plan", "mistake", "asking", "return"])
    .describe(
      "Whose choice it is: the patients', staff's or a plan's. Taking back a mistake is nobody's, and so are the ledger's own release of those whom it asks, and their return",
    ),
  override: z.boolean().optional().describe("Sets aside hard rules and held places"),
});
export type Group = z.infer<typeof groupSchema>;

export interface CapacityChange {
  providerId: string;
  capacity: number;
  hasLeft: boolean;
}

export type Series = {
  commandId?: string;
  /** Those before `next` have begun, or were passed over. */
  groups: Group[];
  next: number;
  /** What is left of the group that has begun. */
  owed: Move[];
  moved: number;
} & (
  | { kind: "moves" | "placing" }
  | { kind: "cut"; change: CapacityChange }
  | { kind: "response"; lead: Decided }
  | { kind: "messages"; request: MessageRequest; from: number }
);

export const NO_GROUPS = { groups: [], next: 0, owed: [], moved: 0 };

/** A group's events in order. Whoever has a place that another of the group takes gives it up first, as in a swap. */
export function stepsOf({ moves, by }: Group): Move[] {
  const isTaken = ({ from, to }: Move): boolean =>
    Boolean(from) && from !== to && moves.some((other) => other.to === from && other.from !== from);
  const early = moves.length > 1 && moves[0].to !== null && by !== "mistake" ? moves.filter(isTaken) : [];
  return [...early.map((move) => ({ ...move, to: null })), ...moves];
}

/** Takes in the event of one patient, which may be the first of a group. */
export function advance(series: Series | undefined, patientId: string): void {
  while (series?.owed.length === 0 && series.next < series.groups.length) {
    const group = series.groups[series.next++];
    if (!group.moves.some((move) => move.patientId === patientId)) continue;
    series.owed = stepsOf(group);
    series.moved += group.moves.length;
  }
  series?.owed.shift();
}
