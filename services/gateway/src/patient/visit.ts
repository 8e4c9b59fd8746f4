/** What one request of a patient's page is about: for whom, and which providers it may name. */

import type { Online } from "@empanel/campaigns";
import {
  cohortOf,
  isAllowed,
  isoTime,
  mayChoose,
  maySwitch,
  mayTake,
  menuOf,
  NOBODY,
  type Party,
  type ReadonlyPatient,
} from "@empanel/domain";
import { familyOf, type Outreach, type Reader } from "@empanel/outreach";
import { isSameSecret } from "../access/signing.ts";

/** The `for` of those who choose together. Any other is a patient's position. */
export const EVERYONE = "all";

export interface Visit extends Reader, Online {
  /** The patient, and the children whom they may choose for. */
  family: ReadonlyPatient[];
  /** Those of them who can choose a first provider now. */
  choosers: Party;
  /** Those of them who could choose, or switch, together now. Fewer than two cannot. */
  together: Party;
  /** How the address names the party whom this page is for. */
  partyName: string;
  /** What the page offers now. `shown` is all that the patient is known to have been shown, be it just before. */
  menu: number[];
  /** Carries `shown` to the next page. */
  offer: string;
  /** The languages that are on, each with its own name. */
  languages: [string, string][];
}

export interface Asked {
  for?: string;
  offer?: string;
  onPaper: number[];
}

function partyOf({ patient }: Reader, family: Party, together: Party, name?: string): Party {
  if (name === EVERYONE && together.length > 1) return together;
  const member = family.find(({ position }) => `${position}` === name);
  if (member) return [member];
  return together.length > 1 && together[0].match === NOBODY ? together : [patient];
}

/** A provider whom the party may still ask for stays on the menu while they have a place. */
function withPaper({ campaign }: Reader, party: Party, onPaper: number[]): number[] {
  const menu = menuOf(campaign, party);
  const stands = (provider: number): boolean =>
    party.every(({ declined, match }) => !declined.includes(provider) && match === NOBODY) &&
    mayTake(campaign, party, provider);
  return [...new Set([...onPaper.filter(stands), ...menu])];
}

export function visitOf({ links, now }: Outreach, reader: Reader, asked: Asked, languages: Visit["languages"]): Visit {
  const { campaign, patient } = reader;
  const family = familyOf(campaign, patient);
  const choosers = family.filter((member) => mayChoose(campaign, member, isoTime(now())));
  const together = choosers.length > 0 ? choosers : family.filter((member) => maySwitch(campaign, member));
  const party = partyOf(reader, family, together, asked.for);
  const can = choosers.includes(party[0]) ? "choose" : maySwitch(campaign, party[0]) ? "switch" : "nothing";
  const menu = can === "nothing" ? [] : withPaper(reader, party, asked.onPaper);

  const offerOf = (providers: number[]): string => {
    const claims = [
      campaign.id,
      campaign.createdAt,
      cohortOf(campaign, party[0]).round,
      party.map(({ id }) => id),
      providers,
    ];
    return [...providers, links.seal(claims)].join(".");
  };
  const carried = asked.offer?.split(".").slice(0, -1).map(Number) ?? [];
  const suitsAll = (provider: number): boolean => party.every((member) => isAllowed(member, provider));
  const shown = isSameSecret(asked.offer, offerOf(carried)) ? carried.filter(suitsAll) : menu;
  const partyName = party.length > 1 ? EVERYONE : `${party[0].position}`;
  return {
    ...reader,
    family,
    choosers,
    together,
    party,
    partyName,
    can,
    menu,
    shown,
    offer: offerOf(shown),
    languages,
  };
}

/** The same visit, for a page that shows today's menu whatever was shown before. */
export const afresh = (outreach: Outreach, visit: Visit, asked: Asked): Visit =>
  visitOf(outreach, visit, { ...asked, offer: undefined }, visit.languages);
