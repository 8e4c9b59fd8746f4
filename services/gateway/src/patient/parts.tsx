import { randomUUID } from "node:crypto";
import { NOBODY } from "@empanel/domain";
import { capitalized, cardOf, nameOf, namesOf, providerNameOf } from "@empanel/outreach";
import type { ComponentChildren, VNode } from "preact";
import { type Framing, hrefOf } from "./frame.tsx";
import { nameOfParty, premisesOf, type Visit } from "./visit.ts";

export interface PageProps {
  visit: Visit;
  framing: Framing;
}

/** An address for the same party. */
export function hrefFor({ visit, framing }: PageProps, query: Framing["query"] = {}): string {
  return hrefOf(framing, { for: nameOfParty(visit.party), ...query });
}

export function ProviderCard({
  visit,
  provider,
  look = "",
  children,
}: {
  visit: Visit;
  provider: number;
  look?: string;
  children?: ComponentChildren;
}): VNode {
  const { name, facts, fits } = cardOf(visit, visit.party[0], provider);
  return (
    <div class={`card offer ${look}`}>
      <h2>
        <bdi>{name}</bdi>
      </h2>
      {visit.party.length === 1 && fits.length > 0 && <p class="fits">{fits.join(" · ")}</p>}
      {facts.length > 0 && (
        <dl>
          {facts.map(({ label, value }) => (
            <div key={label}>
              <dt>{label}</dt>
              <dd>
                <bdi>{value}</bdi>
              </dd>
            </div>
          ))}
        </dl>
      )}
      {children}
    </div>
  );
}

const hidden = (fields: Iterable<[string, string]>): VNode[] =>
  Array.from(fields, ([name, value]) => <input key={name} type="hidden" name={name} value={value} />);

/** Leads to a confirmation, and gives it its nonce, so that going back to it and confirming again is one response. */
export function StepButton({ href, label }: { href: string; label: string }): VNode {
  return (
    <form method="get">
      {hidden([["nonce", randomUUID()], ...new URLSearchParams(href)])}
      <button type="submit" class="wide">
        {label}
      </button>
    </form>
  );
}

/** A form with one button, and the way back. The nonce makes a form that is sent twice one response. */
export function Confirm({
  label,
  fields = {},
  step,
  ...page
}: PageProps & { label: string; fields?: Record<string, string>; step?: string }): VNode {
  const { visit, framing } = page;
  const seen = premisesOf(visit)
    .map(([, , digest]) => digest)
    .join(".");
  return (
    <>
      <form method="post" action={hrefFor(page, { step })}>
        {hidden(Object.entries({ nonce: framing.query.nonce || randomUUID(), seen, ...fields }))}
        <button type="submit" class="primary wide" disabled={framing.preview !== undefined}>
          {label}
        </button>
      </form>
      <a class="button wide" href={hrefFor(page)}>
        {visit.words.say("back")}
      </a>
    </>
  );
}

/** Where each of a guardian's family stands, with the way to their own page. */
export function Family({ visit, framing, isChoosing }: PageProps & { isChoosing?: boolean }): VNode | null {
  const { campaign, family, together, party, words } = visit;
  if (family.length < 2 && party[0] === visit.patient) return null;
  const isJoint = party.length > 1;
  const isSwitch = together[0]?.match !== NOBODY;
  return (
    <section class="family" aria-labelledby="family">
      <h2 id="family">{words.say(isJoint && isChoosing ? "oneByOne" : "family")}</h2>
      <ul>
        {family
          .filter(({ status }) => status !== "withdrawn")
          .map((member) => {
            const name = nameOf(visit, member);
            const isHere = !isJoint && member === party[0];
            return (
              <li key={member.id} class="card">
                <p>
                  <strong>
                    <bdi>{capitalized(name)}</bdi>
                  </strong>
                  <bdi>
                    {member.match === NOBODY ? words.say("noProviderYet") : providerNameOf(campaign, member.match)}
                  </bdi>
                </p>
                {!isHere && (
                  <a class="button" href={hrefOf(framing, { for: `${member.position}` })}>
                    {words.say(visit.choosers.includes(member) ? "pick" : "open")}
                    <span class="unseen">: {name}</span>
                  </a>
                )}
              </li>
            );
          })}
      </ul>
      {together.length > 1 && !(isJoint && isChoosing) && (
        <a
          class="button wide"
          href={hrefOf(framing, { for: nameOfParty(together), step: isSwitch ? "switch" : undefined })}
        >
          {words.say(isSwitch ? "switchFamily" : "together", { names: namesOf(visit, together) })}
        </a>
      )}
    </section>
  );
}
