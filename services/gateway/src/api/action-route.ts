import { act, findCampaign } from "@empanel/campaigns";
import type { Action, ReadonlyCampaign } from "@empanel/domain";
import { campaignView, campaignViewSchema } from "../resources.ts";
import { type Call, type Route, route } from "./route.ts";

interface ActionRoute<Body, Query> extends Pick<Route<Body, Query>, "method" | "path" | "summary" | "body" | "query"> {
  /** Gives nothing where there is nothing to do. */
  action(call: Call<Body, Query>, campaign: ReadonlyCampaign): Action | undefined;
}

/** A route that sends one action and answers with the campaign. With an Idempotency-Key, the action happens once. */
export function actionRoute<Body, Query>({ action, ...rest }: ActionRoute<Body, Query>): Route {
  return route({
    ...rest,
    answer: campaignViewSchema,
    async handle(call) {
      const campaign = await findCampaign(call.gateway, call.params.id);
      const wanted = action(call, campaign);
      if (wanted) await act(call.gateway, campaign.id, wanted, call.key);
      return campaignView(call.gateway, campaign);
    },
  });
}
