/** Days and times as they are typed. */
import { isoTime } from "@empanel/domain";
import { parseMoment } from "@empanel/intake";

/** A day stays one, so that the gateway reads it in the clinic's time zone. A time with no zone is in this machine's. */
export function dayOrMoment(text: string): string {
  const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
  if (text.includes(":")) return isoTime(parseMoment(text, { timeZone, name: "time" }));
  return isoTime(parseMoment(text, { name: "date" })).slice(0, 10);
}
