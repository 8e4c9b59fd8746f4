import { counted, responseSchema } from "@empanel/domain";
import { isObject, type JsonRecord } from "../files/json.ts";
import { FILE_LIMITS } from "../limits.ts";
import { quote, refuse } from "../problems.ts";
import { LogRows } from "./log-rows.ts";

export function isCloudEvent(value: unknown): value is Record<string, unknown> {
  return isObject(value) && "specversion" in value && "type" in value;
}

/**
 * The responses in a campaign's own events. The log's order decided them and `respondedAt` did not, so each gets the
 * time at which it was decided, held back from ever running backward. Sorting by time then keeps the log's order.
 */
export async function responsesOfEvents(file: string, batches: AsyncIterable<JsonRecord[]>): Promise<LogRows> {
  const responses = new LogRows();
  const sequences = new Set<unknown>();
  let campaign: unknown;
  let latestMs = 0;
  for await (const records of batches) {
    for (const { number: row, value, broken } of records) {
      if (!isCloudEvent(value)) {
        responses.push({ row, unreadable: broken ?? "it is not a CloudEvent" });
        continue;
      }
      if (value.type !== "empanel.response-decided") continue;
      campaign ??= value.subject;
      if (value.subject !== campaign) {
        const both = [campaign, value.subject].map((id) => quote(String(id))).join(" and ");
        refuse({ file, row }, `it has the events of several campaigns, ${both}; keep those of one`);
      }
      if (sequences.has(value.sequence)) continue;
      if (value.sequence !== undefined) sequences.add(value.sequence);
      const { data } = responseSchema.safeParse(value.data);
      latestMs = Math.max(latestMs, Date.parse(String(value.time)) || 0);
      if (!data) responses.push({ row, unreadable: "the event's data is not a response" });
      else
        responses.push({
          row,
          patientId: data.patientId,
          choices: data.choices,
          responseId: data.responseId,
          respondedAtMs: latestMs,
        });
    }
    checkLogSize(file, responses);
  }
  return responses;
}

export function checkLogSize(file: string, rows: LogRows): void {
  if (rows.length > FILE_LIMITS.logRows)
    refuse({ file }, `it has more than the limit of ${counted(FILE_LIMITS.logRows, "response")}`);
}
