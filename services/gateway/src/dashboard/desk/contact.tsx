/** A patient's link, and their entry in the directory. */
import { isDeepStrictEqual } from "node:util";
import { changeContact, revokeLink } from "@empanel/campaigns";
import { recordUndelivered } from "@empanel/campaigns/messages";
import { lastSentBy, premise, REFUSABLE_CHANNELS, type ReadonlyCampaign } from "@empanel/domain";
import { type Contact, emptyContact } from "@empanel/intake";
import type { VNode } from "preact";
import { z } from "zod";
import { type Fields, jsonField } from "../../http/fields.ts";
import { check } from "../../http/problems.ts";
import { PreviewLinks } from "../messages/previews.tsx";
import { ActionButton, Check, Field, Form, LongField } from "../parts/forms.tsx";
import { pathOf } from "../parts/layout.tsx";
import { backToPatient, type Dashboard } from "../routing.tsx";
import type { Person } from "./patient-table.tsx";

export const CHANNELS = { email: "No emails", text: "No texts", call: "No calls", letter: "No letters" };
const LINE_LENGTH = 200;

export function CameBack({
  campaign,
  person: { patient },
}: {
  campaign: ReadonlyCampaign;
  person: Person;
}): VNode | null {
  const channels = (["email", "letter"] as const).filter((channel) => lastSentBy(patient, channel));
  if (channels.length === 0) return null;
  return (
    <div class="row">
      {channels.map((channel) => (
        <ActionButton
          key={channel}
          action={pathOf(campaign, "/undelivered")}
          values={{ patientId: patient.id, channel }}
          shows={[premise(campaign, "messages", patient.id)]}
          confirm={`Did their last ${channel} come back? The next way to reach them is then tried.`}
        >
          {`Their last ${channel} came back`}
        </ActionButton>
      ))}
    </div>
  );
}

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
            shows={[premise(campaign, "link", patientId)]}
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

type Editable = Pick<Contact, "email" | "mobile" | "phones" | "address" | "optOut">;

function fieldsOf({ email, mobile, phones, address, optOut }: Editable): Fields {
  return {
    email,
    mobile,
    phones: phones.filter((phone) => phone !== mobile).join(", "),
    address: address.join("\n"),
    ...Object.fromEntries(optOut.map((channel) => [`no.${channel}`, "true"])),
  };
}

export function ContactForm({
  campaign,
  person: { patient, contact },
}: {
  campaign: ReadonlyCampaign;
  person: Person;
}): VNode {
  const { email, mobile, phones, address, optOut } = contact ?? emptyContact();
  const shown = { email, mobile, phones, address, optOut };
  const values = fieldsOf(shown);
  return (
    <details class="card">
      <summary>Correct their contact details</summary>
      <Form
        action={pathOf(campaign, "/contact")}
        values={{ patientId: patient.id, shown: JSON.stringify(shown) }}
        class="stack"
      >
        <Field name="email" label="Email address" maxLength={LINE_LENGTH} values={values} />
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

const lines = z.array(z.string());
const shownSchema = z.object({
  email: z.string().optional(),
  mobile: z.string().optional(),
  phones: lines,
  address: lines,
  optOut: z.array(z.enum(REFUSABLE_CHANNELS)),
});

function entered(fields: Fields): Record<keyof Editable, string | string[] | null> {
  return {
    email: fields.email?.trim() || null,
    mobile: fields.mobile?.trim() || null,
    phones: itemsOf(fields.phones, /[,;]/),
    address: itemsOf(fields.address, /\r?\n/),
    optOut: Object.keys(CHANNELS).filter((channel) => fields[`no.${channel}`]),
  };
}

export function addContact({ campaign: { task } }: Dashboard): void {
  task("/revoke-link", revokeLink, { next: backToPatient("revoked") });
  task("/undelivered", recordUndelivered, { next: backToPatient("undelivered") });
  task("/contact", changeContact, {
    read(schema, fields) {
      const shown = jsonField(shownSchema, fields, "shown") ?? emptyContact();
      const before = entered(fieldsOf(shown));
      const changed = Object.entries(entered(fields)).filter(
        ([field, value]) => !isDeepStrictEqual(value, before[field as keyof Editable]),
      );
      return { ...check(schema, { patientId: fields.patientId, ...Object.fromEntries(changed) }), shown };
    },
    next: backToPatient("saved"),
  });
}
