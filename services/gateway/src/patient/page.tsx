/** The patient's page. It has no script: each step is a link, and only confirming posts a form. */

import { mayLeave, mayStay, toDecline } from "@empanel/campaigns";
import {
  cohortOf,
  hasSaidNo,
  isPublished,
  mayTake,
  NOBODY,
  type ReadonlyCampaign,
  seeksProvider,
} from "@empanel/domain";
import {
  booking,
  clinicMessage,
  greeting,
  isReaderAlone,
  namesOf,
  namingOf,
  providerNameOf,
  reason,
  sentences,
  storyKeyOf,
  terms,
  topicOf,
} from "@empanel/outreach";
import type { TextName } from "@empanel/words";
import type { VNode } from "preact";
import { Dialable, Frame } from "./frame.tsx";
import { Confirm, Family, hrefFor, type PageProps, ProviderCard, StepButton } from "./parts.tsx";
import { AfterLeave, Consequences, Reasons, Stay } from "./stories.tsx";
import { nameOfParty, type Visit } from "./visit.ts";

/** Whether the page speaks of the reader alone, as "you". */
const isForReader = (visit: Visit): boolean => isReaderAlone(visit, visit.party);

function Elsewhere(page: PageProps): VNode | null {
  if (!mayLeave(page.visit)) return null;
  return (
    <a class="aside" href={hrefFor(page, { step: "elsewhere" })}>
      {page.visit.words.say("elsewhere")}
    </a>
  );
}

function Changed({ visit, framing }: PageProps): VNode | null {
  if (framing.query.changed === undefined) return null;
  return (
    <p class="notice warning" role="alert">
      {visit.words.say("changed")}
    </p>
  );
}

/** Those of the family, other than the party, who still have no provider. */
function StillToChoose({ visit }: PageProps): VNode | null {
  const waiting = visit.family.filter((member) => seeksProvider(member) && !visit.party.includes(member));
  if (waiting.length === 0) return null;
  // One who is asked about a departure or a leave may still see their provider meanwhile.
  const name = visit.campaign.ongoing ? "stillToChoose" : "stillWithout";
  return <p class="notice terms">{visit.words.say(name, { names: namesOf(visit, waiting) })}</p>;
}

function noticeOf({ campaign, party: [first], can }: Visit, wasFull: boolean, canTake: boolean): TextName | undefined {
  if (wasFull) return canTake ? "justFilled" : "full";
  if (can !== "choose") return undefined;
  if (hasSaidNo(campaign, first)) return "declined";
  return first.status === "released" && canTake && !campaign.ongoing ? "released" : undefined;
}

function Introduction({ visit, canTake }: { visit: Visit; canTake: boolean }): VNode {
  const { party, words, can } = visit;
  const forWhom = party.length > 1 && `${words.say("forWhom", { names: namesOf(visit, party) })} `;
  if (can === "switch") {
    return (
      <p>
        {forWhom}
        {words.say("switchText")}
      </p>
    );
  }
  if (visit.campaign.ongoing) {
    return (
      <>
        <p>{greeting(visit)}</p>
        <Reasons stories={visit.stories} canTake={canTake} />
      </>
    );
  }
  // A child may be in another cohort than their guardian, with another provider leaving.
  const about = { ...visit, patient: party[0] };
  const message = clinicMessage(about);
  const { until, ifSilent } = terms(visit, [...party]);
  return (
    <>
      <p>{greeting(visit)}</p>
      <p>
        {reason(about)} {forWhom}
      </p>
      {message && (
        <p class="message" dir="auto">
          {message}
        </p>
      )}
      {canTake && (
        <p class="notice terms">
          {until && <strong>{until} </strong>}
          {ifSilent}
        </p>
      )}
    </>
  );
}

/** Whether all of the party choose cover for one provider. */
const isCover = ({ stories }: Visit): boolean => stories.length === 1 && stories[0].topic === "cover";

function headingOf(visit: Visit): TextName {
  const { campaign, family, party, can } = visit;
  if (can !== "choose") return can === "move" ? "offerTitle" : "switch";
  if (isCover(visit)) return "coverTitle";
  if (party.length > 1 && party.length === family.length) return "chooseForFamily";
  if (!isForReader(visit)) return "chooseFor";
  return topicOf(campaign, party[0]) === "departure" ? "choose" : "chooseOwn";
}

