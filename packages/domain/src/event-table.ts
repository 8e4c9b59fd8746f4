/** A fold says what it does with every type of event, so that it does not compile until a new one is given thought. */
import type { EventData, EventType, RecordedEvent } from "./subjects.ts";

export type EventTable<State> = {
  [Type in EventType]: ((state: State, data: EventData<Type>, recorded: RecordedEvent) => void) | null;
};

/** The entries of the events that mean nothing to a fold. */
export function passOver<const Types extends EventType>(...types: Types[]): Record<Types, null> {
  return Object.fromEntries(types.map((type) => [type, null])) as Record<Types, null>;
}

export function foldBy<State>(table: EventTable<State>, state: State, recorded: RecordedEvent): void {
  table[recorded.event.type]?.(state, recorded.event.data as never, recorded);
}
