/** The clinic's details, its languages, and the words of each message beside an example. */

import { givenClinicSchema, LOOKS, setClinic } from "@empanel/campaigns";
import { exampleMessage, sendTest } from "@empanel/campaigns/messages";
import {
  type ClinicDetails,
  LIMITS,
  MESSAGE_KINDS,
  type MessageKind,
  premise,
  type ReadonlyCampaign,
} from "@empanel/domain";
import { languageName } from "@empanel/intake";
import {
  FALLBACK_LANGUAGE,
  faultOfText,
  languagesOn,
  MESSAGE_PARTS,
  TOPICS,
  type Topic,
  textNameOf,
} from "@empanel/words";
import type { VNode } from "preact";
import type { Gateway } from "../../gateway.ts";
import { type Fields, fromForm } from "../../http/fields.ts";
import { check, HttpError } from "../../http/problems.ts";
import { Check, Choice, Field, Form, LongField } from "../parts/forms.tsx";
import { CampaignLayout, pathOf } from "../parts/layout.tsx";
import { type CampaignVisit, type Dashboard, withDone } from "../routing.tsx";
import { ClinicFields, clinicFields, clinicFrom } from "../setup/clinic.tsx";
import { KIND_WORDS } from "./page.tsx";
import { PreviewLinks } from "./previews.tsx";

const PARTS = { Subject: "Subject", Body: "In the email and the letter", Text: "In a text message" };
const NAMES = TOPICS.flatMap((topic) =>
  MESSAGE_KINDS.flatMap((kind) => MESSAGE_PARTS.map((part) => textNameOf(topic, kind, part))),
);

const TOPIC_WORDS: Record<Topic, { title: string; hint: string }> = {
  welcome: { title: "New patient", hint: "Every new patient reads these words." },
  departure: { title: "Departure", hint: "These words serve every departure, so name no provider and no date." },
  cover: { title: "Leave", hint: "These words serve every leave, so name no provider and no date." },
  offer: { title: "Relief", hint: "These words serve every offer to move. Nobody has to take it up." },
  other: {
    title: "Other changes",
    hint: "For a lost provider, a return from leave, a departure that is called off, and a family on several occasions.",
  },
};

function topicIn({ ongoing }: ReadonlyCampaign, fields: Fields): Topic {
  return ongoing ? (TOPICS.find((topic) => topic === fields.topic) ?? "welcome") : "departure";
}

function languageIn({ gateway, campaign }: CampaignVisit, { language = "" }: Fields): string {
  return languagesOn(gateway.catalogs, campaign.clinic).includes(language) ? language : FALLBACK_LANGUAGE;
}

function Details({ gateway, campaign }: CampaignVisit): VNode {
  const { clinic } = campaign;
  const optional = [...gateway.catalogs].filter(([, { machineTranslated }]) => machineTranslated);
  const on = Object.fromEntries((clinic.languages ?? []).map((code) => [`language.${code}`, "true"]));
  return (
    <Form action={pathOf(campaign, "/clinic")} shows={[premise(campaign, "clinic")]} class="card stack">
      <h2>The clinic</h2>
      <ClinicFields values={clinicFields(clinic)} isOngoing={Boolean(campaign.ongoing)} />
      <fieldset class="stack tight">
        <legend>More languages</legend>
        <p class="hint">
          A computer translated these. Have someone who speaks the language read it before you turn it on.
        </p>
        <div class="row">
          {optional.map(([code]) => (
            <Check key={code} name={`language.${code}`} label={languageName(code)} values={on} />
          ))}
        </div>
      </fieldset>
      <div>
        <button type="submit">Save the clinic's details</button>
      </div>
    </Form>
  );
}

function Words({
  visit,
  kind,
  topic,
  language,
  values,
}: {
  topic: Topic;
  visit: CampaignVisit;
  kind: MessageKind;
  language: string;
  values: Fields;
}): VNode {
  const { subject, text } = exampleMessage(visit.gateway, visit.campaign, kind, language, topic);
  const line = { values, maxLength: LIMITS.messageLength };
  return (
    <details open={kind === "invitations"}>
      <summary>{KIND_WORDS[kind].title}</summary>
      <div class="halves">
        <div class="stack">
          <Field
            name={textNameOf(topic, kind, "Subject")}
            label={PARTS.Subject}
            hint="Say nothing about health here."
            {...line}
          />
          <LongField name={textNameOf(topic, kind, "Body")} label={PARTS.Body} {...line} />
          <Field
            name={textNameOf(topic, kind, "Text")}
            label={PARTS.Text}
            hint="Say nothing about health here."
            {...line}
          />
        </div>
        <div class="notice lines example" lang={language} dir="auto">
          <strong>{`${subject}\n\n`}</strong>
          {text}
        </div>
      </div>
    </details>
  );
}

