import { act, findCampaign } from "@empanel/campaigns";
import type { Action, ReadonlyCampaign } from "@empanel/domain";
import { campaignView, campaignViewSchema } from "../resources.ts";
import { type Call, type Route, route } from "./route.ts";

interface ActionRoute<Body, Query> extends Pick<Route<Body, Query>, "method" | "path" | "summary" | "body" | "query"> {
  action(call: Call<Body, Query>, campaign: ReadonlyCampaign): Action;
}

/** A route that sends one action and answers with the campaign. With an Idempotency-Key, the action happens once. */
export function actionRoute<Body, Query>({ action, ...rest }: ActionRoute<Body, Query>): Route {
  return route({
    ...rest,
    answer: campaignViewSchema,
    async handle(call) {
      const campaign = await findCampaign(call.gateway, call.params.id);
      await act(call.gateway, campaign.id, action(call, campaign), call.key);
      return campaignView(call.gateway, campaign);
    },
  });
}
