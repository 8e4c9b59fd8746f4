/** What a mail and a letter of an ongoing campaign say between the greeting and the link. */
import { hasOffers, isLive, type MessageKind, mayChoose, NOBODY, type Party } from "@empanel/domain";
import { textNameOf } from "@empanel/words";
import { booking, firstNameOf, isReaderAlone, namesOf, type Reader, sentences } from "./notice.ts";
import { commonTopic, namingOf, type Story, storiesOf } from "./stories.ts";

function result(reader: Reader, story: Story, at: string): string[] {
  const { campaign, patient, words } = reader;
  const { party, topic, values, forWhom, news, afterLeave, terms } = story;
  const [first] = party;
  if (first.match === NOBODY) {
    const why = sentences(forWhom, news, afterLeave);
    if (isLive(campaign) && !hasOffers(campaign, first))
      return [why, sentences(words.say("noRoomYet"), words.say("nothing"))];
    const remedy = words.say(mayChoose(campaign, first, at) ? "chooseNow" : "callForAnother");
    return [why, sentences(remedy, terms?.until, terms?.ifSilent)];
  }
  const name = textNameOf(topic, "results", "Body");
  const body = words.say(name, { ...values, name: firstNameOf(reader, patient) });
  const naming = `${namingOf(reader, story)} ${values.provider}.`;
  const who = isReaderAlone(reader, party) || words.isReworded(name) ? body : naming;
  return [
    sentences(forWhom, news, who, !who.includes(values.provider ?? "") && naming, booking(reader, first.match).text),
    sentences(afterLeave, afterLeave && !first.asking?.isStaying && words.say("toStay")),
  ];
}

export function storyLines(reader: Reader, party: Party, kind: MessageKind, at: string): string[] {
  const { campaign, patient, words } = reader;
  const stories = storiesOf(reader, party, at);
  if (kind === "results") {
    const toChange = words.say(campaign.allowSwitching && isLive(campaign) ? "toSwitch" : "toChange");
    const isSettled = party.every(({ match }) => match !== NOBODY);
    return [...stories.flatMap((story) => result(reader, story, at)), isSettled ? toChange : ""].filter(Boolean);
  }
  const children = party.filter((member) => member !== patient);
  const ask = sentences(
    words.say(textNameOf(commonTopic(campaign, party), kind, "Body"), { name: firstNameOf(reader, patient) }),
    children.length > 0 && words.say("forChildren", { names: namesOf(reader, children) }),
  );
  const told = stories.map(({ forWhom, news, afterLeave, message, terms }) => ({
    why: sentences(forWhom, news, afterLeave),
    message: sentences(kind === "invitations" && message),
    terms: sentences(terms?.until, terms?.ifSilent),
  }));
  // Where stories differ, each one's terms stand with the names of those whom they bind.
  const lines =
    told.length === 1
      ? [told[0].why, told[0].message, ask, told[0].terms]
      : [...told.flatMap(({ why, message, terms }) => [sentences(why, terms), message]), ask];
  return lines.filter(Boolean);
}
