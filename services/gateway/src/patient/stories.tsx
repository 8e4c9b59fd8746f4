/** The parts of a page that say what is true for the patients of an ongoing campaign, and let them stay. */
import { mayKeepCover, mayStay } from "@empanel/campaigns";
import { isLive } from "@empanel/domain";
import { providerNameOf, type Story, sayOf, sentences } from "@empanel/outreach";
import { Fragment, type VNode } from "preact";
import { type PageProps, PostButton } from "./parts.tsx";

/** Why each of the party is asked, and what happens if they do nothing. */
export function Reasons({ stories, canTake }: { stories: Story[]; canTake: boolean }): VNode {
  return (
    <>
      {stories.map(({ party, topic, forWhom, news, afterLeave, message, terms }) => (
        <Fragment key={party[0].id}>
          <p>{sentences(forWhom, news)}</p>
          {afterLeave && <p>{afterLeave}</p>}
          {message && (
            <p class="message" dir="auto">
              {message}
            </p>
          )}
          {terms && (canTake || topic === "offer") && (
            <p class="notice terms">
              {terms.until && <strong>{terms.until} </strong>}
              {terms.ifSilent}
            </p>
          )}
        </Fragment>
      ))}
    </>
  );
}

/** What a choice means for those to whom it is only cover, or who give up a provider for it. */
export function Consequences({ visit }: PageProps): VNode {
  const { stories, can } = visit;
  const lineOf = (story: Story): string | undefined => {
    if (can === "move") return sayOf(visit, story, "moveEnds");
    return story.topic === "cover" && story.party[0].asking?.isStaying ? undefined : story.afterLeave;
  };
  return (
    <>
      {stories
        .flatMap((story) => lineOf(story) ?? [])
        .map((line) => (
          <p key={line}>{line}</p>
        ))}
    </>
  );
}

/** The answer to a relief. */
export function Stay(page: PageProps): VNode | null {
  const { campaign, party, words } = page.visit;
  if (!isLive(campaign) || !mayStay(campaign, party)) return null;
  const provider = words.list([...new Set(party.map(({ match }) => providerNameOf(campaign, match)))]);
  return <PostButton {...page} step="stay" label={words.say("stayWith", { provider })} />;
}

/** What becomes of their cover when the leave ends, and the way to have it otherwise. */
export function AfterLeave(page: PageProps): VNode | null {
  const { party, words, stories } = page.visit;
  if (!mayKeepCover(page.visit)) return null;
  const [{ afterLeave, values }] = stories;
  const [step, label] = party[0].asking?.isStaying
    ? (["go-back", "goBackTo"] as const)
    : (["keep", "stayWith"] as const);
  return (
    <>
      <p class="notice terms">{afterLeave}</p>
      <PostButton {...page} step={step} label={words.say(label, values)} />
    </>
  );
}
