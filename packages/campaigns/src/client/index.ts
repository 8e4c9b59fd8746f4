export { act, type Done, send } from "./act.ts";
export {
  awaitCampaign,
  awaitSummary,
  type Client,
  ErasedError,
  findCampaign,
  RefusedError,
  throwIfErased,
} from "./client.ts";
export * from "./close.ts";
export * from "./create.ts";
export * from "./place.ts";
export * from "./publish.ts";
export * from "./respond.ts";
export * from "./roster.ts";
