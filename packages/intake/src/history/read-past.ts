/** Reads a clinic together with the menus that it offered and the log of what followed, so that the three agree. */
import { stat } from "node:fs/promises";
import { counted, type Warning } from "@empanel/domain";
import { findPair } from "@empanel/matching";
import { idList } from "../cells/ids.ts";
import { gather, readBytes, type Source } from "../files/bytes.ts";
import { FILE_LIMITS } from "../limits.ts";
import { addToGroup } from "../maps.ts";
import { withUnratedPairs } from "../quality/unrated-pairs.ts";
import { readClinic } from "../read-clinic.ts";
import type { Clinic, ClinicInput, Pairs, TimeOptions } from "../types.ts";
import { isRequest, LogRows, type ReadRow } from "./log-rows.ts";
import { readMenus } from "./menus.ts";
import { readResponseLog } from "./response-log.ts";

export interface PastInput extends ClinicInput, TimeOptions {
  menus?: Source;
  responses?: Source;
}

export interface Past {
  clinic: Clinic;
  /** Per patient. Where no file gives the menus, only those are known that the log shows. */
  menus?: (number[] | undefined)[];
  rows: LogRows;
  /** Those of the clinic come first. */
  warnings: Warning[];
  notes: string[];
}

function addPairs(pairs: Pairs, patientId: string, providerIds: string[]): void {
  const known = pairs.get(patientId);
  // Rows share their lists, so none is changed in place.
  if (!known) pairs.set(patientId, providerIds);
  else if (providerIds.some((id) => !known.includes(id)))
    pairs.set(patientId, [...new Set([...known, ...providerIds])]);
}

type Visit = (patientId: string, providerIds: string[]) => void;

/** Visits each row by which a patient took part, with the providers whom they went to or asked for. */
function visitRequests(rows: LogRows, hasMenus: boolean, visit: Visit): void {
  for (let position = 0; position < rows.length; position++) {
    const facts = rows.factsAt(position);
    // A plain request for someone who is not on the menu that a file gives is the ledger's to reject.
    if (hasMenus && (!facts || (facts.kind === "choice" && facts.logged !== "done" && !facts.shown))) continue;
    const row = rows.at(position);
    if (!("unreadable" in row))
      visit(row.patientId, isRequest(facts) && facts?.logged !== "refused" ? row.choices : []);
  }
}

function addShown(offered: Pairs, rows: LogRows): void {
  for (let position = 0; position < rows.length; position++) {
    const facts = rows.factsAt(position);
    if (!facts?.shown && facts?.kind !== "offer") continue;
    const { patientId, choices } = rows.at(position) as ReadRow;
    addPairs(offered, patientId, facts.shown ?? choices);
  }
}

/** What a clinic lacks of a history: per patient's position the providers with no pair, and those whom it leaves out. */
function gapsOf(
  clinic: Clinic,
  visitPairs: (visit: Visit) => void,
): { missing: Map<number, number[]>; tookPart: Clinic["leftOut"] } {
  const [patients, providers] = [idList(clinic.patientIds).indexOf, idList(clinic.providerIds).indexOf];
  const leftOut = new Map(clinic.leftOut.map((one) => [one.patientId, one]));
  const [missing, tookPart] = [new Map<number, number[]>(), new Set<Clinic["leftOut"][number]>()];
  visitPairs((patientId, providerIds) => {
    const absent = leftOut.size > 0 && leftOut.get(patientId);
    if (absent) tookPart.add(absent);
    const patient = providerIds.length > 0 ? patients.get(patientId) : undefined;
    if (patient === undefined) return;
    for (const id of providerIds) {
      const provider = providers.get(id);
      if (provider === undefined || findPair(clinic.instance, patient, provider) >= 0) continue;
      if (!missing.get(patient)?.includes(provider)) addToGroup(missing, patient, provider);
    }
  });
  return { missing, tookPart: [...tookPart] };
}

/** A pipe can be read only once, and a roster may have to be read twice. */
async function repeatable<Given>(source: Given): Promise<Given | Source> {
  const isPipe = typeof source === "string" && (await stat(source).catch(() => undefined))?.isFIFO();
  if (!isPipe) return source;
  const closer = new AbortController();
  const chunks = await gather(source, readBytes(source, closer.signal), FILE_LIMITS.bytes).finally(() =>
    closer.abort(),
  );
  return { name: source, bytes: Buffer.concat(chunks) };
}

export async function readPast(given: PastInput): Promise<Past> {
  const { quality, patients, providers, scoring } = given;
  const input = {
    ...given,
    quality: patients ? await repeatable(quality) : quality,
    patients: await repeatable(patients),
    providers: await repeatable(providers),
    scoring: await repeatable(scoring),
  };
  let clinic = await readClinic(input);
  const ids = { ...clinic, patientIds: [...clinic.patientIds, ...clinic.leftOut.map(({ patientId }) => patientId)] };
  const menuFile = input.menus ? await readMenus(input.menus, ids, input) : undefined;
  const log = input.responses ? await readResponseLog(input.responses, ids, input) : undefined;
  const { rows = new LogRows() } = log ?? {};

  const offered: Pairs = menuFile?.menus ?? new Map();
  addShown(offered, rows);
  // A log may list as options only those that were passed over.
  if (!menuFile && offered.size > 0)
    visitRequests(rows, false, (id, asked) => offered.has(id) && addPairs(offered, id, asked));
  function visitPairs(visit: Visit): void {
    for (const [patientId, menu] of offered) visit(patientId, menu);
    visitRequests(rows, menuFile !== undefined, visit);
  }
  let { missing, tookPart } = gapsOf(clinic, visitPairs);
  if (tookPart.length > 0 || (missing.size > 0 && !quality)) {
    const realPairs: Pairs = new Map();
    visitPairs((patientId, providerIds) => addPairs(realPairs, patientId, providerIds));
    clinic = await readClinic({ ...input, realPairs });
    ({ missing } = gapsOf(clinic, visitPairs));
  }
  if (missing.size > 0) clinic = withUnratedPairs(clinic, missing);

  const positions = idList(clinic.providerIds).indexOf;
  const menuOf = (id: string): number[] | undefined =>
    offered.get(id)?.flatMap((providerId) => positions.get(providerId) ?? []) ?? (menuFile && []);
  // Menus list everyone who was asked, so nobody is missed for having another provider by now.
  const ofClinic = clinic.warnings.filter(({ code }) => !menuFile || code !== "later-roster");
  const gone = tookPart.filter(({ reason }) => reason !== "other-provider").length;
  const kept = `The roster has ${counted(gone, "patient")} as deceased or inactive who took part, and so count here.`;
  return {
    clinic,
    menus: menuFile || offered.size > 0 ? clinic.patientIds.map(menuOf) : undefined,
    rows,
    warnings: [...ofClinic, ...(menuFile?.warnings ?? []), ...(log?.warnings ?? [])],
    notes: [...clinic.notes, ...(gone > 0 ? [kept] : []), ...(log?.notes ?? [])],
  };
}
