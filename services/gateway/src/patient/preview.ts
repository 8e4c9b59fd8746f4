import type { previewed } from "@empanel/campaigns/messages";
import type { VNode } from "preact";
import type { Gateway } from "../gateway.ts";
import { pageFor, querySchema, visitFor } from "./steps.tsx";

/**
 * Its links lead to the same address with another query, so pass the request's whole `query`. `keep` are the caller's
 * own parts of that query. Its forms cannot be sent.
 */
export async function previewPage(
  gateway: Gateway,
  subject: ReturnType<typeof previewed>,
  query: unknown,
  keep: Record<string, string>,
): Promise<VNode> {
  const asked = querySchema.parse(query);
  return pageFor(gateway, await visitFor(gateway, { ...subject, onPaper: [] }, asked), asked, [], keep);
}
