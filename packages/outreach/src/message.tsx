/** One message in all its forms. Its subject and its short text name no provider, and say nothing about health. */
import { createHash } from "node:crypto";
import { isLive, type MessageKind, NOBODY, type Party } from "@empanel/domain";
import { render } from "preact-render-to-string";
import { providerNameOf } from "./cards.ts";
import { booking, clinicMessage, firstNameOf, greeting, help, namesOf, type Reader, reason, terms } from "./notice.ts";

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
    const isOwn = theirs.length === 1 && theirs[0] === patient && !patient.isChild;
    const who = isOwn
      ? words.say("resultsBody", { provider, name: firstNameOf(reader, patient) })
      : `${words.say("providerOf", { names: namesOf(reader, theirs) })} ${provider}.`;
    return `${who} ${booking(reader, match).text}`;
  });
}

/** What a mail and a letter say between the greeting and the link. */
export function opening(reader: Reader, party: Party, kind: MessageKind): string[] {
  const { campaign, patient, words } = reader;
  const canSwitch = campaign.allowSwitching && isLive(campaign);
  if (kind === "results") return [...results(reader, party), words.say(canSwitch ? "toSwitch" : "toChange")];
  const children = party.filter((member) => member !== patient);
  const ask = [
    words.say(`${kind}Body`, { name: firstNameOf(reader, patient) }),
    children.length > 0 && words.say("forChildren", { names: namesOf(reader, children) }),
  ];
  const { until, ifSilent } = terms(reader, party);
  const paragraphs = [[reason(reader)], [kind === "invitations" && clinicMessage(reader)], ask, [until, ifSilent]];
  return paragraphs.map((sentences) => sentences.filter(Boolean).join(" ")).filter(Boolean);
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
  { link, request = 0 }: { link: string; request?: number },
): Message {
  const { campaign, patient, words } = reader;
  const name = firstNameOf(reader, patient);
  const subject = words.say(`${kind}Subject`, { name }).replace(/\s+/g, " ");
  const before = [greeting(reader), ...opening(reader, party, kind)];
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
  const claims = [campaign.id, campaign.createdAt, patient.position, kind, request];
  return {
    id: createHash("sha256").update(JSON.stringify(claims)).digest("hex").slice(0, 32),
    kind,
    language: words.language,
    link,
    stopLink,
    subject,
    text: [...before, `${button}:\n${link}`, ...closing, `${stop}:\n${stopLink}\n`].join("\n\n"),
    html: `<!doctype html>${html}`,
    short: `${words.say(`${kind}Text`, { name })} ${link} ${words.say("textStop")}`,
  };
}
