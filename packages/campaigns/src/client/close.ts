/** Closing is placing the rest, and then a close. */
import { randomUUID } from "node:crypto";
import { counted, draftedPatients, type ReadonlyCampaign, seeksProvider } from "@empanel/domain";
import { planRest, type Solver } from "../place-rest.ts";
import { someOf } from "../warnings.ts";
import { act } from "./act.ts";
import { type Client, RefusedError } from "./client.ts";
import { placeRest } from "./place.ts";

export interface Closing {
  /** "silent" are those who never answered. */
  place: "everyone" | "silent" | "nobody";
  /** How many it may leave without a provider. Default: any number. */
  mostLeft?: number;
}

/** What a request to close means in this campaign. */
export function closingOf({ settings, definition }: ReadonlyCampaign, assignRemaining?: boolean): Closing {
  const { placeEveryone = false } = settings ?? definition?.settings ?? {};
  if (!(assignRemaining ?? placeEveryone)) return { place: "nobody" };
  return { place: placeEveryone ? "everyone" : "silent", mostLeft: assignRemaining ? undefined : 0 };
}

/** Why closing would leave more than `mostLeft` without a provider, in sentences. */
async function whoWouldBeLeft(campaign: ReadonlyCampaign, mostLeft: number, solve?: Solver): Promise<string[]> {
  const seeking = campaign.patients.filter(seeksProvider).length;
  if (campaign.round === 0)
    return seeking > mostLeft
      ? [`It has not been published, so its ${counted(seeking, "patient")} would have no provider.`]
      : [];
  const left = (await planRest(campaign, { solve })).unplaced.map(({ patientId }) => patientId);
  const drafted = draftedPatients(campaign);
  if (left.length + drafted <= mostLeft) return [];
  return [
    left.length > 0 && `${counted(left.length, "patient")} cannot be placed (${someOf(left)}).`,
    drafted > 0 && `A cohort that has not been published would be discarded, with ${counted(drafted, "patient")}.`,
  ].filter((reason) => reason !== false);
}

/** Closing a closed campaign changes nothing. It is refused where the caller would take it that more were placed. */
export async function closeCampaign(
  client: Client,
  campaign: ReadonlyCampaign,
  { place, mostLeft }: Closing,
  { key = randomUUID(), solve }: { key?: string; solve?: Solver } = {},
): Promise<void> {
  const isDone = (): boolean => campaign.stage === "closed" && (place === "nobody" || mostLeft !== undefined);
  if (isDone()) return;
  try {
    if (campaign.stage !== "closed" && place !== "nobody") {
      const reasons = mostLeft === undefined ? [] : await whoWouldBeLeft(campaign, mostLeft, solve);
      if (reasons.length > 0)
        throw new RefusedError("patients-left", `The campaign was not closed. ${reasons.join(" ")}`);
      // A repeat places anew, since patients may have joined or lost a place since the first attempt.
      if (campaign.patients.some(seeksProvider))
        await placeRest(client, campaign, { onlySilent: place === "silent", solve });
    }
    await act(
      client,
      campaign.id,
      mostLeft === undefined ? { type: "close" } : { type: "close-if-placed", mostLeft },
      key,
    );
  } catch (error) {
    // Someone else may have closed it meanwhile.
    if (!isDone()) throw error;
  }
}
