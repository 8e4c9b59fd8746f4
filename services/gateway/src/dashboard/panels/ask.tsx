/** The preview of an occasion, and its confirmation. */

import {
  type Asked,
  askPanel,
  contactsOf,
  currentShortfalls,
  findPatient,
  findProvider,
  HARDSHIPS,
  LOOKS,
  previewAsk,
  RefusedError,
} from "@empanel/campaigns";
import { EXAMPLE_CODE } from "@empanel/campaigns/messages";
import {
  counted,
  formats,
  isoTime,
  keepsCover,
  leaveOf,
  premise,
  type ReadonlyCampaign,
  type ReadonlyPatient,
} from "@empanel/domain";
import { messageFor, readerOf } from "@empanel/outreach";
import type { VNode } from "preact";
import { InvalidError } from "../../http/problems.ts";
import { Destinations } from "../ending.tsx";
import { hardshipCard } from "../hardships.tsx";
import { PreviewLinks } from "../messages/previews.tsx";
import { Form } from "../parts/forms.tsx";
import { CampaignLayout, Facts, pathOf } from "../parts/layout.tsx";
import { issuesInWords, plainWords } from "../parts/plain-words.ts";
import { type CampaignVisit, type Dashboard, withDone } from "../routing.tsx";
import { Shortfalls } from "../shortfalls.tsx";
import { askFields, askForm, readAsk } from "./ask-form.tsx";
import { consequencesOf } from "./consequences.ts";
import { nameOfProvider, occasionTitle } from "./words.ts";

const { whole } = formats;

/** The invitation of one who is asked, in English. */
async function wordsCard(visit: CampaignVisit, opened: ReadonlyCampaign, patientIds: string[]): Promise<VNode> {
  const { gateway, campaign, query, reply } = visit;
  const isTypical = (one: ReadonlyPatient): boolean => !one.isChild && !leaveOf(campaign, one);
  const patientId = patientIds.find((id) => isTypical(findPatient(campaign, id))) ?? patientIds[0];
  const patient = findPatient(opened, patientId);
  reply.request.seen = [...(reply.request.seen ?? []), patientId];
  const contacts = await contactsOf(gateway, campaign);
  const reader = readerOf(gateway.catalogs, { campaign: opened, patient, contacts }, { asked: "en" });
  const link = `${gateway.publicUrl()}/p/${EXAMPLE_CODE}`;
  const { subject, text } = messageFor(reader, [patient], "invitations", { link, at: isoTime(gateway.now()) });
  return (
    <section class="card stack">
      <h2>What patients will read</h2>
      <blockquote class="notice lines example">
        <strong class="under">{subject}</strong>
        {text.trim()}
      </blockquote>
      <div class="row">
        <PreviewLinks campaign={campaign} query={{ ...askFields(query), patientId }} />
      </div>
    </section>
  );
}

function headline({ asked, terms }: Asked, size: number): string {
  if (terms?.count !== undefined)
    return `${whole(asked)} of ${counted(size, "patient")} would be offered a move, until ${whole(terms.count)} ${terms.count === 1 ? "has" : "have"} moved`;
  return `${counted(asked, "patient")} would be asked to choose ${terms?.occasion === "leave" ? "their cover" : "another provider"}`;
}

