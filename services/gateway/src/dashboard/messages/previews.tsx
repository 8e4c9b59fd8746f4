/** One patient's page and letter as they will be, also of a draft. */
import { NOBODY, type ReadonlyCampaign } from "@empanel/domain";
import { familyOf, mayChoose } from "@empanel/outreach";
import type { VNode } from "preact";
import type { Fields } from "../../fields.ts";
import { sendLetters } from "../../messages/letters.ts";
import { previewed, previewPage } from "../../patient/preview.ts";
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
  page("/preview-page", ({ gateway, campaign, query, reply }) => {
    const subject = previewed(campaign, query.patientId, query.cohort);
    reply.request.seen = [subject.patient.id];
    return previewPage(gateway, subject, query, { patientId: subject.patient.id });
  });
  page("/preview-letter", ({ gateway, campaign: given, query, reply }) => {
    const { campaign, patient } = previewed(given, query.patientId, query.cohort);
    const choosers = familyOf(campaign, patient).filter((member) => mayChoose(campaign, member));
    const kind = choosers.length === 0 && patient.match !== NOBODY ? "results" : "invitations";
    const letter = { addressee: patient, party: choosers.length > 0 ? choosers : [patient] };
    reply.request.seen = letter.party.map(({ id }) => id);
    return sendLetters(gateway, campaign, [letter], kind, reply, query.lang);
  });
}
