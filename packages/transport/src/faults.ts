import type { Fault } from "./ports.ts";

/** A failure that has not come back for this long is over. An unready process gets no requests that could show it. */
const REMEMBERED_MS = 30_000;

/** The faults that calls have met, each under a name of the caller's. */
export interface FaultList {
  /** Keeps the fault until it is cleared. */
  hold(name: string, fault: Fault): void;
  /** Keeps the fault until it is cleared, or until a while after `sinceMs`. */
  note(name: string, fault: Fault, sinceMs?: number): void;
  clear(name: string): void;
  current(): Fault[];
}

export function faultList(): FaultList {
  const faults = new Map<string, { fault: Fault; untilMs: number }>();
  return {
    hold: (name, fault) => void faults.set(name, { fault, untilMs: Number.POSITIVE_INFINITY }),
    note: (name, fault, sinceMs = Date.now()) => void faults.set(name, { fault, untilMs: sinceMs + REMEMBERED_MS }),
    clear: (name) => void faults.delete(name),
    current: () => [...faults.values()].filter(({ untilMs }) => untilMs > Date.now()).map(({ fault }) => fault),
  };
}