async function previewPage(visit: CampaignVisit): Promise<VNode> {
  const { gateway, campaign, query } = visit;
  const ask = readAsk(askFields(query));
  const { preview, opened } = await previewAsk(gateway, campaign, ask);
  const { asked, previewId, terms = ask, patientIds = [], destinations = [], unplaced = 0, hardships = [] } = preview;
  const provider = findProvider(campaign, ask.providerId);
  const isRelief = ask.occasion === "relief";
  const shortfalls = isRelief ? [] : await currentShortfalls(gateway, opened);
  const fields = askFields(query);
  const covered = patientIds
    .map((id) => findPatient(campaign, id))
    .filter((one) => leaveOf(campaign, one) && !keepsCover(one)).length;
  return (
    <CampaignLayout {...visit} tab="">
      <section class="card stack">
        <div>
          <p class="hint">{`${occasionTitle(ask.occasion, nameOfProvider(provider))}: a preview. Nothing has changed yet.`}</p>
          <h2 class="headline">{headline(preview, provider.holders.size)}</h2>
        </div>
        {unplaced === 0 ? (
          asked > 0 && (
            <p class="notice good">{`There is room for ${isRelief ? "all who should move" : "all of them"}.`}</p>
          )
        ) : (
          <p class="notice bad">
            {isRelief
              ? `There is no place today for ${whole(unplaced)} of those who should move, so it would end short.`
              : `There would be no place today for ${counted(unplaced, "more patient")}, of these or of those who wait already.`}
          </p>
        )}
        <Shortfalls campaign={campaign} shortfalls={shortfalls} from="/ask-preview" keep={fields} />
        {hardships.length > 0 && (
          <p class="notice warning">{`If none of them chose: ${hardships.map(({ kind, patients }) => `${whole(patients.length)} would be ${HARDSHIPS[kind]}`).join(", and ")}.`}</p>
        )}
        {covered > 0 && (
          <p class="notice">{`${whole(covered)} of them ${covered === 1 ? "is" : "are"} only covered here during another provider's leave. They choose other cover, and count with that leave.`}</p>
        )}
        <Facts facts={consequencesOf(gateway, campaign, provider, terms)} />
        <Form
          action={pathOf(campaign, "/ask")}
          values={{ ...fields, previewId }}
          shows={[premise(campaign, "provider", provider.id), premise(campaign, "clinic")]}
          class="row"
        >
          <button type="submit" class="primary">
            {asked > 0 ? `Ask ${counted(asked, "patient")}` : `Start the ${ask.occasion}`}
          </button>
          <button type="submit" name="hold" value="true">
            Keep it as a draft
          </button>
          <a class="button" href={pathOf(campaign, "/ask", fields)}>
            Change it
          </a>
        </Form>
      </section>
      <div class="halves">
        <Destinations
          campaign={campaign}
          destinations={destinations}
          lead="If they were placed today. Those who choose may go elsewhere."
        />
        {asked > 0 && (await wordsCard(visit, opened, patientIds))}
      </div>
      {await Promise.all(hardships.map((hardship) => hardshipCard(visit, hardship, "/ask-preview", fields)))}
    </CampaignLayout>
  );
}

const FIELD_WORDS = {
  until: "Day of return",
  deadline: "Last day to answer",
  count: "How many should move",
};

/** What is wrong with the form is said above its fields, which keep what was typed. */
async function previewOrForm(visit: CampaignVisit): Promise<VNode> {
  try {
    return await previewPage(visit);
  } catch (error) {
    if (!(error instanceof RefusedError || error instanceof InvalidError)) throw error;
    const labels = { ...FIELD_WORDS, date: visit.query.occasion === "leave" ? "First day away" : "Last day" };
    const said = error instanceof InvalidError ? issuesInWords(error.issues) : plainWords(error.message);
    const form = askForm(
      visit,
      said.replace(/^(date|until|deadline|count):/, (_, field: keyof typeof labels) => `${labels[field]}:`),
    );
    visit.reply.code(400);
    return form;
  }
}

export function addAsking({ campaign: { page, task } }: Dashboard): void {
  page("/ask", LOOKS.setup, (visit) => askForm(visit));
  page("/ask-preview", { role: askPanel.role, name: `preview-${askPanel.name}` }, previewOrForm);
  task("/ask", askPanel, {
    read: (_, fields) => readAsk({ previewId: "", ...fields }),
    next: ({ campaign }, { hold }, { cohort, asked }) =>
      withDone(pathOf(campaign, "/cohort", { cohort }), hold ? "held" : "asked", asked),
  });
}
