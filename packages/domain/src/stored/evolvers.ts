/** Frozen. The evolvers of events that only earlier releases wrote, or wrote in another form. */
import { z } from "zod";
import * as creation from "../campaign/creation.ts";
import type { EventIn, Evolvers } from "../campaign/rules.ts";
import { type Campaign, patientNamed, positionOf } from "../campaign/state.ts";
import * as joining from "../cohorts/joining.ts";
import type * as rounds from "../cohorts/rounds.ts";
import { offer } from "../menus/publishing.ts";
import * as sending from "../messages/sending.ts";
import type * as providers from "../places/providers.ts";
import { menuSchema } from "../plans/plan.ts";
import type * as planning from "../plans/planning.ts";
import * as responding from "../responses/responding.ts";
import { companionsOf } from "../responses/response.ts";
import { declinedBy, whoWasDue } from "./offers.ts";
import { evolvers as roundEvolvers } from "./rounds.ts";

export const actions = [] as const;
export const deciders = {};

export const events = {
  "menus-refreshed": z.object({ menus: z.array(menuSchema) }).describe("Only in logs from before version 0.2"),
};

export const evolvers: Evolvers<typeof events> = {
  "menus-refreshed"(campaign, { menus }): void {
    for (const menu of menus) offer(campaign, menu, "menus-refreshed");
  },
};

type Changed = EventIn<
  typeof creation.events &
    typeof joining.events &
    typeof rounds.events &
    typeof planning.events &
    typeof sending.events &
    typeof providers.events &
    typeof responding.events
>;

/** The client cut the capacity of the providers who were leaving, and only the record of the files names them. */
const leavingIn = ({ reading = "{}" }: { reading?: string }): string[] => JSON.parse(reading).leaving ?? [];

/** Applies an event that has the form of an earlier release, and tells whether it was one. */
export function evolveStored(campaign: Campaign, event: { type: string }, commandId?: string): boolean {
  const { type, data } = event as Changed;
  switch (type) {
    case "campaign-created":
    case "draft-replaced":
      if (data.leaving) return false;
      creation.evolvers[type](campaign, { ...data, leaving: leavingIn(data) });
      return true;
    case "cohort-created":
      if (data.leaving) return false;
      joining.evolvers[type](campaign, { ...data, leaving: leavingIn(data) });
      return true;
    case "response-decided": {
      if (data.outcome !== "declined" || data.declined) return false;
      const isJoint = data.sentBy !== undefined || companionsOf(data).length > 0;
      const declined = declinedBy(campaign, patientNamed(campaign, data.patientId), data.shown, isJoint);
      responding.evolvers[type](campaign, { ...data, declined });
      return true;
    }
    case "messages-requested":
      if (data.patientIds) return false;
      sending.evolvers[type](campaign, { ...data, patientIds: whoWasDue(campaign, data) });
      return true;
    case "capacity-changed": {
      // A capacity brought back a provider who had left, or whom a cohort was leaving.
      const provider = campaign.providers[positionOf(campaign.providerIndex, data.providerId)];
      if (provider.standing === "gone" && !data.hasLeft) provider.standing = "open";
      if (data.raised) campaign.departures = campaign.departures.filter((id) => id !== data.providerId);
      return false;
    }
    case "round-opened":
    case "deadline-set":
    case "round-ended":
      if (data.cohort === undefined || data.round === undefined) break;
      campaign.stored?.ownWindows?.delete(data.cohort);
      return false;
    case "plan-requested":
    case "menus-planned":
    case "plan-finished":
    case "plan-failed":
    case "forecast-updated":
      if (data.cohort === undefined) break;
      campaign.stored?.ownWindows?.delete(type === "plan-requested" ? data.cohort : "");
      return false;
    default:
      return false;
  }
  (roundEvolvers[type] as (campaign: Campaign, data: unknown, commandId?: string) => void)(campaign, data, commandId);
  return true;
}
