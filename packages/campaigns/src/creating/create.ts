/** The one way to create a campaign. Each step is safe to repeat. */

import { randomUUID } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import {
  type Action,
  FIRST_COHORT,
  firstCohort,
  hasOpened,
  IRREPLACEABLE,
  type ReadonlyCampaign,
  stageOf,
} from "@empanel/domain";
import type { Clinic } from "@empanel/intake";
import { within } from "@empanel/transport";
import { act, send, throwIfRefused } from "../client/act.ts";
import { awaitCampaign, type Client, RefusedError } from "../client/client.ts";
import { hasCorrections, keepContacts } from "../rosters/contacts.ts";
import { keepFirstFacts } from "../rosters/facts.ts";
import { type Doubts, NO_DOUBTS, weighDoubts } from "./doubts.ts";
import { type CampaignOptions, creationActions, definitionOf, uploadIdOf } from "./upload.ts";

/** A draft that is in doubt gives way to other files or settings, and to the same ones with fewer doubts. */
function givesWay({ life, cohorts, definition }: ReadonlyCampaign, uploadId: string, { codes }: Doubts): boolean {
  const { doubts = [] } = cohorts.get(FIRST_COHORT) ?? {};
  const isSame = definition?.uploadId === uploadId && isDeepStrictEqual(doubts, codes);
  return doubts.length > 0 && life === "active" && !isSame;
}

/** Resolves once the roster is recorded. `isNew` is false where this very campaign was there already. */
export async function createCampaign(
  client: Client,
  id: string,
  clinic: Clinic,
  options: CampaignOptions,
  doubts = NO_DOUBTS,
): Promise<{ campaign: ReadonlyCampaign; isNew: boolean }> {
  const uploadId = uploadIdOf(clinic, options);
  const commandId = randomUUID();
  const uploaded = (campaign: ReadonlyCampaign): ReadonlyCampaign | undefined => {
    if (campaign.erasure)
      throw new RefusedError(
        "already-exists",
        `The id ${id} was that of a campaign which has been erased. Choose another id.`,
      );
    if (campaign.definition && campaign.definition.uploadId !== uploadId) {
      throw new RefusedError(
        "already-exists",
        `Another campaign has the id ${id}, with other input or settings. Choose another id.`,
      );
    }
    throwIfRefused(campaign, commandId);
    return campaign.definition && stageOf(campaign) !== "uploading" ? campaign : undefined;
  };
  if (options.keepContacts) await client.directory.checkKey();
  const before = await within(client.patienceMs, client.watcher.latest(id));
  // What was accepted of these files before stays accepted.
  const settled = before.definition?.uploadId === uploadId ? [...before.acceptedDoubts] : [];
  const standing = weighDoubts([...doubts.codes, ...doubts.accepted], [...doubts.accepted, ...settled]);
  if (givesWay(before, uploadId, standing)) {
    if (await hasCorrections(client, before)) throw new RefusedError("already-exists", IRREPLACEABLE);
    await act(client, id, { type: "replace-draft", definition: definitionOf(clinic, options) });
  }
  const now = await client.watcher.get(id);
  const existing = uploaded(now);
  if (!existing) {
    // The same id may be another person's in the files that were replaced.
    if (now.planRequests > 0) await client.directory.eraseCampaign(id);
    client.onProgress?.("Uploading");
    await send(client, id, creationActions(clinic, options, standing), commandId);
  }
  const campaign = existing ?? (await awaitCampaign(client, id, uploaded));
  // Only now is the id known to be this campaign's. A repeat must not undo what a later roster has changed.
  await keepContacts(client, campaign, clinic);
  await keepFirstFacts(client, campaign, clinic);
  return { campaign, isNew: !existing };
}

/** Creates a campaign and waits for its first round. `menus` are `planActions` for one whose menus are given. */
export async function openCampaign(
  client: Client,
  id: string,
  clinic: Clinic,
  options: CampaignOptions,
  menus: Action[] = [],
): Promise<ReadonlyCampaign> {
  const onceOpen = (campaign: ReadonlyCampaign): ReadonlyCampaign | undefined => {
    if (hasOpened(campaign)) return campaign;
    const { failure } = firstCohort(campaign);
    if (failure) throw new Error(`Campaign ${id} failed. ${failure}`);
    if (campaign.life === "closed") throw new Error(`Campaign ${id} was closed before it opened.`);
    return undefined;
  };
  const { campaign } = await createCampaign(client, id, clinic, options);
  if (!onceOpen(campaign)) await send(client, id, menus);
  return awaitCampaign(client, id, onceOpen, "plan");
}
