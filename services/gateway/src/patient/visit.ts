/** What one request of a patient's page is about: for whom, and which providers it may name. */

import type { Online } from "@empanel/campaigns";
import {
  cohortOf,
  hasSaidNo,
  isAllowed,
  isoTime,
  LIMITS,
  leaveOf,
  mayChoose,
  mayMove,
  maySwitch,
  mayTake,
  menuOf,
  NOBODY,
  type Party,
  type Premise,
  premise,
  type ReadonlyPatient,
} from "@empanel/domain";
import {
  familyOf,
  isOffered,
  mayActFor,
  type Outreach,
  type Reader,
  type Story,
  storiesOf,
  storyKeyOf,
} from "@empanel/outreach";
import { isSameSecret } from "../access/signing.ts";

/** In an address a party is the positions of its members. */
export const nameOfParty = (party: Party): string => party.map(({ position }) => position).join("-");

export interface Visit extends Reader, Online {
  /** The patient, and the children whom they may choose for. */
  family: ReadonlyPatient[];
  /** Those of them who can choose a first provider now. */
  choosers: Party;
  /** Those of them who could choose, or switch, together now. Fewer than two cannot. */
  together: Party;
  /** Those of them to whom a relief offers a move now. */
  movers: Party;
  /** In an ongoing campaign, what is true for the party. */
  stories: Story[];
  /** The address names someone for whom the link can no longer act. */
  isStale: boolean;
  /** What the page offers now. `shown` is all that the patient is known to have been shown, be it just before. */
  menu: number[];
  /** What the last page showed was of an earlier round or asking, so `shown` is not that. */
  isOfferOver: boolean;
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

/** Those whom the address names, or nobody. A child who has withdrawn can still be spoken of. */
function partyNamed({ campaign, patient, contacts }: Reader, name: string): Party | undefined {
  const named = [
    ...new Set(
      name.split("-").map((position) => campaign.patients[/^\d+$/.test(position) ? Number(position) : NOBODY]),
    ),
  ];
  const isTheirs = (member?: ReadonlyPatient): boolean => member !== undefined && mayActFor(patient, member, contacts);
  return named.length <= LIMITS.companions + 1 && named.every(isTheirs) ? named : undefined;
}

/** A provider whom the party may still ask for stays on the menu while they have a place. */
function withPaper({ campaign }: Reader, party: Party, onPaper: number[]): number[] {
  const menu = menuOf(campaign, party);
  const stands = (provider: number): boolean =>
    party.every(
      (one) =>
        !one.declined.includes(provider) && one.match !== provider && (one.match === NOBODY || mayMove(campaign, one)),
    ) && mayTake(campaign, party, provider);
  return [...new Set([...onPaper.filter(stands), ...menu])];
}

/** Whom a link of an ongoing campaign opens on: those who have something to answer, who need not include its holder. */
function mostConcerned({ campaign, patient }: Reader, family: Party, choosers: Party, movers: Party): Party {
  const silent = movers.filter((member) => !hasSaidNo(campaign, member));
  if (choosers.length > 0 || silent.length > 0) return choosers.length > 0 ? choosers : silent;
  const lead = family.find((member) => leaveOf(campaign, member));
  return lead ? family.filter((member) => storyKeyOf(campaign, member) === storyKeyOf(campaign, lead)) : [patient];
}

export function visitOf({ links, now }: Outreach, reader: Reader, asked: Asked, languages: Visit["languages"]): Visit {
  const { campaign, patient } = reader;
  const family = familyOf(campaign, patient, reader.contacts);
  const at = isoTime(now());
  const choosers = family.filter((member) => mayChoose(campaign, member, at));
  const movers = family.filter((member) => isOffered(campaign, member, at));
  const switchers = family.filter((member) => maySwitch(campaign, member));
  const together = [choosers, movers].find(({ length }) => length > 0) ?? switchers;
  const named = asked.for === undefined ? undefined : partyNamed(reader, asked.for);
  const isStale = asked.for !== undefined && !named;
  const usual = choosers.length > 1 ? choosers : [patient];
  const party = named ?? (campaign.ongoing ? mostConcerned(reader, family, choosers, movers) : usual);
  const areAmong = (some: Party): boolean => party.every((member) => some.includes(member));
  const maySwitchAll = party.every((member) => maySwitch(campaign, member));
  const can = areAmong(choosers) ? "choose" : areAmong(movers) ? "move" : maySwitchAll ? "switch" : "nothing";
  const menu = can === "nothing" ? [] : withPaper(reader, party, asked.onPaper);

  const offerOf = (providers: number[]): string => {
    const claims = [
      campaign.id,
      campaign.createdAt,
      cohortOf(campaign, party[0]).round,
      party.map(({ id }) => id),
      providers,
      ...(campaign.ongoing ? party.map(({ asking }) => asking?.sequence) : []),
    ];
    return [...providers, links.seal(claims)].join(".");
  };
  const carried = asked.offer?.split(".").slice(0, -1).map(Number) ?? [];
  const suitsAll = (provider: number): boolean => party.every((member) => isAllowed(member, provider));
  const isCarried = isSameSecret(asked.offer, offerOf(carried));
  const shown = isCarried ? carried.filter(suitsAll) : menu;
  return {
    ...reader,
    family,
    choosers,
    together,
    movers,
    stories: campaign.ongoing ? storiesOf(reader, party, at) : [],
    party,
    isStale,
    isOfferOver: asked.offer !== undefined && !isCarried,
    can,
    menu,
    shown,
    offer: offerOf(shown),
    languages,
  };
}

/** How each of the party stands. A form carries only the digests, so that no visitor's text can reach the log. */
export const premisesOf = ({ campaign, party }: Visit): Premise[] =>
  party.map(({ id }) => premise(campaign, "patient", id));

/** The same visit, for a page that shows today's menu whatever was shown before. */
export const afresh = (outreach: Outreach, visit: Visit, asked: Asked): Visit =>
  visitOf(outreach, visit, { ...asked, offer: undefined }, visit.languages);
