import { randomUUID } from "node:crypto";
import { hasSaidNo, leaveOf, NOBODY, type ReadonlyPatient } from "@empanel/domain";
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

type Posting = PageProps & { label: string; fields?: Record<string, string>; step?: string; look?: string };

/** A form with one button. The nonce makes a form that is sent twice one response. */
export function PostButton({ label, fields = {}, step, look = "", ...page }: Posting): VNode {
  const { visit, framing } = page;
  const seen = premisesOf(visit)
    .map(([, , digest]) => digest)
    .join(".");
  return (
    <form method="post" action={hrefFor(page, { step })}>
      {hidden(Object.entries({ nonce: framing.query.nonce || randomUUID(), seen, ...fields }))}
      <button type="submit" class={`${look} wide`.trim()} disabled={framing.preview !== undefined}>
        {label}
      </button>
    </form>
  );
}

/** The button that confirms a step, and the way back. */
export function Confirm(page: Posting): VNode {
  return (
    <>
      <PostButton {...page} look="primary" />
      <a class="button wide" href={hrefFor(page)}>
        {page.visit.words.say("back")}
      </a>
    </>
  );
}

/** What sets a member's provider apart: that they are only cover, or that a move is on offer. */
function remarkOn({ campaign, words, movers }: Visit, member: ReadonlyPatient): string | undefined {
  const leave = member.asking?.isStaying ? undefined : leaveOf(campaign, member);
  if (leave) return words.say("whileAway", { away: providerNameOf(campaign, leave.provider) });
  return movers.includes(member) && !hasSaidNo(campaign, member) ? words.say("mayMove") : undefined;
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
            const remark = remarkOn(visit, member);
            const isHere = !isJoint && member === party[0];
            return (
              <li key={member.id} class="card">
                <p>
                  <strong>
                    <bdi>{capitalized(name)}</bdi>
                  </strong>
                  <bdi>
                    {member.match === NOBODY
                      ? words.say(campaign.ongoing ? "notChosenYet" : "noProviderYet")
                      : providerNameOf(campaign, member.match)}
                  </bdi>
                  {remark && <bdi>{remark}</bdi>}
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
