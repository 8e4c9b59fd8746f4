/**
 * A shortcut for nearly all of a log: the command and the event of one patient's plain response, exactly as Empanel
 * writes them. Reading and writing give what JSON and the schema would, several times sooner. Any other record is left to those.
 */
import {
  type Command,
  decisionSchema,
  type EventData,
  LIMITS,
  OUTCOMES,
  type PatientResponse,
  type RecordedEvent,
  responseSchema,
  sourceOf,
  toCloudEvent,
} from "@empanel/domain";

/** Longer lists and ids take the general way, which also checks their limits. */
const MOST_CHOICES = 20;
const ID = `[ !#-[\\]-~]{1,${LIMITS.idLength}}`;
const CAMPAIGN = "([A-Za-z0-9][\\w.-]{0,63})";
const TIME = "(\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d\\.\\d{3}Z)";
const RESPONSE = `"responseId":"(${ID})","patientId":"(${ID})","choices":\\[((?:"${ID}"(?:,"${ID}"){0,${MOST_CHOICES}})?)\\]`;
const PLAIN_ID = new RegExp(`^${ID}$`);
const RESPONSE_FIELDS = Object.keys(responseSchema.shape);
const REASONS = decisionSchema.shape.reason.unwrap().options;

const COMMAND = new RegExp(
  `^\\{"formatVersion":1,"campaignId":"${CAMPAIGN}","at":"${TIME}","action":\\{"type":"respond","response":\\{${RESPONSE}\\}\\}\\}$`,
);
const EVENT = new RegExp(
  `^\\{"specversion":"1\\.0","id":"[\\w./-]*","source":"([\\w./-]*)","type":"empanel\\.response-decided","subject":"${CAMPAIGN}","time":"${TIME}",` +
    `"datacontenttype":"application/json","formatversion":1,"sequence":"(\\d{12})","inputoffset":"(\\d+)","data":\\{${RESPONSE},` +
    `"outcome":"(${OUTCOMES.join("|")})"(?:,"providerId":"(${ID})","quality":((?:0|[1-9]\\d{0,8})(?:\\.\\d+)?))?` +
    `(?:,"reason":"(${REASONS.join("|")})")?(?:,"firstAnswer":(true|false))?\\}\\}$`,
);

let lastTime = "";

/** Whether it is a moment of the calendar. A batch mostly has one. */
function isMoment(time: string): boolean {
  if (time !== lastTime && new Date(time).toJSON() === time) lastTime = time;
  return time === lastTime;
}

const choicesIn = (list: string): string[] => (list === "" ? [] : list.slice(1, -1).split('","'));

export function plainCommand(value: string): Command | undefined {
  const found = COMMAND.exec(value);
  if (!found || !isMoment(found[2])) return undefined;
  const response = { responseId: found[3], patientId: found[4], choices: choicesIn(found[5]) };
  return { formatVersion: 1, campaignId: found[1], at: lastTime, action: { type: "respond", response } };
}

export function plainEvent(value: string): RecordedEvent | undefined {
  const found = EVENT.exec(value);
  if (!found || !isMoment(found[3])) return undefined;
  const data = {
    responseId: found[6],
    patientId: found[7],
    choices: choicesIn(found[8]),
    outcome: OUTCOMES[OUTCOMES.indexOf(found[9] as "matched")],
    providerId: found[10],
    quality: found[11] === undefined ? undefined : Number(found[11]),
    reason: found[12] === undefined ? undefined : REASONS.find((reason) => reason === found[12]),
    firstAnswer: found[13] === undefined ? undefined : found[13] === "true",
  };
  return {
    campaignId: found[2],
    sequence: Number(found[4]),
    input: Number(found[5]),
    at: lastTime,
    source: found[1] === sourceOf(found[2]) ? undefined : found[1],
    event: { type: "response-decided", data },
  };
}

const isPlainId = (id: string): boolean => PLAIN_ID.test(id);

/** A plain response's fields as JSON has them, or nothing for any other. */
function fieldsOf({
  responseId,
  patientId,
  choices,
  shown,
  with: companions,
  respondedAt,
}: PatientResponse): string | undefined {
  if (shown !== undefined || companions !== undefined || respondedAt !== undefined) return undefined;
  if (!isPlainId(responseId) || !isPlainId(patientId) || !choices.every(isPlainId)) return undefined;
  const list = choices.length === 0 ? "" : `"${choices.join('","')}"`;
  return `"responseId":"${responseId}","patientId":"${patientId}","choices":[${list}]`;
}

/** Joining gives one flat string. A template would give a tree of pieces, which lives until its batch is written. */
const flat = (...pieces: string[]): string => pieces.join("");

/** The command as it is stored. `response` may have other fields too, which are left out. */
export function responseCommandText(campaignId: string, response: PatientResponse, at: string): string {
  const head = `{"formatVersion":1,"campaignId":"${campaignId}","at":"${at}","action":{"type":"respond","response":`;
  const fields = fieldsOf(response);
  return fields ? flat(head, "{", fields, "}}}") : flat(head, JSON.stringify(response, RESPONSE_FIELDS), "}}");
}

function dataText(data: EventData<"response-decided">): string {
  const { outcome, providerId, quality, reason, firstAnswer } = data;
  const isPlain =
    (data.held ?? data.from ?? data.declined ?? data.sentBy) === undefined &&
    (providerId === undefined || isPlainId(providerId));
  const fields = isPlain && fieldsOf(data);
  if (!fields) return JSON.stringify(data);
  let text = `{${fields},"outcome":"${outcome}"`;
  if (providerId !== undefined) text += `,"providerId":"${providerId}"`;
  if (quality !== undefined) text += `,"quality":${Number.isFinite(quality) ? quality : null}`;
  if (reason !== undefined) text += `,"reason":"${reason}"`;
  if (firstAnswer !== undefined) text += `,"firstAnswer":${firstAnswer}`;
  return `${text}}`;
}

/** The event as it is stored. A response's envelope has nothing that JSON would escape. */
export function eventText(recorded: RecordedEvent): string {
  const { campaignId, sequence, input, at, event, commandId, actor, restoring, more, source } = recorded;
  if (event.type !== "response-decided" || (commandId ?? actor ?? restoring ?? more ?? source) !== undefined)
    return JSON.stringify(toCloudEvent(recorded));
  return flat(
    `{"specversion":"1.0","id":"${campaignId}/${sequence}","source":"${sourceOf(campaignId)}","type":"empanel.response-decided","subject":"${campaignId}","time":"${at}",`,
    `"datacontenttype":"application/json","formatversion":1,"sequence":"${String(sequence).padStart(12, "0")}","inputoffset":"${input}","data":`,
    dataText(event.data),
    "}",
  );
}
