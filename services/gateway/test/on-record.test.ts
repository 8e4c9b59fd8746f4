/** Whom an ongoing campaign's FHIR export names as a patient's provider. */
import { updatesOf } from "@empanel/campaigns";
import { expect, it } from "vitest";
import { startPanels } from "../../../test/support/panels.ts";

it("patches a record with today's own provider: not the roster's, no cover, and no successor before their day", async () => {
  const { api, ask, respond, clock } = await startPanels();
  async function patches() {
    const fhir = { accept: "application/fhir+json" };
    const path = "/assignments?patientSystem=urn:p&providerSystem=urn:d&startLists=true";
    const { entry } = (await api("GET", path, undefined, fhir)).body;
    const providerIn = ({ data }) => JSON.parse(atob(data))[0].value[0].identifier.value;
    return Object.fromEntries(
      entry.map(({ request, resource }) => [/%7C(\w+)/.exec(request.url)[1], providerIn(resource)]),
    );
  }
  await api("PUT", "/patients/a0/match", { providerId: "C" });
  await ask("leave", "B");
  await ask("departure", "C", { date: "2090-03-10" });
  for (const id of ["a0", "b0", "b1", "c0", "c1"]) await respond(id, "D");
  await api("PUT", "/patients/b1/stay", {});
  clock.ms = Date.parse("2090-03-10T23:59:00-06:00");
  expect(await patches()).toEqual({ a0: "C" });
  clock.ms += 60_000;
  await api("POST", "/cohorts/leave/return");
  await expect.poll(patches).toEqual({ a0: "D", b1: "D", c0: "D", c1: "D" });
});

it("patches in no successor before their day, though the successor has taken leave meanwhile", async () => {
  const { ask, respond, gateway, clock } = await startPanels();
  await ask("departure", "B", { date: "2090-09-30" });
  await respond("b0", "C");
  await ask("leave", "C");
  const campaign = await gateway.watcher.latest("c");
  expect(updatesOf(campaign, campaign.patients, clock.ms)).toEqual([]);
});
