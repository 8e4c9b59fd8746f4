/** What must hold in any ongoing campaign. EMPANEL_TEST_SEEDS=5000 tries more of them. */

import { isDeepStrictEqual } from "node:util";
import { deserialize, serialize } from "node:v8";
import { expect, it } from "vitest";
import {
  allowedProviders,
  cloudEventSchema,
  cohortOf,
  currentMenu,
  evolve,
  evolveTally,
  fromCloudEvent,
  handle,
  hasOffers,
  hasSaidNo,
  initialCampaign,
  initialTally,
  isDue,
  isMisled,
  mayChoose,
  mayMove,
  metricsOf,
  NOBODY,
  owedBy,
  packCampaign,
  patientWithId,
  placingTimeMs,
  qualityOf,
  reasonsOf,
  reliefOf,
  seeksProvider,
  settle,
  toCloudEvent,
  unpackCampaign,
} from "../src/index.ts";
import { isNoWorse, placeable } from "./random-campaign.ts";
import { playRandomYear } from "./random-year.ts";

/** Fewer would not meet the rare cases that the tests count on. */
const SEEDS = Math.max(120, Number(process.env.EMPANEL_TEST_SEEDS ?? 0));

/** `watch` gives what is called around each action of one campaign. It names what is wrong by calling `fault`. */
function expectNoFault(watch, seeds = SEEDS): void {
  const faults: string[] = [];
  for (let seed = 0; seed < seeds; seed++) {
    const before = faults.length;
    const fault = (what: string) => faults.length === before && faults.push(`seed ${seed}: ${what}`);
    playRandomYear(seed, watch(fault, seed));
  }
  expect(faults.slice(0, 5)).toEqual([]);
}

const onWire = (recorded): string => JSON.stringify(toCloudEvent(recorded));
const present = ({ patients }) => patients.filter(({ status }) => status !== "withdrawn");

it("gives each response the first choice that brute force finds safe, beside overfull panels (promise 10)", () => {
  const seen = { held: 0, together: 0, fromOverfull: 0 };
  expectNoFault((fault) => (action, campaign, act) => {
    if (action.type !== "respond") return act();
    const { responseId, patientId, choices, with: others = [] } = action.response;
    const party = [patientId, ...others].map((id) => patientWithId(campaign, id));
    const before = placeable(campaign);
    const due = choices.find((id) =>
      isNoWorse(placeable(campaign, [patientId, ...others], campaign.providerIndex.get(id)), before),
    );
    const stays = party.every((one) => reliefOf(campaign, one) && campaign.providers[one.match].id === due);
    const own = campaign.providers[party[0].match];
    const isOverfull = own?.holders.size > own?.capacity;
    const outcomes = act().filter(({ type, outcome }) => type === "response-decided" && outcome !== "rejected");
    if (outcomes.some(({ providerId }) => providerId !== (stays ? undefined : due)))
      fault(`${responseId} was due ${due}`);
    seen.held += Number(outcomes[0]?.held === true);
    seen.together += Number(due !== undefined && outcomes.length > 1);
    seen.fromOverfull += Number(isOverfull && outcomes[0]?.outcome === "matched");
  });
  for (const [kind, count] of Object.entries(seen)) expect(count, kind).toBeGreaterThan(5);
});

it("leaves whoever has no provider able to choose among safe ones, and with a day on which they are placed", () => {
  expectNoFault((fault) => (_, campaign, act, at) => {
    act();
    const before = placeable(campaign);
    for (const patient of campaign.patients.filter(seeksProvider)) {
      const safe = allowedProviders(patient).filter(
        (to) => !patient.declined.includes(to) && isNoWorse(placeable(campaign, [patient.id], to), before),
      );
      const menu = currentMenu(campaign, patient);
      if (!mayChoose(campaign, patient, at)) fault(`${patient.id} cannot choose`);
      if (menu.length !== Math.min(2, safe.length) || menu.some((to) => !safe.includes(to)))
        fault(`${patient.id} sees ${menu} of ${safe}`);
      if (!Number.isFinite(placingTimeMs(campaign, patient))) fault(`${patient.id} would never be placed`);
      const { occasion } = cohortOf(campaign, patient);
      if (occasion?.kind === "relief" || (occasion?.ending ?? "done") !== "done")
        fault(`${patient.id} would read of ${patient.cohort}, which is not why they have no provider`);
    }
  });
});

