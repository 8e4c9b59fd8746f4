/**
 * A campaign as a snapshot holds it. Its patients stand in columns, so that the names of their fields are not stored
 * for each of them, and so that they come back in the layout that new patients have.
 */
import { newPatient } from "../patients/enrolling.ts";
import { type FieldColumn, fieldColumnsOf, fillerOf } from "./columns.ts";
import type { Campaign, PairTable, ReadonlyCampaign } from "./state.ts";
import { writtenPart } from "./tape.ts";

export interface PackedCampaign extends Omit<Campaign, "patients" | "patientIndex"> {
  patientIds: string[];
  pairs: PairTable[];
  /** The other fields, where any patient has a value. */
  columns: FieldColumn[];
}

/** It shares its parts with the campaign, so it must be stored before the next event. */
export function packCampaign({ patients, patientIndex: _, journal, ...rest }: Campaign): PackedCampaign {
  return {
    ...rest,
    journal: { ...journal, tape: { ...journal.tape, bytes: writtenPart(journal.tape) } },
    patientIds: patients.map(({ id }) => id),
    pairs: patients.map(({ pairs }) => pairs),
    columns: fieldColumnsOf(patients, ["id", "pairs"]),
  };
}

export function unpackCampaign({ patientIds, pairs, columns, ...rest }: PackedCampaign): Campaign {
  const patientIndex = new Map<string, number>();
  const fill = fillerOf(columns);
  const patients = patientIds.map((id, position) => {
    patientIndex.set(id, position);
    return fill(newPatient({ id }, pairs[position], 0, 0, ""));
  });
  return { ...rest, patients, patientIndex } as Campaign;
}

/** A copy to try commands on. It shares what no event changes: the tables of pairs, and the journal's full pages. */
export function copyCampaign(campaign: ReadonlyCampaign): Campaign {
  const { patientIds, pairs, journal, ...rest } = packCampaign(campaign as Campaign);
  const { pages, ...written } = journal;
  return unpackCampaign({
    ...structuredClone(rest),
    patientIds,
    pairs,
    journal: { ...structuredClone(written), pages: [...pages] },
  });
}
