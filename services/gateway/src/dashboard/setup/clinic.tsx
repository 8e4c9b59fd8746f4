/** The clinic's name, number and message, which patients read. */
import { givenClinicSchema } from "@empanel/campaigns";
import { type ClinicDetails, LIMITS } from "@empanel/domain";
import type { Store } from "@empanel/transport";
import type { VNode } from "preact";
import type { Fields } from "../../http/fields.ts";
import { check } from "../../http/problems.ts";
import { Field, LongField } from "../parts/forms.tsx";

const KEY = "clinic-details";
/** What holds for the clinic's next campaign too. */
const LASTING = ["name", "phone", "address", "email", "records", "timeZone"] as const;
const TEXTS = [...LASTING, "message", "departureDate"] as const;

export function clinicFields(clinic: Pick<ClinicDetails, (typeof TEXTS)[number] | "wording">): Fields {
  const texts = Object.fromEntries(TEXTS.map((name) => [`clinic.${name}`, clinic[name]]));
  return { ...texts, "clinic.welcome": clinic.wording?.en?.welcomeMessage };
}

/** The form's fields in place of those of `before`. */
export function clinicFrom(fields: Fields, before: object = {}): ClinicDetails {
  const textOf = (name: string): string | undefined => fields[`clinic.${name}`]?.replaceAll("\r\n", "\n").trim();
  const given = Object.fromEntries(TEXTS.map((name) => [name, textOf(name) || undefined]));
  // An ongoing campaign's message is for its new patients alone, so it is one of the texts of their welcome.
  const [{ wording }, welcomeMessage] = [before as ClinicDetails, textOf("welcome")];
  const welcome = welcomeMessage !== undefined && { wording: { ...wording, en: { ...wording?.en, welcomeMessage } } };
  return check(givenClinicSchema, { ...before, ...given, ...welcome });
}

export function rememberClinic(store: Store, clinic: ClinicDetails): Promise<void> {
  return store.set(KEY, Buffer.from(JSON.stringify(clinic, [...LASTING])));
}

export async function rememberedClinic(store: Store): Promise<ClinicDetails> {
  return JSON.parse((await store.get(KEY))?.toString() ?? "{}");
}

export function ClinicFields({ values, isOngoing }: { values: Fields; isOngoing?: boolean }): VNode {
  const zone = values["clinic.timeZone"];
  const line = { values, maxLength: LIMITS.nameLength };
  const text = { values, maxLength: LIMITS.messageLength };
  return (
    <>
      <div class="columns">
        <Field name="clinic.name" label="Clinic's name" required {...line} />
        <Field name="clinic.phone" label="Number to call for help" type="tel" required {...line} />
        {!isOngoing && <Field name="clinic.departureDate" label="The doctor's last day" type="date" values={values} />}
      </div>
      <LongField
        name={isOngoing ? "clinic.welcome" : "clinic.message"}
        label="Your message"
        hint={
          isOngoing
            ? "A few warm sentences for new patients. Empanel adds the choices, and the day on which they are placed."
            : "A few warm sentences. Empanel adds who is leaving, the choices and the deadline."
        }
        {...text}
      />
      <details>
        <summary>Address, records and time zone</summary>
        <div class="columns">
          <LongField name="clinic.address" label="Return address for letters" {...text} />
          <LongField name="clinic.records" label="How patients get their records" {...text} />
          <Field name="clinic.email" label="Address for replies by email" type="email" {...line} />
          <label>
            Time zone
            <input name="clinic.timeZone" value={zone} data-local-zone={zone ? undefined : true} />
            <span class="hint">Such as America/Chicago.</span>
          </label>
        </div>
      </details>
    </>
  );
}
