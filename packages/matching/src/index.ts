export { assign } from "./assignment/assign.ts";
export { allowedProviders, buildInstance, findPair, normalInstance, uniformInstance } from "./instances.ts";
export { campaignPlayer, chooseMenus, compareMenus, forecast, livePrices, plan } from "./plan.ts";
export { patientsWithoutMenu } from "./policies/minimum.ts";
export { chancesToRespond } from "./prices/response-rate.ts";
export { createRandom, type Random } from "./random.ts";
export { syntheticChoosers } from "./simulation/choosers.ts";
export { syntheticResponses } from "./simulation/responses.ts";
export type * from "./types.ts";