function introOf({ can, party }: Visit, canTake: boolean): TextName {
  if (can === "move") return canTake ? "offerIntro" : "noOffer";
  return canTake ? "intro" : party.length > 1 ? "nothingForAll" : "nothing";
}

export function MenuPage({ wasFull = false, ...page }: PageProps & { wasFull?: boolean }): VNode {
  const { visit, framing } = page;
  const { campaign, party, menu, offer, words, can, stories } = visit;
  const open = menu.filter((provider) => mayTake(campaign, party, provider));
  const isJoint = party.length > 1;
  const notice = noticeOf(visit, wasFull, open.length > 0);
  const title = open.length > 0 || isJoint || can === "move" ? headingOf(visit) : "nothingTitle";
  return (
    <Frame framing={framing} title={words.say(title, { ...stories[0]?.values, names: namesOf(visit, party) })}>
      <Changed {...page} />
      {notice && (
        <p class="notice warning" role="alert">
          {words.say(notice)}
        </p>
      )}
      <Introduction visit={visit} canTake={open.length > 0 || isJoint} />
      {can === "move" && <Stay {...page} />}
      <p>{words.say(introOf(visit, open.length > 0))}</p>
      {menu.length > 0 && (
        <ul>
          {menu.map((provider) => (
            <li key={provider}>
              <ProviderCard visit={visit} provider={provider} look={open.includes(provider) ? "" : "full"}>
                {open.includes(provider) ? (
                  <a class="button primary" href={hrefFor(page, { choice: campaign.providers[provider].id, offer })}>
                    {words.say("pick")}
                    <span class="unseen"> {providerNameOf(campaign, provider)}</span>
                  </a>
                ) : (
                  <span class="badge">{words.say("full")}</span>
                )}
              </ProviderCard>
            </li>
          ))}
        </ul>
      )}
      {toDecline(visit).some((provider) => open.includes(provider)) && (
        <StepButton href={hrefFor(page, { step: "none", offer })} label={words.say("none")} />
      )}
      {(can === "switch" || (can === "move" && !mayStay(campaign, party))) && (
        <a class="button wide" href={hrefFor(page)}>
          {words.say("back")}
        </a>
      )}
      <Family {...page} isChoosing />
      {can === "choose" && <Elsewhere {...page} />}
    </Frame>
  );
}

export function ChoicePage({ provider, ...page }: PageProps & { provider: number }): VNode {
  const { visit, framing } = page;
  const { campaign, party, offer, words } = visit;
  const values = {
    ...visit.stories[0]?.values,
    provider: providerNameOf(campaign, provider),
    names: namesOf(visit, party),
  };
  const title = isCover(visit) ? "confirmCover" : isForReader(visit) ? "confirmTitle" : "confirmTitleFor";
  return (
    <Frame framing={framing} title={words.say(title, values)}>
      {isCover(visit) && !isForReader(visit) && <p>{words.say("forWhom", values)}</p>}
      <ProviderCard visit={visit} provider={provider} />
      <Consequences {...page} />
      <Confirm {...page} label={words.say("confirm")} fields={{ choice: campaign.providers[provider].id, offer }} />
    </Frame>
  );
}

export function DeclinePage(page: PageProps): VNode {
  const { campaign, party, shown, offer, words } = page.visit;
  const providers = words.list(shown.map((provider) => providerNameOf(campaign, provider)));
  return (
    <Frame framing={page.framing} title={words.say("noneTitle")}>
      {!isForReader(page.visit) && <p>{words.say("forWhom", { names: namesOf(page.visit, party) })}</p>}
      <p>{words.say("noneText", { providers })}</p>
      <Confirm {...page} step="none" label={words.say("noneConfirm")} fields={{ offer }} />
    </Frame>
  );
}

export function ElsewherePage(page: PageProps): VNode {
  const { party, words } = page.visit;
  return (
    <Frame framing={page.framing} title={words.say("elsewhereTitle")}>
      <p>{words.say("elsewhereText", { names: namesOf(page.visit, party) })}</p>
      <Confirm {...page} step="elsewhere" label={words.say("elsewhereConfirm")} />
    </Frame>
  );
}

