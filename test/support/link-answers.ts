/** Campaigns in one process, with the real ledger and publisher, whose patients answer as their pages let them. */
import { placementActions, planRest } from "@empanel/campaigns";
import { invitedPatients } from "@empanel/campaigns/messages";
import {
  mayTake,
  NOBODY,
  type PlanSettings,
  planSettingsSchema,
  qualityOf,
  type ReadonlyCampaign,
  type ReadonlyPatient,
} from "@empanel/domain";
import { createRandom, type Instance } from "@empanel/matching";
import { addressed } from "@empanel/outreach";
import { AT, creation, given } from "../../packages/domain/test/script.ts";
import { visitOf } from "../../services/gateway/src/patient/visit.ts";
import { planCohort } from "../../services/menu-publisher/src/plans.ts";
import { pricingOf } from "../../services/menu-publisher/src/pricing.ts";

const LINKS_PER_PRICING = 10;
const MINUTE_MS = 60_000;
const NO_CONTACTS = { get: () => undefined, isKept: false };

/** With `hasGuardians`, the first member of a household is the guardian of its children. */
function creationOf({ capacity, rowStart, provider, quality, households }: Instance, settings, hasGuardians: boolean) {
  const places = Object.fromEntries(Array.from(capacity, (count, at) => [`D${at}`, count]));
  const [create, providers] = creation(places, 0, { settings, freshMenus: true });
  const patients = Array.from(households.of, (household, row) => ({
    id: `P${row}`,
    householdId: `H${household}`,
    isChild: households.isChild[row] === 1,
    guardianId: hasGuardians && households.isChild[row] ? `P${households.of.indexOf(household)}` : undefined,
    providers: [...provider.subarray(rowStart[row], rowStart[row + 1])],
    quality: [...quality.subarray(rowStart[row], rowStart[row + 1])],
  }));
  return [create, providers, { type: "add-roster-part", uploadId: "u", part: { index: 1, patients } }];
}

/** Takes the best provider on the link's page, or on its page for one member. */
function choose({ campaign, when, clock }, patient: ReadonlyPatient, member?: ReadonlyPatient): void {
  const asked = { for: member && `${member.position}`, onPaper: [] };
  const { party, menu, can } = visitOf(
    { links: { seal: () => "" }, now: () => Date.parse(clock.at) },
    { campaign, patient, contacts: NO_CONTACTS },
    asked,
    [],
  );
  const worth = (provider: number) => party.reduce((sum, one) => sum + qualityOf(one, provider), 0);
  const [best] = menu.filter((provider) => mayTake(campaign, party, provider)).sort((a, b) => worth(b) - worth(a));
  if (can !== "choose" || best === undefined) return;
  const [patientId, ...others] = party.map(({ id }) => id);
  const [choices, shown] = [[best], menu].map((providers) => providers.map((provider) => `D${provider}`));
  const response = { responseId: patientId, patientId, choices, shown, with: others.length > 0 ? others : undefined };
  when({ type: "respond", response });
}

/** Where the family's page has nobody, a guardian chooses alone, tries that page again, and then goes one by one. */
function useLink(script, patient: ReadonlyPatient, family: ReadonlyPatient[]): void {
  choose(script, patient);
  choose(script, patient, patient);
  choose(script, patient);
  for (const member of family) choose(script, patient, member);
}

function resultOf({ patients, households }: ReadonlyCampaign) {
  const isTogether = ([first, ...others]: readonly number[]) =>
    others.length > 0 &&
    patients[first].match !== NOBODY &&
    others.every((other) => patients[other].match === patients[first].match);
  const placed = patients.filter(({ match }) => match !== NOBODY);
  return {
    together: [...households.values()].filter(isTogether).length,
    matchRate: placed.filter(({ status }) => status === "matched").length / patients.length,
    quality: placed.reduce((sum, { matchQuality }) => sum + matchQuality, 0) / patients.length,
  };
}

/** Plans once. Each run is a new campaign with that plan, in which each link that is sent is used at the told rate. */
export async function plannedForLinks(town: Instance, told: Partial<PlanSettings>, hasGuardians: boolean) {
  const settings = planSettingsSchema.parse(told);
  const created = creationOf(town, settings, hasGuardians);
  const { menus, result } = await planCohort(given(created).campaign, "first", settings, Date.parse(AT), {});
  const opening = [
    { type: "add-menus", request: 1, part: { planId: "plan", index: 0, menus } },
    { type: "finish-plan", request: 1, planId: "plan", parts: 1, result },
  ];
  async function run(seed: number) {
    const script = given(created, opening);
    const { campaign, clock, when } = script;
    const random = createRandom(seed);
    const used = addressed(campaign, invitedPatients(campaign), NO_CONTACTS)
      .filter(() => random.next() < settings.responseRate)
      .map((link) => ({ ...link, turn: random.next() }))
      .sort((a, b) => a.turn - b.turn);
    used.forEach(({ addressee, party }, count) => {
      const nowMs = Date.parse(AT) + count * MINUTE_MS;
      clock.at = new Date(nowMs).toISOString();
      if (settings.liveMenus && (count + 1) % LINKS_PER_PRICING === 0)
        when({ type: "set-prices", pricing: pricingOf(campaign, settings, nowMs) });
      useLink(script, addressee, party);
    });
    if (settings.placeEveryone) when(placementActions((await planRest(campaign)).placements));
    return resultOf(campaign);
  }
  return { forecast: result.forecast, run };
}
