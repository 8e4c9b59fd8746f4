/** What every page has: who it is from, the other languages, and whom to call. */
import type { ClinicDetails } from "@empanel/domain";
import { help } from "@empanel/outreach";
import type { Words } from "@empanel/words";
import type { ComponentChildren, VNode } from "preact";
import { type Fields, queryString } from "../http/fields.ts";
import { Document } from "../http/html.tsx";

export interface Framing {
  words: Words;
  clinic: ClinicDetails;
  languages: [string, string][];
  /** The parts of the address that a change of language keeps. */
  query: Fields;
  /** Set in a preview, where the address has more to keep and no form may be sent. */
  preview?: Record<string, string>;
}

export function hrefOf({ words, preview }: Framing, query: Framing["query"] = {}): string {
  return queryString({ ...preview, lang: words.language, ...query });
}

function Phone({ phone }: { phone: string }): VNode {
  const [beforeExtension] = phone.split(/x|ext/i);
  const dialed = beforeExtension.replace(/[^\d+]/g, "");
  return /\p{L}/u.test(beforeExtension) ? (
    <bdi>{phone}</bdi>
  ) : (
    <a class="phone" href={`tel:${dialed}`} dir="ltr">
      {phone}
    </a>
  );
}

/** A sentence whose phone number can be tapped. */
export function Dialable({ text, phone }: { text: string; phone?: string }): VNode {
  const at = phone ? text.lastIndexOf(phone) : -1;
  if (!phone || at < 0) return <p>{text}</p>;
  return (
    <p>
      {text.slice(0, at)}
      <Phone phone={phone} />
      {text.slice(at + phone.length)}
    </p>
  );
}

export function Frame({
  framing,
  title,
  children,
}: {
  framing: Framing;
  title: string;
  children: ComponentChildren;
}): VNode {
  const { words, clinic, languages, query, preview } = framing;
  const others = languages.filter(([code]) => code !== words.language);
  return (
    <Document
      title={clinic.name ? `${title} – ${clinic.name}` : title}
      lang={words.language}
      dir={words.direction}
      sheet="patient"
    >
      <header>
        {clinic.name && (
          <p class="clinic">
            <bdi>{clinic.name}</bdi>
            {clinic.phone && <Phone phone={clinic.phone} />}
          </p>
        )}
        <nav aria-label={words.say("languages")}>
          {others.map(([code, name]) => (
            <a key={code} href={hrefOf(framing, { ...query, lang: code })} lang={code} hreflang={code}>
              {name}
            </a>
          ))}
        </nav>
      </header>
      <main>
        {preview && <p class="notice">{words.say("preview")}</p>}
        <h1>{title}</h1>
        {children}
      </main>
      <footer>
        <Dialable text={help(words, clinic.phone)} phone={clinic.phone} />
        {words.isMachineTranslated && <p>{words.say("machineTranslated")}</p>}
      </footer>
    </Document>
  );
}

export function Message({ framing, title, text }: { framing: Framing; title: string; text: string }): VNode {
  return (
    <Frame framing={framing} title={title}>
      <p>{text}</p>
    </Frame>
  );
}