function WordingPage(visit: CampaignVisit): VNode {
  const { gateway, campaign, query } = visit;
  const language = languageIn(visit, query);
  const topic = topicIn(campaign, query);
  const ofTopic = campaign.ongoing && { topic };
  const messageName = campaign.ongoing ? topic === "welcome" && "welcomeMessage" : "message";
  const values = { ...gateway.catalogs.get(language)?.texts, ...campaign.clinic.wording?.[language] };
  const hasExample = campaign.patients.length > 0 && campaign.providers.length > 0;
  return (
    <CampaignLayout {...visit} tab="/messages">
      <Details {...visit} />
      <Form
        action={pathOf(campaign, "/wording")}
        values={{ language, ...ofTopic }}
        shows={[premise(campaign, "clinic")]}
        class="card stack"
      >
        <h2>The wording</h2>
        <nav class="row filters" aria-label="Language">
          {languagesOn(gateway.catalogs, campaign.clinic).map((code) => (
            <a
              key={code}
              href={pathOf(campaign, "/wording", { language: code, ...ofTopic })}
              aria-current={code === language || undefined}
            >
              {languageName(code)}
            </a>
          ))}
        </nav>
        {campaign.ongoing && (
          <>
            <nav class="row filters" aria-label="Occasion">
              {TOPICS.map((one) => (
                <a
                  key={one}
                  href={pathOf(campaign, "/wording", { language, topic: one })}
                  aria-current={one === topic || undefined}
                >
                  {TOPIC_WORDS[one].title}
                </a>
              ))}
            </nav>
            <p class="hint">{TOPIC_WORDS[topic].hint}</p>
          </>
        )}
        <p class="hint">
          {"Empanel fills in {name}, {clinic} and {phone}. Empty a field to get the usual words back."}
        </p>
        {language !== FALLBACK_LANGUAGE && messageName && (
          <LongField
            name={messageName}
            label={`Your message in ${languageName(language)}`}
            values={values}
            maxLength={LIMITS.messageLength}
          />
        )}
        {hasExample &&
          MESSAGE_KINDS.map((kind) => (
            <Words key={kind} visit={visit} kind={kind} topic={topic} language={language} values={values} />
          ))}
        <div class="row">
          <button type="submit">Save the wording</button>
          <PreviewLinks campaign={campaign} query={{ lang: language }} />
        </div>
        {gateway.settings.sending.mail && (
          <div class="row bottom">
            <Field name="to" label="Your email address" type="email" />
            <Choice name="kind" label="Message" options={MESSAGE_KINDS.map((kind) => [kind, KIND_WORDS[kind].title])} />
            <button type="submit" formaction={pathOf(campaign, "/test-message")}>
              Save, and send the test
            </button>
          </div>
        )}
      </Form>
    </CampaignLayout>
  );
}

/** Only what differs from the catalog is kept, so that a mended catalog reaches the rest. */
function withWording(
  { catalogs }: Gateway,
  { clinic }: ReadonlyCampaign,
  language: string,
  fields: Fields,
): ClinicDetails {
  const texts = { ...clinic.wording?.[language] };
  for (const name of ["message", "welcomeMessage", ...NAMES].filter((name) => name in fields)) {
    const text = fields[name]?.replaceAll("\r\n", "\n").trim() ?? "";
    const fault = faultOfText(name, text);
    if (fault) throw new HttpError(400, `“${text}” ${fault}.`);
    if (text && text !== catalogs.get(language)?.texts[name]) texts[name] = text;
    else delete texts[name];
  }
  return check(givenClinicSchema, { ...clinic, wording: { ...clinic.wording, [language]: texts } });
}

export function addWording({ campaign: { page, task } }: Dashboard): void {
  function back({ campaign, reply }: CampaignVisit, done: "saved" | "tested"): string {
    const { language, topic } = Object(reply.request.body);
    return withDone(pathOf(campaign, "/wording", { language, topic }), done);
  }
  page("/wording", LOOKS.setup, (visit) => <WordingPage {...visit} />);
  task("/clinic", setClinic, {
    read(_, fields, { campaign }) {
      const languages = Object.keys(fields).flatMap((name) => /^language\.(.+)/.exec(name)?.[1] ?? []);
      return { clinic: clinicFrom(fields, { ...campaign.clinic, languages }) };
    },
    next: (visit) => back(visit, "saved"),
  });
  task("/wording", setClinic, {
    read: (_, fields, visit) => ({
      clinic: withWording(visit.gateway, visit.campaign, languageIn(visit, fields), fields),
    }),
    next: (visit) => back(visit, "saved"),
  });
  task("/test-message", sendTest, {
    async read(schema, fields, visit) {
      const { gateway, campaign } = visit;
      const test = fromForm(schema, fields);
      await setClinic.run(gateway, campaign, {
        clinic: withWording(gateway, campaign, languageIn(visit, fields), fields),
      });
      return test;
    },
    next: (visit) => back(visit, "tested"),
  });
}