it("changes no pair but those that a command names, and those of people who left long ago", () => {
  let archived = 0;
  const pairsOf = (campaign) =>
    new Map<string, unknown>(
      campaign.patients.flatMap((patient) =>
        allowedProviders(patient).map((to) => [
          `${patient.id} ${campaign.providers[to].id}`,
          { quality: qualityOf(patient, to), ...reasonsOf(campaign, patient, to) },
        ]),
      ),
    );
  expectNoFault((fault) => (_, campaign, act) => {
    const due = pairsOf(campaign);
    const drop = (ids: string[]) => {
      for (const pair of due.keys()) if (pair.split(" ").some((id) => ids.includes(id))) due.delete(pair);
    };
    const known = campaign.patients.length;
    const events = act();
    for (const { type, patients, patientIds, providerIds, fits } of events) {
      if (type === "pairs-archived") drop([...patientIds, ...providerIds]);
      archived += Number(type === "pairs-archived");
      if (type === "patients-updated") drop(patients.map(({ id }) => id));
      for (const row of type === "patients-updated" || type === "pairs-changed" ? patients : []) {
        for (const [pair, at] of row.providers.entries()) {
          const reasons = { miles: row.miles?.[pair] ?? undefined, fits: fits[row.fits?.[pair]] ?? [] };
          due.set(`${row.id} ${providerIds[at]}`, { quality: row.quality[pair], ...reasons });
        }
        for (const at of row.dropped ?? []) due.delete(`${row.id} ${providerIds[at]}`);
      }
    }
    if (!isDeepStrictEqual(pairsOf({ ...campaign, patients: campaign.patients.slice(0, known) }), due))
      fault(`after ${events.map(({ type }) => type)}`);
  });
  expect(archived).toBeGreaterThan(SEEDS / 10);
});

it("has a tally whose panels equal the ledger's, and whose askings add up", () => {
  for (let seed = 0; seed < SEEDS; seed++) {
    const { campaign, log } = playRandomYear(seed);
    const tally = initialTally("c");
    for (const recorded of log) evolveTally(tally, recorded);
    const metrics = metricsOf(tally);
    const count = (provider: number, kind: string) =>
      campaign.patients.filter(({ match, status }) => match === provider && status === kind).length;
    const fill = campaign.providers.map(({ id: providerId, capacity }, at) => {
      const [matched, assigned, listed] = ["matched", "assigned", "listed"].map((kind) => count(at, kind));
      return { providerId, capacity, matched, assigned, listed };
    });
    const panels = {
      patients: present(campaign).length,
      withoutProvider: campaign.patients.filter(seeksProvider).length,
    };
    expect([metrics.fill.map((one) => ({ listed: 0, ...one })), metrics.panels], `seed ${seed}`).toEqual([
      fill,
      panels,
    ]);
    for (const figure of ["patients", "responders", "matched", "assigned"])
      for (const parts of [metrics.cohorts, metrics.months]) {
        const counts = parts.map((part) => part[figure]);
        expect(
          counts.reduce((sum, one) => sum + one, 0),
          `${figure}, seed ${seed}`,
        ).toBe(metrics[figure]);
        expect(
          parts.filter((part) => part[figure] < 0 || part[figure] > part.patients),
          `seed ${seed}`,
        ).toEqual([]);
      }
  }
});

