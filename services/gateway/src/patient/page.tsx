/** The patient's page. It has no script: choosing is a link, and only confirming or declining posts a form. */
import { randomUUID } from "node:crypto";
import {
  currentMenu,
  describeReasons,
  hasRoom,
  type Locale,
  NOBODY,
  type ReadonlyCampaign,
  type ReadonlyPatient,
  reasonsOf,
} from "@empanel/domain";
import type { ComponentChildren, VNode } from "preact";
import { Document } from "../html.tsx";
import { WORDS } from "./words.ts";

interface Offer {
  id: string;
  name: string;
  reasons: string;
  hasRoom: boolean;
  isDeclined: boolean;
}

interface PageProps {
  campaign: ReadonlyCampaign;
  patient: ReadonlyPatient;
  locale: Locale;
  /** The provider to confirm. */
  choice?: string;
  /** Whether the patient's last choice came too late. */
  wasFull: boolean;
}

export function Frame({
  title,
  locale,
  children,
}: {
  title: string;
  locale: Locale;
  children: ComponentChildren;
}): VNode {
  const other = locale === "en" ? "es" : "en";
  return (
    <Document title={title} lang={locale} sheet="patient">
      <header>
        <a href={`?lang=${other}`} lang={other} hreflang={other}>
          {WORDS[locale].otherLanguage}
        </a>
      </header>
      <main>
        <h1>{title}</h1>
        {children}
      </main>
    </Document>
  );
}

export function Message({ title, text, locale }: { title: string; text: string; locale: Locale }): VNode {
  return (
    <Frame title={title} locale={locale}>
      <p>{text}</p>
    </Frame>
  );
}

/** The nonce makes a form that is sent twice one response. */
function Answer({
  locale,
  children,
  ...fields
}: {
  choice?: string;
  shown?: string;
  locale: Locale;
  children: ComponentChildren;
}): VNode {
  return (
    <form method="post" action={`?lang=${locale}`}>
      {Object.entries({ nonce: randomUUID(), ...fields }).map(([name, value]) => (
        <input key={name} type="hidden" name={name} value={value} />
      ))}
      {children}
    </form>
  );
}

function Named({ offer }: { offer: Offer }): VNode {
  return (
    <div>
      <h2>{offer.name}</h2>
      {offer.reasons && <p class="reasons">{offer.reasons}</p>}
    </div>
  );
}

function MenuPage({ campaign, patient, locale, offers, wasFull }: PageProps & { offers: Offer[] }): VNode {
  const words = WORDS[locale];
  const canChoose = offers.some((offer) => offer.hasRoom);
  const canDecline = offers.some((offer) => offer.hasRoom && !offer.isDeclined);
  const hasDeclined = patient.declinedRound === campaign.round && !canDecline;
  const notice =
    wasFull && canChoose
      ? words.justFilled
      : hasDeclined
        ? words.declined
        : patient.status === "released" && canChoose && words.released;
  const format = {
    weekday: "long",
    month: "long",
    day: "numeric",
    hour: "numeric",
    minute: "2-digit",
    timeZoneName: "short",
  } as const;
  const until = campaign.deadline && words.until(new Date(campaign.deadline).toLocaleString(`${locale}-US`, format));
  return (
    <Frame title={canChoose ? words.choose : words.nothingTitle} locale={locale}>
      {notice && (
        <p class="notice warning" role="alert">
          {notice}
        </p>
      )}
      <p>{canChoose ? [words.intro, until].filter(Boolean).join(" ") : words.nothing}</p>
      {offers.length > 0 && (
        <ul>
          {offers.map((offer) => (
            <li key={offer.id} class={offer.hasRoom ? "card offer" : "card offer full"}>
              <Named offer={offer} />
              <span class={offer.hasRoom ? "badge good" : "badge"}>{offer.hasRoom ? words.hasRoom : words.full}</span>
              {offer.hasRoom && (
                <a class="button primary" href={`?${new URLSearchParams({ lang: locale, choice: offer.id })}`}>
                  {words.pick}
                  <span class="unseen"> {offer.name}</span>
                </a>
              )}
            </li>
          ))}
        </ul>
      )}
      {canDecline && (
        <Answer shown={JSON.stringify(offers.map(({ id }) => id))} locale={locale}>
          <button type="submit" class="wide">
            {words.none}
          </button>
        </Answer>
      )}
    </Frame>
  );
}

export function PatientPage(props: PageProps): VNode {
  const { campaign, patient, locale, choice } = props;
  const words = WORDS[locale];
  const offerOf = (provider: number): Offer => {
    const { id, name = id } = campaign.providers[provider];
    return {
      id,
      name,
      reasons: describeReasons(reasonsOf(campaign, patient, provider), locale),
      hasRoom: hasRoom(campaign, provider),
      isDeclined: patient.declined.includes(provider),
    };
  };
  if (patient.match !== NOBODY) {
    return (
      <Frame title={words.matched} locale={locale}>
        <p>{patient.status === "assigned" ? words.assignedProvider : words.yourProvider}:</p>
        <div class="card offer chosen">
          <Named offer={offerOf(patient.match)} />
        </div>
        <p>{words.toChange}</p>
      </Frame>
    );
  }
  if (patient.status === "withdrawn")
    return <Message title={words.withdrawnTitle} text={words.contact} locale={locale} />;
  if (campaign.stage === "planning" || campaign.stage === "draft") {
    return <Message title={words.notYetTitle} text={words.notYet} locale={locale} />;
  }
  if (campaign.stage !== "open") return <Message title={words.endedTitle} text={words.contact} locale={locale} />;

  const offers = currentMenu(campaign, patient).map(offerOf);
  const chosen = offers.find((offer) => offer.id === choice && offer.hasRoom);
  if (!chosen) return <MenuPage {...props} offers={offers} wasFull={props.wasFull || choice !== undefined} />;
  return (
    <Frame title={words.confirmTitle(chosen.name)} locale={locale}>
      <div class="card offer">
        <Named offer={chosen} />
      </div>
      <Answer choice={chosen.id} locale={locale}>
        <button type="submit" class="primary wide">
          {words.confirm}
        </button>
      </Answer>
      <a class="button wide" href={`?lang=${locale}`}>
        {words.back}
      </a>
    </Frame>
  );
}
