/** Which page a visit gets. The patient's route and the staff's preview share it. */

import { contactsOf, mayLeave, toDecline } from "@empanel/campaigns";
import { NO_CONTACTS } from "@empanel/directory";
import { hasSaidNo, isOpenTo, mayTake, NOBODY, type ReadonlyCampaign } from "@empanel/domain";
import { type Reader, readerOf } from "@empanel/outreach";
import { BackendError, messageOf, TimeoutError } from "@empanel/transport";
import { languagesOn } from "@empanel/words";
import type { FastifyRequest } from "fastify";
import type { VNode } from "preact";
import { z } from "zod";
import type { Gateway } from "../gateway.ts";
import type { Framing } from "./frame.tsx";
import type { Link } from "./links.ts";
import { ChoicePage, DeclinePage, ElsewherePage, MenuPage, StandingPage, StopPage } from "./page.tsx";
import { afresh, type Visit, visitOf } from "./visit.ts";

const word = z.string().max(10_000).optional().catch(undefined);

/** Whatever is wrong in an address counts as absent. */
export const querySchema = z.object({
  lang: word,
  for: word,
  step: word,
  choice: word,
  offer: word,
  full: word,
  changed: word,
  stopped: word,
  nonce: word,
});
export type Query = z.infer<typeof querySchema>;

export function browserLanguages({ headers }: FastifyRequest): string[] {
  return (headers["accept-language"] ?? "").split(",").map((part) => part.split(";")[0].trim());
}

export function languagesOf({ catalogs }: Gateway, campaign?: ReadonlyCampaign): Visit["languages"] {
  return languagesOn(catalogs, campaign?.clinic ?? {}).map((code) => [code, catalogs.get(code)?.name ?? code]);
}

/** A directory that cannot be read costs the page its names, and does not keep anyone from choosing. */
async function readerFor(
  gateway: Gateway,
  { campaign, patient }: Link,
  wanted: Parameters<typeof readerOf>[2],
): Promise<Reader> {
  try {
    return readerOf(gateway.catalogs, { campaign, patient, contacts: await contactsOf(gateway, campaign) }, wanted);
  } catch (error) {
    if (!(error instanceof BackendError || error instanceof TimeoutError)) throw error;
    gateway.logger.warn({ campaignId: campaign.id, cause: messageOf(error) }, "a patient's page goes without names");
    return readerOf(gateway.catalogs, { campaign, patient, contacts: NO_CONTACTS }, wanted);
  }
}

export async function visitFor(gateway: Gateway, link: Link, query: Query, others: string[] = []): Promise<Visit> {
  const reader = await readerFor(gateway, link, { asked: query.lang, others });
  return visitOf(gateway, reader, { ...query, onPaper: link.onPaper }, languagesOf(gateway, link.campaign));
}

const isStopped = ({ contacts, patient }: Visit): boolean =>
  (["email", "text"] as const).every((channel) => contacts.get(patient.id)?.optOut.includes(channel));

export function pageFor(
  gateway: Gateway,
  visit: Visit,
  query: Query,
  onPaper: number[],
  preview?: Framing["preview"],
): VNode {
  const { campaign, party, words, languages, can, shown } = visit;
  const page = { visit, framing: { words, clinic: campaign.clinic, languages, query, preview } };
  if (query.step === "stop" && campaign.definition?.keepContacts)
    return <StopPage {...page} isStopped={isStopped(visit) || query.stopped !== undefined} />;
  // A step that was meant for others is not offered to whoever is left.
  if (visit.isStale && (query.step ?? query.choice) !== undefined)
    return pageFor(gateway, visit, { changed: "" }, onPaper, preview);
  if (campaign.ongoing && visit.isOfferOver)
    return pageFor(gateway, afresh(gateway, visit, { ...query, onPaper }), { changed: "" }, onPaper, preview);
  if (query.step === "elsewhere" && mayLeave(visit)) return <ElsewherePage {...page} />;
  if (query.step === "none" && toDecline(visit).length > 0) return <DeclinePage {...page} />;
  const provider = campaign.providerIndex.get(query.choice ?? "") ?? NOBODY;
  const isTheirs = provider !== NOBODY && party.every(({ match }) => match === provider);
  if (can === "nothing" || isTheirs) return <StandingPage {...page} />;
  if (shown.includes(provider) && mayTake(campaign, party, provider))
    return <ChoicePage {...page} provider={provider} />;
  const wasFull =
    query.full !== undefined ||
    (query.choice !== undefined && !(provider !== NOBODY && isOpenTo(campaign, party, provider)));
  const isSettled = can === "switch" || (can === "move" && party.every((member) => hasSaidNo(campaign, member)));
  if (isSettled && query.step !== "switch" && !wasFull) return <StandingPage {...page} />;
  return <MenuPage {...page} visit={afresh(gateway, visit, { ...query, onPaper })} wasFull={wasFull} />;
}
