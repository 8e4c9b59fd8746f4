/** Reads a clinic together with the menus that it offered and the log of what followed, so that the three agree. */
import { readFile, stat } from "node:fs/promises";
import { counted, type Warning } from "@empanel/domain";
import { findPair } from "@empanel/matching";
import { idList } from "../cells/ids.ts";
import type { Source } from "../files/bytes.ts";
import { withUnratedPairs } from "../quality/unrated-pairs.ts";
import { readClinic } from "../read-clinic.ts";
import type { Clinic, ClinicInput, Pairs, TimeOptions } from "../types.ts";
import { isRequest, LogRows } from "./log-rows.ts";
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

/** The offers that a log shows, and the providers whom its patients went to or asked for. */
function pairsIn(rows: LogRows, offered: Pairs, hasMenus: boolean): Pairs {
  const asked: Pairs = new Map();
  for (const row of rows) {
    if ("unreadable" in row) continue;
    const { patientId, choices, facts } = row;
    if (facts?.shown || facts?.kind === "offer") addPairs(offered, patientId, facts.shown ?? choices);
    // A plain request for someone who is not on the menu that a file gives is the ledger's to reject.
    const isReal = !hasMenus || (facts && (facts.kind !== "choice" || facts.logged === "done" || facts.shown));
    if (isReal) addPairs(asked, patientId, isRequest(facts) && facts?.logged !== "refused" ? choices : []);
  }
  return asked;
}

/** For a patient's position, the real providers with whom the clinic has no pair. */
function missingPairs({ instance, patientIds, providerIds }: Clinic, real: Pairs): Map<number, number[]> {
  const providers = idList(providerIds).indexOf;
  const missing = new Map<number, number[]>();
  for (const [patient, id] of patientIds.entries()) {
    const positions = real.get(id)?.map((providerId) => providers.get(providerId) ?? -1) ?? [];
    const lacking = positions.filter((provider) => provider >= 0 && findPair(instance, patient, provider) < 0);
    if (lacking.length > 0) missing.set(patient, [...new Set(lacking)]);
  }
  return missing;
}

/** A pipe can be read only once, and a roster may have to be read twice. */
async function repeatable<Given>(source: Given): Promise<Given | Source> {
  const isPipe = typeof source === "string" && (await stat(source).catch(() => undefined))?.isFIFO();
  return isPipe ? { name: source, bytes: await readFile(source) } : source;
}

export async function readPast(given: PastInput): Promise<Past> {
  const [quality, patients, providers, scoring] = [given.quality, given.patients, given.providers, given.scoring];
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
  const realPairs = pairsIn(rows, offered, menuFile !== undefined);
  for (const [patientId, menu] of offered) {
    // A log may list as options only those that were passed over.
    if (!menuFile) addPairs(offered, patientId, realPairs.get(patientId) ?? []);
    addPairs(realPairs, patientId, menu);
  }
  let missing = missingPairs(clinic, realPairs);
  const tookPart = clinic.leftOut.filter(({ patientId }) => realPairs.has(patientId));
  if (tookPart.length > 0 || (missing.size > 0 && !quality)) {
    clinic = await readClinic({ ...input, realPairs });
    missing = missingPairs(clinic, realPairs);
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
