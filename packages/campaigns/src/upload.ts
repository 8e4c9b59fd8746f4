/** Cuts a clinic, and a plan's menus, into actions that each fit under Kafka's message limit. */
import { createHash } from "node:crypto";
import type { Action, Definition, EventData, Menu, RosterPart, RosterPatient } from "@empanel/domain";
import type { Clinic } from "@empanel/intake";

const PART_BYTES = 700_000;
/** The most that the four numbers of one pair can take in JSON. */
const PAIR_BYTES = 48;
const NOTES = { count: 100, length: 2000 };

export type CampaignOptions = Omit<Definition, "uploadId" | "parts" | "notes">;

const sizeOf = (value: unknown): number => Buffer.byteLength(JSON.stringify(value)) + 1;

/** Splits the positions below `count` into runs of at most a part's size. */
function runs(count: number, bytesOf: (position: number) => number): number[][] {
  const found: number[][] = [];
  let bytes = Number.POSITIVE_INFINITY;
  for (let position = 0; position < count; position++) {
    const size = bytesOf(position);
    if (bytes + size > PART_BYTES) {
      found.push([]);
      bytes = 0;
    }
    found[found.length - 1].push(position);
    bytes += size;
  }
  return found;
}

function inParts<Item>(items: Item[]): Item[][] {
  return runs(items.length, (position) => sizeOf(items[position])).map((run) => run.map((position) => items[position]));
}

function rosterPatient({ instance, patientIds, reasons }: Clinic, patient: number, excludedBy?: string): RosterPatient {
  const [from, to] = instance.rowStart.subarray(patient, patient + 2);
  const responseRate = instance.responseRate?.[patient];
  const tenths = (miles: number): number | null => (Number.isNaN(miles) ? null : Math.round(miles * 10) / 10);
  return {
    id: patientIds[patient],
    responseRate: Number.isNaN(responseRate) ? undefined : responseRate,
    priority: instance.priority?.[patient],
    providers: Array.from(instance.provider.subarray(from, to)),
    quality: Array.from(instance.quality.subarray(from, to)),
    miles: reasons && Array.from(reasons.miles.subarray(from, to), tenths),
    fits: reasons && Array.from(reasons.fit.subarray(from, to)),
    excludedBy,
  };
}

/** Tells one upload from another by its content. Notes name files, so they do not count. */
export function uploadIdOf(clinic: Clinic, options: CampaignOptions): string {
  const { instance, reasons, patientIds, providerIds, providerNames, leftOut } = clinic;
  const { capacity, rowStart, provider, quality, responseRate, priority, panelSize } = instance;
  const hash = createHash("sha256");
  hash.update(JSON.stringify([options, patientIds, providerIds, providerNames, leftOut, reasons?.fits]));
  for (const list of [capacity, rowStart, provider, quality, responseRate, priority, panelSize, reasons?.fit]) {
    hash.update("|").update(list ?? "");
  }
  return hash.digest("hex").slice(0, 32);
}

/** The actions that create a campaign. Sending them again changes nothing, and completes an upload that broke off. */
export function* creationActions(clinic: Clinic, options: CampaignOptions): Iterable<Action> {
  const { instance, patientIds, providerIds, providerNames } = clinic;
  const excluded = new Map(clinic.excluded.map(({ patient, reason }) => [patient, reason.slice(0, NOTES.length)]));
  const providers = providerIds.map((id, provider) => ({
    id,
    capacity: instance.capacity[provider],
    name: providerNames[provider] || undefined,
    panelSize: instance.panelSize?.[provider],
  }));
  const lists: Omit<RosterPart, "index">[] = [
    ...inParts(providers).map((part) => ({ providers: part })),
    ...inParts(clinic.reasons?.fits ?? []).map((fits) => ({ fits })),
    ...inParts(clinic.leftOut).map((leftOut) => ({ leftOut })),
  ];
  const patientRuns = runs(instance.patients, (patient) => {
    const pairs = instance.rowStart[patient + 1] - instance.rowStart[patient];
    return 160 + sizeOf([patientIds[patient], excluded.get(patient)]) + pairs * PAIR_BYTES;
  });

  const uploadId = uploadIdOf(clinic, options);
  const notes = clinic.notes.slice(0, NOTES.count).map((note) => note.slice(0, NOTES.length));
  yield { type: "create", definition: { ...options, uploadId, parts: lists.length + patientRuns.length, notes } };
  let index = 0;
  for (const list of lists) yield { type: "add-roster-part", uploadId, part: { index: index++, ...list } };
  for (const run of patientRuns) {
    const patients = run.map((patient) => rosterPatient(clinic, patient, excluded.get(patient)));
    yield { type: "add-roster-part", uploadId, part: { index: index++, patients } };
  }
}

/** The actions that answer a campaign's request for a plan. Requests count from 1. */
export function planActions(request: number, menus: Menu[], result: EventData<"plan-finished">): Action[] {
  const planId = createHash("sha256").update(JSON.stringify(menus)).digest("hex").slice(0, 32);
  const parts = inParts(menus.filter(({ providerIds }) => providerIds.length > 0));
  if (parts.length === 0) parts.push([]);
  return [
    ...parts.map((part, index): Action => ({ type: "add-menus", request, part: { planId, index, menus: part } })),
    { type: "finish-plan", request, planId, parts: parts.length, result },
  ];
}