it("owes a message to whoever was told what is no longer true, through any number of askings (promise 15)", () => {
  let misled = 0;
  expectNoFault((fault) => {
    /** Per patient, the last message that reached them, and whether they have been invited since they were asked. */
    const [told, invited] = [new Map(), new Set()];
    return (_, campaign, act, at) => {
      const owed = present(campaign).filter(
        (patient) => owedBy(campaign, patient, "results") && patient.match !== NOBODY,
      );
      const events = act();
      for (const { type, deliveries = [], patientIds, cohort } of events) {
        if (type === "patients-asked") for (const id of patientIds) invited.delete(id);
        if (type === "pairs-archived") for (const id of patientIds) told.delete(id);
        if (type === "occasion-ending" && cohort.startsWith("leave"))
          for (const [id, message] of told)
            if (message.cohort === cohort && patientWithId(campaign, id).cohort === cohort)
              message.isStale ||= !patientWithId(campaign, id).asking?.isStaying;
        for (const { patientId, kind, providerId } of deliveries) {
          told.set(patientId, { kind, providerId, cohort: patientWithId(campaign, patientId).cohort });
          if (kind === "invitations") invited.add(patientId);
        }
      }
      const isComing = (patient, kind: string, scheduled?: boolean) =>
        Boolean(owedBy(campaign, patient, kind)) || isDue(campaign, patient, { kind, scheduled }, at);
      for (const patient of present(campaign)) {
        const [{ id, match }, message] = [patient, told.get(patient.id)];
        const isWrong = message?.kind === "results" && message.providerId !== campaign.providers[match]?.id;
        if (match !== NOBODY && (isWrong || message?.isStale)) {
          misled++;
          if (!isMisled(patient) || !isComing(patient, "results", true)) fault(`${id} is not put right`);
        }
        if (!message && isMisled(patient)) fault(`${id} has heard nothing, and counts as misled`);
        const isAsked = (seeksProvider(patient) || mayMove(campaign, patient, at)) && !hasSaidNo(campaign, patient);
        if (isAsked && hasOffers(campaign, patient) && !invited.has(id) && !isComing(patient, "invitations"))
          fault(`${id} is asked, and due no invitation`);
      }
      const isUntouched = (id: string) =>
        !events.some((event) => event.patientId === id || event.deliveries?.some(({ patientId }) => patientId === id));
      for (const patient of owed)
        if (isUntouched(patient.id) && !owedBy(campaign, patient, "results"))
          fault(`the result of ${patient.id} is lost`);
    };
  });
  expect(misled).toBeGreaterThan(SEEDS);
});

it("writes the very same events, and comes to the same state, after a crash at any event and from any snapshot", () => {
  const stateOf = (campaign) => {
    const { journal, ...packed } = packCampaign(campaign);
    return JSON.stringify([packed, [...journal.tape.bytes]], (_, value) =>
      value instanceof Map || value instanceof Set ? [...value] : value,
    );
  };
  const throughSnapshot = (campaign) => unpackCampaign(deserialize(serialize(packCampaign(campaign))));
  for (let seed = 0; seed < SEEDS / 8; seed++) {
    const sent = [];
    const { campaign, log } = playRandomYear(seed, (action, _, act, at) => sent.push({ action, at }) + act());
    const stored = log.map(onWire);
    const reader = initialCampaign("c");
    const firstInput = log.findIndex(({ event }) => event.type === "round-opened");
    for (const [index, { input, more }] of log.entries()) {
      evolve(reader, fromCloudEvent(cloudEventSchema.parse(JSON.parse(stored[index]))));
      if (index < firstInput) continue;
      const [resumed, written] = [throughSnapshot(reader), []];
      settle(resumed, written);
      const next = more ? undefined : log[index + 1];
      if (next)
        handle(
          resumed,
          { ...sent[next.input - log[firstInput].input - 1], commandId: next.commandId },
          next.input,
          written,
        );
      const due = stored.filter((_, later) => later > index && log[later].input === (next?.input ?? input));
      expect(written.map(onWire).map(JSON.parse), `seed ${seed}, after event ${index + 1}`).toEqual(
        due.map(JSON.parse),
      );
    }
    expect(JSON.parse(stateOf(throughSnapshot(reader))), `seed ${seed}`).toEqual(
      JSON.parse(stateOf(throughSnapshot(campaign))),
    );
  }
});
