/** Why a patient of an ongoing campaign was asked, what comes next for them, and the forms by which they stay. */

import { mayStay } from "@empanel/campaigns";
import {
  cohortOf,
  dayAt,
  FIRST_COHORT,
  hasSaidNo,
  isLive,
  isoTime,
  leaveOf,
  mayMove,
  NOBODY,
  type Party,
  placingTimeMs,
  type ReadonlyCampaign,
  type ReadonlyOccasion,
  type ReadonlyPatient,
  reasonOf,
  seeksProvider,
} from "@empanel/domain";
import type { VNode } from "preact";
import { dayInWords, nameOfProvider, placingInWords, titleOf } from "../panels/words.ts";
import { ActionButton } from "../parts/forms.tsx";
import { pathOf, Time } from "../parts/layout.tsx";
import { Link } from "../session.tsx";
import { aboutParty } from "./party.ts";

interface PatientProps {
  campaign: ReadonlyCampaign;
  patient: ReadonlyPatient;
  nowMs: number;
}

const isSeeking = (campaign: ReadonlyCampaign, patient: ReadonlyPatient): boolean =>
  Boolean(campaign.ongoing) && seeksProvider(patient);

/** A few words for a list. One who is settled has none. */
export function askingInBrief(campaign: ReadonlyCampaign, patient: ReadonlyPatient): string | undefined {
  const { occasion } = cohortOf(campaign, patient);
  const own = occasion && nameOfProvider(campaign.providers[occasion.provider]);
  if (leaveOf(campaign, patient)) {
    if (seeksProvider(patient)) return `Needs cover for ${own}`;
    return patient.asking?.isStaying ? `Stays when ${own} is back` : `Has cover, and goes back to ${own}`;
  }
  if (mayMove(campaign, patient)) return hasSaidNo(campaign, patient) ? "Offered a move, and stays" : "Offered a move";
  if (!isSeeking(campaign, patient)) return undefined;
  if (occasion?.kind === "departure" && occasion.ending !== "called-off")
    return `${own} ${campaign.providers[occasion.provider].standing === "gone" ? "has left" : "is leaving"}`;
  return reasonOf(campaign, patient) === "new-patient" ? "New patient" : "Needs another provider";
}

function leaveInWords({ campaign, patient, nowMs }: PatientProps, { provider, date, until }: ReadonlyOccasion): string {
  const [own, cover] = [provider, patient.match].map(
    (at) => campaign.providers[at] && nameOfProvider(campaign.providers[at]),
  );
  const from = date && date > dayAt(campaign, nowMs) ? ` from ${dayInWords(campaign, date)}` : "";
  const away = `${own} is on leave${from}${until ? ` until ${dayInWords(campaign, until)}` : ", with no return set"}.`;
  if (!cover) return `${away} They need a provider meanwhile, and then go back.`;
  return patient.asking?.isStaying
    ? `${away} They have asked to stay with ${cover} afterward.`
    : `${away} ${cover} covers, and then they go back to ${own}.`;
}

function askingInFull(props: PatientProps): string | undefined {
  const { campaign, patient, nowMs } = props;
  const { occasion } = cohortOf(campaign, patient);
  if (!occasion || patient.status === "withdrawn") return undefined;
  if (leaveOf(campaign, patient)) return leaveInWords(props, occasion);
  const { kind, date, ending, provider } = occasion;
  const own = nameOfProvider(campaign.providers[provider]);
  if (mayMove(campaign, patient, isoTime(nowMs)))
    return hasSaidNo(campaign, patient)
      ? `They were offered a move, and have said that they stay with ${own}.`
      : `They are offered a move, to ease the panel of ${own}. They need not take it.`;
  if (kind !== "departure" || ending) return undefined;
  return date && date >= dayAt(campaign, nowMs)
    ? `${own} is leaving, and sees them until ${dayInWords(campaign, date)}.`
    : `${own} is leaving.`;
}

export function AskingNotice(props: PatientProps): VNode | null {
  const words = askingInFull(props);
  return words ? <p class="notice">{words}</p> : null;
}

/** For the facts at the top of their page. */
export function askingFacts({ campaign, patient, nowMs }: PatientProps): Record<string, VNode | string | undefined> {
  const { cohort, asking } = patient;
  const reason = reasonOf(campaign, patient);
  const why = reason === "no-provider" ? "Needed another provider" : reason && "New patient";
  const dueMs = placingTimeMs(campaign, patient);
  const isAhead = isLive(campaign) && dueMs > nowMs && dueMs < Infinity;
  const placing = isAhead ? <Time at={isoTime(dueMs)} /> : placingInWords(campaign, dueMs, nowMs);
  return {
    "Asked to choose": asking && <Time at={isoTime(asking.atMs)} />,
    Why:
      cohort === FIRST_COHORT ? (
        why
      ) : (
        <Link href={pathOf(campaign, "/cohort", { cohort })}>{titleOf(campaign, cohort)}</Link>
      ),
    "Placed, unless they choose": isSeeking(campaign, patient) ? placing : undefined,
  };
}

/** To a relief they stay with their own provider, and after a leave with their cover. */
export function StayForms({
  campaign,
  party,
  names,
}: {
  campaign: ReadonlyCampaign;
  party: Party;
  names: string;
}): VNode {
  const providers = new Set(party.map(({ match }) => campaign.providers[match]));
  const [provider] = providers;
  const whom = providers.size === 1 && provider ? nameOfProvider(provider) : "their providers";
  const who = party.length > 1 ? names : "They";
  const leaves = party.map((patient) => (patient.match === NOBODY ? undefined : leaveOf(campaign, patient)));
  const [leave] = leaves;
  const own =
    leave && new Set(leaves).size === 1 ? nameOfProvider(campaign.providers[leave.provider]) : "their own providers";
  const isCovered = leaves.every(Boolean);
  const staying = party.filter(({ asking }) => asking?.isStaying).length;
  const afterLeave = (stay: boolean, words: string): VNode => (
    <ActionButton action={pathOf(campaign, "/stay")} {...aboutParty(campaign, party, { stay: `${stay}` })}>
      {`${who} ${words}`}
    </ActionButton>
  );
  return (
    <>
      {mayStay(campaign, party) && (
        <ActionButton action={pathOf(campaign, "/response")} {...aboutParty(campaign, party)}>
          {`${who} stay with ${whom}`}
        </ActionButton>
      )}
      {isCovered && staying < party.length && afterLeave(true, `stay with ${whom} after the leave`)}
      {isCovered && staying > 0 && afterLeave(false, `go back to ${own} after the leave`)}
    </>
  );
}