export function StopPage({ isStopped, ...page }: PageProps & { isStopped: boolean }): VNode {
  const { words } = page.visit;
  return (
    <Frame framing={page.framing} title={words.say(isStopped ? "stoppedTitle" : "stop")}>
      <p>{words.say("stopText")}</p>
      {isStopped ? (
        <a class="button wide" href={hrefFor(page)}>
          {words.say("back")}
        </a>
      ) : (
        <Confirm {...page} step="stop" label={words.say("stopConfirm")} />
      )}
    </Frame>
  );
}

function PlacedPage(page: PageProps): VNode {
  const { visit, framing } = page;
  const { campaign, family, party, words, can } = visit;
  const [{ match, status }] = party;
  const story = visit.stories.at(0);
  const isWith = status === "assigned" ? "assignedProvider" : "yourProvider";
  const isPartly = campaign.ongoing ? "standingTitle" : "partlyMatched";
  const mayChange = can === "switch" || can === "move";
  return (
    <Frame framing={framing} title={words.say(family.some(seeksProvider) ? isPartly : "matched")}>
      <Changed {...page} />
      <StillToChoose {...page} />
      <p>{greeting(visit)}</p>
      {story?.news && <p>{sentences(story.forWhom, story.news)}</p>}
      <p>
        {story
          ? namingOf(visit, story)
          : words.say(isForReader(visit) ? isWith : "providerOf", { names: namesOf(visit, party) })}
      </p>
      <ProviderCard visit={visit} provider={match} look="chosen">
        <Dialable {...booking(visit, match)} />
      </ProviderCard>
      <AfterLeave {...page} />
      <Stay {...page} />
      {mayChange && !(party.length > 1 && nameOfParty(party) === nameOfParty(visit.together)) && (
        <a class="button wide" href={hrefFor(page, { step: "switch" })}>
          {words.say("switch")}
        </a>
      )}
      {!mayChange && <p>{words.say("toChange")}</p>}
      <Family {...page} />
      <Elsewhere {...page} />
    </Frame>
  );
}

function deadEndOf(campaign: ReadonlyCampaign, patient: Visit["patient"]): [TextName, TextName] {
  const [{ life, settings }, { status, withdrawal }] = [campaign, patient];
  if (status === "withdrawn") return ["withdrawnTitle", withdrawal?.cause === "found-care" ? "foundCare" : "withdrawn"];
  if (life === "closed") return ["endedTitle", "ended"];
  if (!isPublished(cohortOf(campaign, patient))) return ["notYetTitle", "notYet"];
  return ["endedTitle", settings?.placeEveryone ? "endedPlacing" : "ended"];
}

/** Where the party stands, when they are not in the middle of a step. */
export function StandingPage(page: PageProps): VNode {
  const { visit, framing } = page;
  const { campaign, family, party, words } = visit;
  const standingOf = (member: Visit["patient"]): string =>
    member.match !== NOBODY
      ? `${campaign.ongoing ? storyKeyOf(campaign, member) : member.match}`
      : visit.choosers.includes(member)
        ? ""
        : deadEndOf(campaign, member).join();
  if (new Set(party.map(standingOf)).size > 1)
    return (
      <Frame framing={framing} title={words.say("standingTitle")}>
        <Changed {...page} />
        <p>{greeting(visit)}</p>
        <Family {...page} />
      </Frame>
    );
  if (party[0].match !== NOBODY) return <PlacedPage {...page} />;
  const [title, text] = deadEndOf(campaign, party[0]);
  return (
    <Frame
      framing={framing}
      title={words.say(title === "withdrawnTitle" && family.some(seeksProvider) ? "standingTitle" : title)}
    >
      <Changed {...page} />
      <StillToChoose {...page} />
      {party[0].withdrawal?.cause !== "died" && <p>{greeting(visit)}</p>}
      {!isForReader(visit) && <p>{words.say("forWhom", { names: namesOf(visit, party) })}</p>}
      <p>{words.say(text)}</p>
      <Family {...page} />
      <Elsewhere {...page} />
    </Frame>
  );
}
