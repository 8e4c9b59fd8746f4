/** One patient's page and letter as they will be, also of a draft. */

import { contactsOf, LOOKS } from "@empanel/campaigns";
import { lettersDocument, previewed } from "@empanel/campaigns/messages";
import { isoTime, mayChoose, NOBODY, type ReadonlyCampaign } from "@empanel/domain";
import { familyOf } from "@empanel/outreach";
import type { VNode } from "preact";
import { sendLetters } from "../../http/downloads.ts";
import type { Fields } from "../../http/fields.ts";
import { previewPage } from "../../patient/preview.ts";
import { pathOf } from "../parts/layout.tsx";
import type { Dashboard } from "../routing.tsx";
import { IfMayOpen } from "../session.tsx";

export function PreviewLinks({ campaign, query = {} }: { campaign: ReadonlyCampaign; query?: Fields }): VNode {
  const whose = query.patientId === undefined ? "a patient's" : "their";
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

export function addPreviews({ campaign: { page } }: Dashboard): void {
  page("/preview-page", LOOKS.patient, ({ gateway, campaign, query, reply }) => {
    const subject = previewed(campaign, query.patientId, query.cohort);
    reply.request.seen = [subject.patient.id];
    return previewPage(gateway, subject, query, { patientId: subject.patient.id });
  });
  page("/preview-letter", LOOKS.patient, async ({ gateway, campaign: given, query, reply }) => {
    const { campaign, patient } = previewed(given, query.patientId, query.cohort);
    const choosers = familyOf(campaign, patient, await contactsOf(gateway, campaign)).filter((member) =>
      mayChoose(campaign, member, isoTime(gateway.now())),
    );
    const kind = choosers.length === 0 && patient.match !== NOBODY ? "results" : "invitations";
    const letter = { addressee: patient, party: choosers.length > 0 ? choosers : [patient] };
    reply.request.seen = letter.party.map(({ id }) => id);
    return sendLetters(reply, await lettersDocument(gateway, campaign, [letter], kind, query.lang));
  });
}
