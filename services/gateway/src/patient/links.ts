/** From the code in a link to its patient. */

import { findCampaign, RefusedError } from "@empanel/campaigns";
import { dayAfterDeadlineMs, linkEndMs } from "@empanel/campaigns/messages";
import { patientWithId, type ReadonlyCampaign, type ReadonlyPatient } from "@empanel/domain";
import { hashOf, isAskedSince, type Located } from "@empanel/outreach";
import { newCampaignIds } from "@empanel/pipeline";
import { within } from "@empanel/transport";
import type { Gateway } from "../gateway.ts";
import { HttpError } from "../http/problems.ts";

export interface Link {
  campaign: ReadonlyCampaign;
  patient: ReadonlyPatient;
  /** Providers whom the letter or the invitation that had this link named. */
  onPaper: number[];
}

/** The link was genuine, so its page may still name the clinic. */
export class EndedLinkError extends HttpError {
  constructor(readonly campaign?: ReadonlyCampaign) {
    super(410, "The link has expired or was revoked.");
  }
}

const unknown = (): HttpError => new HttpError(404, "The link is not genuine.");

/** Tells one link from another for the limit on requests. A made-up one is none, and counts against its sender. */
export function linkKeyOf({ links, signer, idsByHash }: Gateway, token = ""): string | undefined {
  const located = links.locate(token);
  if (located) return idsByHash.has(located.hash) ? located.tag : undefined;
  return signer.verify("patient", token)?.claims.join("/");
}

export function linkOpener(gateway: Gateway): (token: string) => Promise<Link> {
  const { log, patienceMs, links, signer, idsByHash } = gateway;
  const readers = Array.from({ length: log.partitions }, (_, partition) => newCampaignIds(gateway, partition));

  const campaignNamed = (id: string): Promise<ReadonlyCampaign | undefined> =>
    findCampaign(gateway, id).catch((error: unknown) => {
      if (error instanceof RefusedError) return undefined;
      throw error;
    });

  async function learnIds(partition: number): Promise<void> {
    for (const id of await readers[partition]())
      idsByHash.set(hashOf(id), (idsByHash.get(hashOf(id)) ?? new Set<string>()).add(id));
  }

  async function amongKnown({ hash, position, onPaper, madeByMs, generationIn }: Located): Promise<Link | undefined> {
    for (const id of idsByHash.get(hash) ?? []) {
      const campaign = await campaignNamed(id);
      const patient = campaign?.patients[position];
      const generation = patient && generationIn(campaign, patient);
      if (!patient || generation === undefined) continue;
      if (generation < (patient.linksRevoked ?? 0) || gateway.now() >= linkEndMs(gateway, campaign, patient, madeByMs))
        throw new EndedLinkError(campaign);
      const isPaperOld = madeByMs !== undefined && isAskedSince(campaign, patient, madeByMs);
      return { campaign, patient, onPaper: isPaperOld ? [] : onPaper };
    }
    return undefined;
  }

  /** Release 34af42c signed the two ids and an expiry. That cannot tell campaigns of one id apart, so it opens only its own. */
  async function openSigned(token: string): Promise<Link> {
    const signed = signer.verify("patient", token);
    if (!signed) throw unknown();
    const found = await campaignNamed(signed.claims[0]);
    const campaign = found?.definition?.hasLinkCodes ? undefined : found;
    const patient = campaign && patientWithId(campaign, signed.claims[1]);
    if (!patient) throw signed.isExpired ? new EndedLinkError() : unknown();
    const isOver = signed.isExpired && gateway.now() >= dayAfterDeadlineMs(campaign, patient);
    if (isOver || patient.linksRevoked) throw new EndedLinkError(campaign);
    return { campaign, patient, onPaper: [] };
  }

  return async (token) => {
    const located = links.locate(token);
    if (!located) return openSigned(token);
    const known = await amongKnown(located);
    if (known) return known;
    await within(patienceMs, learnIds(located.hash % log.partitions));
    const link = await amongKnown(located);
    if (!link) throw unknown();
    return link;
  };
}
