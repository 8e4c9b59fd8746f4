/** Responses for a campaign that does not exist, such as `Spring` for `spring`. They wait, and nobody else sees them. */
import { counted, formats, type Warning } from "@empanel/domain";
import type { Listed, Totals } from "@empanel/pipeline";

const IDS_NAMED = 5;

const lettersOf = (id: string): string => id.toLowerCase().replace(/[._-]/g, "");

export function uncreatedWarnings({ ids, responses, largest }: Totals["uncreated"], listed: Listed[]): Warning[] {
  if (ids === 0) return [];
  const existing = new Map(listed.map(({ id }) => [lettersOf(id), id]));
  const named = largest.slice(0, IDS_NAMED).map(({ campaignId, responses }) => {
    const meant = existing.get(lettersOf(campaignId));
    return `${campaignId} (${formats.whole(responses)}${meant ? `, probably meant for ${meant}` : ""})`;
  });
  const more = ids > named.length ? `, and ${counted(ids - named.length, "more id")}` : "";
  return [
    {
      code: "responses-without-campaign",
      message: `No campaign has been created for ${counted(responses, "response")}: ${named.join(", ")}${more}.`,
      count: responses,
      remedy:
        "They wait until a campaign with that id opens. If the id is wrong, have them sent again with the right one.",
    },
  ];
}
