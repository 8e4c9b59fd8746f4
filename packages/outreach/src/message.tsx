/** One message in all its forms. Its subject and its short text name no provider, and say nothing about health. */

import { createHash } from "node:crypto";
import { isLive, lostProvider, type MessageKind, mayChoose, NOBODY, type Party } from "@empanel/domain";
import { textNameOf } from "@empanel/words";
import { render } from "preact-render-to-string";
import { providerNameOf } from "./cards.ts";
import {
  booking,
  clinicMessage,
  firstNameOf,
  greeting,
  help,
  isReaderAlone,
  namesOf,
  type Reader,
  reason,
  sentences,
  terms,
} from "./notice.ts";
import { commonTopic, courseOf } from "./stories.ts";
import { storyLines } from "./story-lines.ts";

export interface Message {
  /** The same when a crash makes it go twice, so that its receiver can drop the second. */
  id: string;
  kind: MessageKind;
  language: string;
  link: string;
  stopLink: string;
  subject: string;
  text: string;
  html: string;
  /** For a text message. */
  short: string;
}

/** For each provider in the party: who it is, for whom, and how to book. */
function results(reader: Reader, party: Party): string[] {
  const { campaign, patient, words } = reader;
  const providers = new Set(party.map(({ match }) => match).filter((match) => match !== NOBODY));
  return [...providers].map((match) => {
    const theirs = party.filter((member) => member.match === match);
    const provider = providerNameOf(campaign, match);
    const names = namesOf(reader, theirs);
    const body = words.say("resultsBody", { provider, name: firstNameOf(reader, patient) });
    const isOwn = isReaderAlone(reader, theirs);
    const naming = `${words.say("providerOf", { names })} ${provider}.`;
    const who = isOwn ? body : words.isReworded("resultsBody") ? `${words.say("forWhom", { names })} ${body}` : naming;
    // Wording that an earlier release saved may lack the provider.
    return [who, !who.includes(provider) && naming, booking(reader, match).text].filter(Boolean).join(" ");
  });
}

/** For each provider whom some of the party take to be theirs, and no longer have. */
function losses(reader: Reader, party: Party): string[] {
  const { campaign, words } = reader;
  const providers = new Set(party.map(lostProvider).filter((lost) => lost !== NOBODY));
  return [...providers].map((lost) => {
    const theirs = party.filter((member) => lostProvider(member) === lost);
    const values = { provider: providerNameOf(campaign, lost), names: namesOf(reader, theirs) };
    return words.say(isReaderAlone(reader, theirs) ? "lost" : "lostFor", values);
  });
}

/** What those who have no provider can do about it. */
function remedy(reader: Reader, without: Party, at: string): string {
  const { campaign, words } = reader;
  const canChoose = without.some((member) => mayChoose(campaign, member, at));
  const { until, ifSilent } = terms(reader, without);
  const what = canChoose ? [words.say("chooseAgain"), until, ifSilent] : [words.say("callForAnother")];
  const isSaid = without.every((member) => lostProvider(member) !== NOBODY);
  return [!isSaid && words.say("stillWithout", { names: namesOf(reader, without) }), ...what].filter(Boolean).join(" ");
}

/** What a mail and a letter say between the greeting and the link. */
export function opening(reader: Reader, party: Party, kind: MessageKind, at: string): string[] {
  const { campaign, patient, words } = reader;
  if (campaign.ongoing) return storyLines(reader, party, kind, at);
  const canSwitch = campaign.allowSwitching && isLive(campaign);
  if (kind === "results") {
    const without = party.filter(({ match }) => match === NOBODY);
    const next = without.length > 0 ? remedy(reader, without, at) : words.say(canSwitch ? "toSwitch" : "toChange");
    return [...results(reader, party), ...losses(reader, party), next];
  }
  const children = party.filter((member) => member !== patient);
  const ask = [
    words.say(`${kind}Body`, { name: firstNameOf(reader, patient) }),
    children.length > 0 && words.say("forChildren", { names: namesOf(reader, children) }),
  ];
  const { until, ifSilent } = terms(reader, party);
  const paragraphs = [
    [reason(reader)],
    losses(reader, party),
    [kind === "invitations" && clinicMessage(reader)],
    ask,
    [until, ifSilent],
  ];
  return paragraphs.map((parts) => sentences(...parts)).filter(Boolean);
}

const STYLE = {
  body: "margin:0 auto;padding:24px;max-width:560px;font:16px/1.5 Arial,sans-serif;color:#1c2430",
  button: "display:inline-block;padding:12px 20px;border-radius:6px;background:#0b5cad;color:#fff;text-decoration:none",
  small: "font-size:14px;color:#4a5565",
  lines: "white-space:pre-line",
};

export function messageFor(
  reader: Reader,
  party: Party,
  kind: MessageKind,
  { link, at, request = 0 }: { link: string; at: string; request?: number },
): Message {
  const { campaign, patient, words } = reader;
  const name = firstNameOf(reader, patient);
  const topic = commonTopic(campaign, party);
  const subject = words.say(textNameOf(topic, kind, "Subject"), { name }).replace(/\s+/g, " ");
  const before = [greeting(reader), ...opening(reader, party, kind, at)];
  const after = [help(words, campaign.clinic.phone), words.isMachineTranslated && words.say("machineTranslated")];
  const closing = [...after, words.say("private")].filter((line) => line !== false);
  const [button, stop, stopLink] = [words.say(`${kind}Button`), words.say("stop"), `${link}?step=stop`];
  const html = render(
    <html lang={words.language} dir={words.direction}>
      <head>
        <meta charset="utf-8" />
        <title>{subject}</title>
      </head>
      <body style={STYLE.body}>
        {campaign.clinic.name && <h1 style="font-size:20px">{campaign.clinic.name}</h1>}
        {before.map((line) => (
          <p key={line} style={STYLE.lines}>
            {line}
          </p>
        ))}
        <p>
          <a href={link} style={STYLE.button}>
            {button}
          </a>
        </p>
        {closing.map((line) => (
          <p key={line}>{line}</p>
        ))}
        <p style={STYLE.small}>
          <a href={stopLink}>{stop}</a>
        </p>
      </body>
    </html>,
  );
  // A result that has changed since a first attempt is another message, which no mailbox may drop as a repeat.
  const version = kind === "results" ? party.map(({ newestEntry }) => newestEntry) : [];
  const course = campaign.ongoing ? party.map((member) => courseOf(campaign, member, kind)) : [];
  const claims = [campaign.id, campaign.createdAt, patient.position, kind, request, ...version, ...course];
  return {
    id: createHash("sha256").update(JSON.stringify(claims)).digest("hex").slice(0, 32),
    kind,
    language: words.language,
    link,
    stopLink,
    subject,
    text: [...before, `${button}:\n${link}`, ...closing, `${stop}:\n${stopLink}\n`].join("\n\n"),
    html: `<!doctype html>${html}`,
    short: `${words.say(textNameOf(topic, kind, "Text"), { name })} ${link} ${words.say("textStop")}`,
  };
}
