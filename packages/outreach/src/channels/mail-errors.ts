/** What a mail server's answer means. Many answers about the sender come at RCPT or DATA, so the address is blamed last. */
import { SendError } from "./channel.ts";

const ANSWER_LENGTH = 200;

export interface SmtpError {
  code?: string;
  command?: string;
  responseCode?: number;
  response?: string;
  message: string;
}

/** The codes of RFC 3463 for a mailbox or domain that does not exist, has moved, is disabled or is full. */
const BAD_ADDRESS = /^5\.(1\.(1|2|3|6|10)|2\.[12])$/;
const ABOUT_US = /relay|sender|from address|auth|quota|limit|spam|block|policy|not verified|storedrv/i;
const THROTTLING = /^(421|432|454)\b|\b4\.(3\.2|4\.5|7\.(28|500))\b|throttl|too many|rate limit|sending rate/i;

const withoutAddresses = (text: string): string =>
  text
    .replace(/\S*@\S*/g, "…")
    .replace(/\s+/g, " ")
    .slice(0, ANSWER_LENGTH);

function kindOf({ command, responseCode = 0, response = "" }: SmtpError, to: string): SendError["kind"] {
  const status = /^\d{3}[ -]#?(\d\.\d+\.\d+)/.exec(response)?.[1];
  const words = withoutAddresses(response);
  if (responseCode < 500) {
    if (THROTTLING.test(words)) return "throttled";
    return responseCode > 0 && /^(RCPT TO|DATA)$/.test(command ?? "") ? "deferred" : "down";
  }
  // A server without SMTPUTF8 cannot take such an address.
  const isInternational = /[^ -~].*@/.test(to);
  if (isInternational && (status === "5.6.7" || (command === "RCPT TO" && [501, 553].includes(responseCode))))
    return "refused";
  if (status && BAD_ADDRESS.test(status) && (command === "RCPT TO" || status.startsWith("5.1.")))
    return command === "MAIL FROM" || /sender|relay|storedrv/i.test(words) ? "down" : "refused";
  const isPlain =
    command === "RCPT TO" &&
    [550, 551, 552, 553].includes(responseCode) &&
    /^(5\.[01]\.0|5\.4\.1)?$/.test(status ?? "");
  return isPlain && !ABOUT_US.test(words) ? "disputed" : "down";
}

export function explain(error: SmtpError, to: string): SendError {
  const { code, command, response, message } = error;
  if (code === "EENVELOPE" && command === "API") return new SendError("refused", "That is no email address.");
  const text = response ? `The mail server answered: ${response}` : `The mail server could not be used: ${message}`;
  return new SendError(kindOf(error, to), withoutAddresses(text));
}
