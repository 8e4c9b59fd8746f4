import {
  counted,
  hasOpened,
  joiningPatients,
  patientWithId,
  type ReadonlyCampaign,
  seeksProvider,
} from "@empanel/domain";
import { z } from "zod";
import { act, previewIdSchema } from "../client/act.ts";
import { type Client, RefusedError } from "../client/client.ts";
import { task } from "../client/task.ts";
import { someOf } from "../creating/warnings.ts";
import { placeAsPreviewed, placeRest } from "../placing/place-rest.ts";
import { planRest, type Unplaced } from "../placing/plan-rest.ts";

const JUST_TOLD_MS = 10 * 60_000;

interface Closing {
  /** "silent" are those who never answered. */
  place: "everyone" | "silent" | "nobody";
  /** It must leave nobody without a provider. */
  leavesNobody?: boolean;
}

/** What a request to close means in this campaign. */
function closingOf({ settings, definition }: ReadonlyCampaign, assignRemaining?: boolean): Closing {
  const { placeEveryone = false } = settings ?? definition?.settings ?? {};
  if (!(assignRemaining ?? placeEveryone)) return { place: "nobody" };
  return { place: placeEveryone ? "everyone" : "silent", leavesNobody: !assignRemaining };
}

/** An ongoing campaign seldom has nobody waiting. It closes without those of whom placing the rest has just told staff. */
function isKnownToBeLeft(campaign: ReadonlyCampaign, { patientId }: Unplaced, nowMs: number): boolean {
  const { restPlacedMs = 0 } = campaign.ongoing ?? {};
  const askedMs = patientWithId(campaign, patientId)?.asking?.atMs ?? nowMs;
  return askedMs <= restPlacedMs && nowMs - restPlacedMs < JUST_TOLD_MS;
}

/** Why closing would leave someone without a provider, in sentences. */
function whoWouldBeLeft(campaign: ReadonlyCampaign, unplaced: Unplaced[]): string[] {
  const seeking = campaign.patients.filter(seeksProvider).length;
  if (!hasOpened(campaign))
    return seeking > 0
      ? [`It has not been published, so its ${counted(seeking, "patient")} would have no provider.`]
      : [];
  const left = unplaced.map(({ patientId }) => patientId);
  const drafted = joiningPatients(campaign);
  return [
    left.length > 0 && `${counted(left.length, "patient")} cannot be placed (${someOf(left)}).`,
    drafted > 0 && `A cohort that has not been published would be discarded, with ${counted(drafted, "patient")}.`,
  ].filter((reason) => reason !== false);
}

/** Closing a closed campaign changes nothing. It is refused where the caller would take it that more were placed. */
async function close(client: Client, campaign: ReadonlyCampaign, { place, leavesNobody }: Closing): Promise<void> {
  const { key, solvers } = client;
  const isDone = (): boolean => campaign.life === "closed" && (place === "nobody" || leavesNobody === true);
  if (isDone()) return;
  let mostLeft = 0;
  try {
    if (campaign.life !== "closed" && place !== "nobody") {
      const { unplaced = [] } = leavesNobody && hasOpened(campaign) ? await planRest(campaign, {}, solvers) : {};
      const untold = unplaced.filter((one) => !isKnownToBeLeft(campaign, one, client.now()));
      const reasons = leavesNobody ? whoWouldBeLeft(campaign, untold) : [];
      mostLeft = unplaced.length;
      if (reasons.length > 0)
        throw new RefusedError("patients-left", `The campaign was not closed. ${reasons.join(" ")}`);
      // A repeat places anew, since patients may have joined or lost a place since the first attempt.
      if (campaign.patients.some(seeksProvider))
        await placeRest.run({ ...client, key: undefined }, campaign, { onlySilent: place === "silent" });
    }
    await act(client, campaign.id, leavesNobody ? { type: "close-if-placed", mostLeft } : { type: "close" }, key);
  } catch (error) {
    // Someone else may have closed it meanwhile.
    if (!isDone()) throw error;
  }
}

const input = z.strictObject({
  assignRemaining: z
    .boolean()
    .optional()
    .describe(
      "Closes whoever is left. True first places those who never answered, or with placeEveryone all who can be placed",
    ),
  previewId: previewIdSchema.describe(
    "From a preview of placing the rest. It places just so and closes, or does neither",
  ),
});

export const closeCampaign = task({
  name: "close-campaign",
  role: "coordinator",
  input,
  async run(client: Client, campaign, { assignRemaining, previewId }): Promise<void> {
    if (previewId === undefined || assignRemaining === false)
      return close(client, campaign, closingOf(campaign, assignRemaining));
    await placeAsPreviewed(client, campaign, { previewId }, [{ type: "close" }]);
  },
});
