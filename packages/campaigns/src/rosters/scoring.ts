/**
 * A later roster of an ongoing campaign is scored from facts: those of its rows, with what is kept where it has no column,
 * against all of the campaign's providers as they will be.
 */

import { isDeepStrictEqual } from "node:util";
import { counted, dayAt, isAllowed, patientWithId, type ReadonlyCampaign, type ReadonlyPatient } from "@empanel/domain";
import { type Clinic, factsMerger, type RosterReading } from "@empanel/intake";
import type { Client } from "../client/client.ts";
import { pairSteps } from "../ongoing/pair-steps.ts";
import {
  keptSubjects,
  presentPatients,
  type Subject,
  scoreSubjects,
  setPlacesAside,
  subjectOf,
} from "../ongoing/rescoring.ts";
import { againstRules, type RosterDiff } from "./diff.ts";
import { type Facts, factsOf, withoutFacts } from "./facts.ts";
import type { PanelDiff } from "./panel-diff.ts";

/** The rows that are new, or that say something new, each as a subject. `facts` are those to keep. */
async function changedRows(
  client: Client,
  campaign: ReadonlyCampaign,
  { patientIds, traits, facts: read = [], reading }: Clinic,
  diff: RosterDiff,
  { after, needsPairing }: PanelDiff,
  first: RosterReading,
): Promise<{ subjects: Map<number, Subject>; facts: Facts }> {
  const known = patientIds.filter((id) => campaign.patientIndex.has(id));
  const kept = await factsOf(client, campaign, known);
  const { isWhole, merge } = factsMerger(first, reading ?? first, dayAt(campaign, client.now()));
  const positions = new Map(after.map(({ id }, at) => [id, at]));
  const [added, updated, back] = [new Set(diff.added), new Set(diff.updated), new Set(diff.changes.reinstated)];
  const gone = new Set([...diff.changes.died, ...diff.changes.left]);
  const [subjects, facts] = [new Map<number, Subject>(), new Map() as Facts];
  for (const [row, id] of patientIds.entries()) {
    const [patient, before] = [patientWithId(campaign, id), kept.get(id)];
    if (added.has(row)) {
      const own = positions.get(traits?.[row].providerId ?? "");
      subjects.set(row, { facts: read[row], own: own === undefined ? [] : [own], seeks: own === undefined });
      if (!patient && !gone.has(id)) facts.set(id, read[row]);
      continue;
    }
    if (!patient || (patient.status === "withdrawn" && !back.has(id)) || !(before || isWhole)) continue;
    const now = before ? merge(before, read[row]) : read[row];
    if (!isDeepStrictEqual(now, before)) facts.set(id, now);
    if (facts.has(id) || needsPairing || updated.has(row) || back.has(id))
      subjects.set(row, { ...subjectOf(campaign, patient, now), before });
  }
  return { subjects, facts };
}

/** Gives the clinic with the pairs of the rows that are added or replaced, and the diff with all other changes of pairs. */
export async function scoreRoster(
  client: Client,
  campaign: ReadonlyCampaign,
  clinic: Clinic,
  diff: RosterDiff,
  panels: PanelDiff,
  first: RosterReading,
): Promise<{ clinic: Clinic; diff: RosterDiff }> {
  const { subjects: ofRows, facts } = await changedRows(client, campaign, clinic, diff, panels, first);
  const providers = panels.after.map((provider) => ({ ...provider }));
  const [inFile, gone] = [
    new Set([...ofRows.keys()].map((row) => clinic.patientIds[row])),
    new Set([...diff.changes.died, ...diff.changes.left]),
  ];
  const isOther = ({ id }: ReadonlyPatient): boolean => !inFile.has(id) && !gone.has(id);
  const others = panels.needsPairing
    ? presentPatients(campaign).filter(isOther)
    : setPlacesAside(campaign, providers, (patient) => !isOther(patient));
  const { subjects: ofOthers, lackingAmong } = await keptSubjects(client, campaign, others);
  const subjects = [...ofOthers, ...ofRows.values()];
  const scored = scoreSubjects(campaign, subjects, providers, first, client.now());

  const updated = diff.updated.filter((row) => ofRows.has(row));
  const replaced = new Set(updated.map((row) => clinic.patientIds[row]));
  const patched = subjects.map(({ patient }) => (patient && !replaced.has(patient.id) ? patient : undefined));
  const { steps, changed } = pairSteps(campaign, patched, scored, providers);
  const rowStart = new Int32Array(clinic.patientIds.length + 1);
  const rows = [...ofRows.keys()];
  let next = ofOthers.length;
  rowStart[0] = scored.rowStart[next];
  for (const row of clinic.patientIds.keys()) rowStart[row + 1] = scored.rowStart[ofRows.has(row) ? ++next : next];
  const { provider, quality, reasons } = scored;
  const excluded = scored.excluded.flatMap(({ patient, reason }) =>
    patient >= ofOthers.length && subjects[patient].seeks ? { patient: rows[patient - ofOthers.length], reason } : [],
  );
  const placedAgainstRules = subjects.flatMap(({ patient }, row) => {
    if (!patient || !isAllowed(patient, patient.match) || campaign.providers[patient.match].facts === undefined)
      return [];
    const isKept = provider.subarray(scored.rowStart[row], scored.rowStart[row + 1]).includes(patient.match);
    return isKept ? [] : { patientId: patient.id, providerId: providers[patient.match].id };
  });
  const lacking = panels.needsPairing ? lackingAmong(others) : [];
  return {
    clinic: {
      ...clinic,
      providerIds: providers.map(({ id }) => id),
      instance: { ...clinic.instance, rowStart, provider, quality },
      reasons,
      excluded,
    },
    diff: {
      ...diff,
      updated,
      pairings: steps,
      facts,
      changes: {
        ...diff.changes,
        placedAgainstRules,
        updated: [...replaced, ...changed.filter((id) => facts.has(id))],
      },
      warnings: [...againstRules(placedAgainstRules), ...withoutFacts(lacking), ...diff.warnings],
      notes: [
        ...(changed.length > 0 ? [`Scored anew, with other pairs: ${counted(changed.length, "patient")}.`] : []),
        ...diff.notes,
      ],
    },
  };
}
