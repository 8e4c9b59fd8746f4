/** One patient's page and letter as they will be, also of a draft. */

import { askPanel, asOpened, contactsOf, LOOKS, requireRole } from "@empanel/campaigns";
import { lettersDocument, previewed } from "@empanel/campaigns/messages";
import { isoTime, mayChoose, mayMove, NOBODY, type ReadonlyCampaign } from "@empanel/domain";
import { familyOf } from "@empanel/outreach";
import type { VNode } from "preact";
import { sendLetters } from "../../http/downloads.ts";
import type { Fields } from "../../http/fields.ts";
import { queryString } from "../../http/fields.ts";
import { previewPage } from "../../patient/preview.ts";
import { askFields, readAsk } from "../panels/ask-form.tsx";
import { pathOf } from "../parts/layout.tsx";
import type { CampaignVisit, Dashboard } from "../routing.tsx";
import { IfMayOpen } from "../session.tsx";

export function PreviewLinks({ campaign, query = {} }: { campaign: ReadonlyCampaign; query?: Fields }): VNode {
  const whose = query.patientId === undefined || query.occasion ? "a patient's" : "their";
  return (
    <IfMayOpen href={pathOf(campaign, "/preview-page")}>
      <a class="button" href={pathOf(campaign, "/preview-page", query)} target="_blank" rel="noopener">
        {`See ${whose} page`}
      </a>
      <a class="button" href={pathOf(campaign, "/preview-letter", query)} target="_blank" rel="noopener">
        {`See ${whose} letter`}
      </a>
    </IfMayOpen>
  );
}

/** With the fields of an occasion, the campaign is as it would be once that has opened. */
function subjectOf({ gateway, campaign, query }: CampaignVisit): ReturnType<typeof previewed> {
  if (query.occasion === undefined) return previewed(campaign, query.patientId, query.cohort, gateway.now());
  requireRole(gateway.role ?? "viewer", askPanel.role);
  return previewed(asOpened(campaign, readAsk(askFields(query)), gateway.now()), query.patientId);
}

export function addPreviews({ campaign: { page } }: Dashboard): void {
  page("/preview-page", LOOKS.patient, (visit) => {
    const { gateway, query, reply } = visit;
    const subject = subjectOf(visit);
    reply.request.seen = [subject.patient.id];
    const ofOccasion = Object.fromEntries(new URLSearchParams(queryString(askFields(query))));
    return previewPage(gateway, subject, query, {
      ...ofOccasion,
      ...(query.cohort && { cohort: query.cohort }),
      patientId: subject.patient.id,
    });
  });
  page("/preview-letter", LOOKS.patient, async (visit) => {
    const { gateway, query, reply } = visit;
    const { campaign, patient } = subjectOf(visit);
    const choosers = familyOf(campaign, patient, await contactsOf(gateway, campaign)).filter(
      (member) =>
        mayChoose(campaign, member, isoTime(gateway.now())) || mayMove(campaign, member, isoTime(gateway.now())),
    );
    const kind = choosers.length === 0 && patient.match !== NOBODY ? "results" : "invitations";
    const letter = { addressee: patient, party: choosers.length > 0 ? choosers : [patient] };
    reply.request.seen = letter.party.map(({ id }) => id);
    return sendLetters(reply, await lettersDocument(gateway, campaign, [letter], kind, query.lang));
  });
}
