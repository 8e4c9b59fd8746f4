/** A patient's link, and their entry in the directory. */
import { changeContact, contactsOf, findPatient, revokeLink } from "@empanel/campaigns";
import type { ReadonlyCampaign } from "@empanel/domain";
import type { VNode } from "preact";
import { check, HttpError } from "../../http/problems.ts";
import { PreviewLinks } from "../messages/previews.tsx";
import { ActionButton, Check, Field, Form, LongField } from "../parts/forms.tsx";
import { pathOf } from "../parts/layout.tsx";
import { backToPatient, type Dashboard } from "../routing.tsx";
import type { Person } from "./patient-table.tsx";

const CHANNELS = { email: "No emails", text: "No texts", call: "No calls", letter: "No letters" };
const LINE_LENGTH = 200;

export function LinkCard({
  campaign,
  patientId,
  link,
}: {
  campaign: ReadonlyCampaign;
  patientId: string;
  link: string;
}): VNode {
  return (
    <details class="card">
      <summary>Their link, page and letter</summary>
      <div class="stack">
        <label>
          Personal link
          <input type="text" readonly value={link} />
        </label>
        <div class="row">
          <PreviewLinks campaign={campaign} query={{ patientId }} />
          <ActionButton
            action={pathOf(campaign, "/revoke-link")}
            values={{ patientId }}
            class="quiet"
            confirm="End the link that this patient has, and make a new one?"
          >
            Replace the link
          </ActionButton>
        </div>
      </div>
    </details>
  );
}

export function ContactForm({
  campaign,
  person: { patient, contact },
}: {
  campaign: ReadonlyCampaign;
  person: Person;
}): VNode {
  const values = {
    email: contact?.email,
    mobile: contact?.mobile,
    phones: contact?.phones.filter((phone) => phone !== contact.mobile).join(", "),
    address: contact?.address.join("\n"),
    ...Object.fromEntries((contact?.optOut ?? []).map((channel) => [`no.${channel}`, "true"])),
  };
  return (
    <details class="card">
      <summary>Correct their contact details</summary>
      <Form action={pathOf(campaign, "/contact")} values={{ patientId: patient.id }} class="stack">
        <Field name="email" label="Email address" type="email" maxLength={LINE_LENGTH} values={values} />
        <Field name="mobile" label="Mobile number" hint="Texts go there." maxLength={LINE_LENGTH} values={values} />
        <Field name="phones" label="Other phone numbers" hint="With commas between." values={values} />
        <LongField name="address" label="Postal address" maxLength={4 * LINE_LENGTH} values={values} />
        <div class="row">
          {Object.entries(CHANNELS).map(([channel, label]) => (
            <Check key={channel} name={`no.${channel}`} label={label} values={values} />
          ))}
        </div>
        <div>
          <button type="submit">Save the details</button>
        </div>
      </Form>
      <ActionButton
        action={pathOf(campaign, "/erase-contact")}
        values={{ patientId: patient.id }}
        class="quiet"
        confirm="Erase this patient's name and contact details? They keep their place, and get no more mail. That cannot be undone."
      >
        Erase their name and contact details
      </ActionButton>
    </details>
  );
}

const itemsOf = (text: string | undefined, separator: RegExp): string[] =>
  (text ?? "")
    .split(separator)
    .map((item) => item.trim())
    .filter(Boolean);

export function addContact({ campaign: { task } }: Dashboard): void {
  task("/revoke-link", revokeLink, { next: backToPatient("revoked") });
  task("/contact", changeContact, {
    async read(schema, fields, { gateway, campaign }) {
      const { id: patientId } = findPatient(campaign, fields.patientId ?? "");
      const before = (await contactsOf(gateway, campaign)).get(patientId);
      if (!before) throw new HttpError(409, "No contact details are kept for this patient.");
      const mobile = fields.mobile?.trim() || undefined;
      const contact = check(schema.shape.contact, {
        ...before,
        email: fields.email?.trim() || undefined,
        phones: [...new Set([...(mobile ? [mobile] : []), ...itemsOf(fields.phones, /[,;]/)])],
        mobile,
        address: itemsOf(fields.address, /\r?\n/),
        optOut: Object.keys(CHANNELS).filter((channel) => fields[`no.${channel}`]),
      });
      return { patientId, contact };
    },
    next: backToPatient("saved"),
  });
}
