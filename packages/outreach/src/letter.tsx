/** One sheet of US Letter in 12-point type. Folded in three, its address shows in the window of a No. 10 envelope. */

import type { MessageKind, ReadonlyPatient } from "@empanel/domain";
import { isoTime, mayTake, menuOf, type Party, seeksProvider } from "@empanel/domain";
import type { VNode } from "preact";
import { render } from "preact-render-to-string";
import { cardOf } from "./cards.ts";
import { toCarry } from "./choosing.ts";
import { opening } from "./message.tsx";
import { clinicMessage, greeting, help, namesOf, type Reader, sentences } from "./notice.ts";
import { linkOf, type Outreach } from "./outreach.ts";
import { QrCode } from "./qr-code.tsx";
import { commonTopic, staffMessageOf, topicOf } from "./stories.ts";

/** More would not fit on the sheet. The patient's page has the whole menu. */
const MOST_PROVIDERS = 4;
const TYPED_GROUP = /.{1,4}/g;

export const LETTER_STYLE = `
@page { size: letter; margin: 0.5in 0.75in }
body { margin: 0; font: 12pt/1.25 Arial, Helvetica, sans-serif; color: #000 }
article { position: relative; width: 7in; break-after: page }
article:last-child { break-after: auto }
header { height: 2.75in }
h1 { margin: 0; font-size: 16pt }
p, ul { margin: 0 0 0.08in; white-space: pre-line }
ul { padding-inline-start: 0.25in }
li { margin-bottom: 0.04in }
.from { width: 4.3in; max-height: 1.4in; overflow: hidden }
.to { position: absolute; top: 1.65in; left: 0.35in; width: 3.9in; margin: 0; font-style: normal; line-height: 1.15 }
.to span { display: block }
svg { position: absolute; top: 0.6in; right: 0; width: 1.8in; height: 1.8in }
.link { font: bold 13pt Consolas, monospace; overflow-wrap: anywhere }
@media screen { body { background: #e8ebef } article { margin: 0.3in auto; min-height: 10in; border: solid #fff; border-width: 0.5in 0.75in; background: #fff } }
`;

function addressOf({ patient, contacts, words }: Reader): string[] {
  const { name, address = [] } = contacts.get(patient.id) ?? {};
  if (!name) return [words.say("patientNumber", { id: patient.id }), ...address];
  return [patient.isChild ? words.say("letterToParent", { name }) : name, ...address];
}

/**
 * Those for whom the menu is, which is the first alone where no provider suits them all. One who is only offered a move
 * does not choose along with those who must.
 */
function offerTo({ campaign }: Reader, everyone: Party): { choosers: Party; menu: number[] } {
  const party = everyone.some(seeksProvider) ? everyone.filter(seeksProvider) : everyone;
  const openTo = (choosers: Party): number[] =>
    menuOf(campaign, choosers)
      .filter((provider) => mayTake(campaign, choosers, provider))
      .slice(0, MOST_PROVIDERS);
  const menu = openTo(party);
  return menu.length > 0 || party.length === 1
    ? { choosers: party, menu }
    : { choosers: [party[0]], menu: openTo([party[0]]) };
}

function Offer({ reader, patient, provider }: { reader: Reader; patient: ReadonlyPatient; provider: number }): VNode {
  const { name, facts } = cardOf(reader, patient, provider);
  return (
    <li>
      <strong>
        <bdi>{name}</bdi>
      </strong>
      {facts.map(({ label, value }) => ` · ${label === reader.words.say("speaks") ? `${label} ${value}` : value}`)}
    </li>
  );
}

export function renderLetter(outreach: Outreach, reader: Reader, party: Party, kind: MessageKind): string {
  const { campaign, patient, words } = reader;
  const { name, address, phone, records } = campaign.clinic;
  const isAsking = kind !== "results";
  const { choosers, menu } = isAsking ? offerTo(reader, party) : { choosers: party, menu: [] };
  const link = linkOf(outreach, campaign, patient, toCarry(campaign, choosers, menu));
  const typed = link.replace(/^https:\/\//, "").replace(/[^/]+$/, (code) => code.match(TYPED_GROUP)?.join("-") ?? code);
  const isOffer = commonTopic(campaign, party) === "offer";
  const scan = words.say(isAsking ? (isOffer ? "letterScanOffer" : "letterScan") : "letterScanResults");
  const isDeparture = party.some((member) => topicOf(campaign, member) === "departure");
  const ownWords = campaign.ongoing ? party.map((member) => staffMessageOf(reader, member)) : [clinicMessage(reader)];
  const forWhom = choosers.length < party.length && words.say("forWhom", { names: namesOf(reader, choosers) });
  return render(
    <article lang={words.language} dir={words.direction}>
      <header dir="ltr">
        <div class="from">
          {name && <h1>{name}</h1>}
          <p>
            {[address, phone].flatMap((line) => (line ? `${line}\n` : []))}
            <bdi>{words.day(new Date(outreach.now()).toLocaleDateString("sv-SE", campaign.clinic))}</bdi>
          </p>
        </div>
        <address class="to">
          {addressOf(reader).map((line) => (
            <span key={line}>{line}</span>
          ))}
        </address>
        <QrCode link={link} label={typed} />
      </header>
      {[greeting(reader), ...opening(reader, party, kind, isoTime(outreach.now()))].map((line) => (
        <p key={line} dir={ownWords.includes(line) ? "auto" : undefined}>
          {line}
        </p>
      ))}
      {isAsking && <p>{sentences(forWhom, words.say(menu.length > 0 ? "letterMenu" : "letterNoMenu"))}</p>}
      {menu.length > 0 && (
        <ul>
          {menu.map((provider) => (
            <Offer key={provider} reader={reader} patient={choosers[0]} provider={provider} />
          ))}
        </ul>
      )}
      <p>{scan}</p>
      <p class="link" dir="ltr">
        {typed}
      </p>
      <p>{sentences(isAsking && words.say("letterByPhone"), help(words, phone))}</p>
      <p>
        {sentences(
          isDeparture && (records ?? words.say("records")),
          words.isMachineTranslated && words.say("machineTranslated"),
        )}
      </p>
    </article>,
  );
}
