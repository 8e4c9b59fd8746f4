/** The panels, and the occasions of an ongoing campaign. */
import {
  askedSchema,
  askPanel,
  callOffDeparture,
  campaignView,
  campaignViewSchema,
  endLeave,
  findCampaign,
  LOOKS,
  moveReturn,
  panelSchema,
  panelsOf,
  setPlacingDays,
  setStaying,
} from "@empanel/campaigns";
import { pageOf, pageQuery, pageSchema } from "./paging.ts";
import { type Route, route } from "./route.ts";
import { taskRoute } from "./task-route.ts";

const COHORT = "/v1/campaigns/:id/cohorts/:cohort";

export const PANEL_ROUTES: Route[] = [
  route({
    operationId: "listPanels",
    method: "GET",
    path: "/v1/campaigns/:id/panels",
    summary: "Each provider's panel against their limit",
    access: LOOKS.figures,
    query: pageQuery,
    answer: pageSchema(panelSchema),
    handle: async ({ gateway, params, query }) =>
      pageOf(panelsOf(await findCampaign(gateway, params.id)), query, (panel) => panel),
  }),
  taskRoute({
    operationId: "askPanel",
    method: "POST",
    path: "/v1/campaigns/:id/cohorts",
    summary: "Ask a provider's present patients to choose, for a departure, a leave or a relief",
    task: askPanel,
    answer: campaignViewSchema.extend(askedSchema.shape),
    show: async (asked, gateway, campaign) => ({ ...(await campaignView(gateway, campaign)), ...asked }),
  }),
  taskRoute({
    operationId: "endLeave",
    method: "POST",
    path: `${COHORT}/return`,
    summary: "End a leave now. Its patients go back, unless they have asked to stay",
    task: endLeave,
  }),
  taskRoute({
    operationId: "moveReturn",
    method: "PUT",
    path: `${COHORT}/until`,
    summary: "Change when a provider is back from leave",
    task: moveReturn,
  }),
  taskRoute({
    operationId: "callOffDeparture",
    method: "POST",
    path: `${COHORT}/call-off`,
    summary: "The provider stays after all. Their patients go back, unless they have chosen another",
    task: callOffDeparture,
  }),
  taskRoute({
    operationId: "setStaying",
    method: "PUT",
    path: "/v1/campaigns/:id/patients/:patientId/stay",
    summary: "Say whether a patient keeps their cover when the leave ends",
    task: setStaying,
  }),
  taskRoute({
    operationId: "setPlacingDays",
    method: "PUT",
    path: "/v1/campaigns/:id/ongoing",
    summary: "Change after how many days a new patient is placed",
    task: setPlacingDays,
  }),
];
