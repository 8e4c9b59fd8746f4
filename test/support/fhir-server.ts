/** Medplum's FHIR server, in memory. */
import { indexSearchParameterBundle, indexStructureDefinitionBundle, validateResource } from "@medplum/core";
import { readJson } from "@medplum/definitions";
import { FhirRouter, MemoryRepository, makeSimpleRequest } from "@medplum/fhir-router";
import { expect } from "vitest";

for (const name of ["types", "resources"]) indexStructureDefinitionBundle(readJson(`fhir/r4/profiles-${name}.json`));
indexSearchParameterBundle(readJson("fhir/r4/search-parameters.json"));

export async function fhirServer(patients: { id: string }[]) {
  const repository = new MemoryRepository();
  for (const patient of patients) await repository.createResource(patient);

  /** Gives the status of each entry. */
  async function apply(bundle: string): Promise<string[]> {
    expect(validateResource(JSON.parse(bundle))).toEqual([]);
    const [, answer] = await new FhirRouter().handleRequest(
      makeSimpleRequest("POST", "/", JSON.parse(bundle)),
      repository,
    );
    return answer.entry.map(({ response }) => response.status);
  }

  /** Each patient's generalPractitioner, by resource id. The rest of each record must be as it was. */
  async function lists() {
    const found = {};
    for (const before of patients) {
      const { meta: _, ...now } = await repository.readResource("Patient", before.id);
      expect(validateResource(now)).toEqual([]);
      expect(now).toEqual({ ...before, generalPractitioner: now.generalPractitioner });
      found[before.id] = now.generalPractitioner;
    }
    return found;
  }
  return { apply, lists };
}
