/** The commands about providers' places, and about placing patients. */

import { destinationsOf, HARDSHIPS, type Hardship, type RestPlaced, type Shortfall } from "@empanel/campaigns";
import { counted, LIMITS, wholeBetween } from "@empanel/domain";
import { Argument, type Command } from "commander";
import { allItems, askApi, type ClientOptions } from "../../api-client.ts";
import { dayOrMoment } from "../../options/days.ts";
import { printResult, table } from "../../output.ts";
import { reasonsTable, someIds } from "../../result-tables.ts";
import { numeric } from "../../usage.ts";
import { acts, define } from "./define.ts";
import { withOption } from "./patients.ts";

const REMEDIES_SHOWN = 3;
const RELEASE = "release the latest matches if there is no room for them";

export function hardshipInWords({ kind, patients, remedy }: Hardship): string {
  const places = remedy.slice(0, REMEDIES_SHOWN).map(({ providerId, places }) => `${places} with ${providerId}`);
  const who = someIds(patients.map(({ patientId }) => patientId));
  const mending =
    places.length > 0 ? `More places would help: ${places.join(", ")}.` : "More places would not mend it.";
  return `${counted(patients.length, "patient")} would be ${HARDSHIPS[kind]} (${who}). ${mending}`;
}

async function placeRest(
  id: string,
  options: ClientOptions & { preview?: boolean; previewId?: string; cohort?: string },
): Promise<void> {
  const { preview, previewId, cohort } = options;
  const rest = await askApi<RestPlaced & { shortfalls?: Shortfall[] }>(options, {
    method: "POST",
    path: [id, "place-rest"],
    body: { preview, previewId, cohort },
  });
  const { placed, unplaced, placements = [], shortfalls = [], hardships = [] } = rest;
  const rows = destinationsOf(placements).map(({ providerId, patients }) => [providerId, patients]);
  const left = unplaced.length === 0 ? "nobody" : counted(unplaced.length, "patient");
  printResult(options, rest, () => [
    preview
      ? `This would place ${counted(placed, "patient")}, and leave ${left} without a provider. Nothing has changed.`
      : `Placed ${counted(placed, "patient")}, which leaves ${left} without a provider. The campaign stays open.`,
    ...(rows.length > 0 ? [table(["Provider", "Would get"], rows)] : []),
    ...(rest.note ? [rest.note] : []),
    ...hardships.map(hardshipInWords),
    ...reasonsTable("Not placed, because", unplaced),
    ...shortfalls.map(({ message }) => message),
    ...(rest.previewId && placed > 0
      ? [`To place just so, or else not at all, give --preview-id=${rest.previewId}.`]
      : []),
  ]);
}

async function listShortfalls(id: string, options: ClientOptions & { cohort?: string }): Promise<void> {
  const page = await allItems<Shortfall>(options, { path: [id, "shortfalls"], query: { cohort: options.cohort } });
  printResult(options, page, () =>
    page.total === 0 ? ["Everyone can be placed."] : page.items.map(({ message }) => message),
  );
}

export function addPlaceCommands(campaign: Command): void {
  const places = numeric(wholeBetween(0, LIMITS.capacity));
  acts(
    define(
      campaign,
      "place <id> <patient> <provider>",
      "place or move a patient, or a family, in one step",
      "place spring P017 D03 --with P018,P019",
    )
      .addOption(withOption())
      .option("--from <provider>", 'do nothing unless the patient has this provider, or with "none" has none')
      .option("--chosen", "it is their own choice, and not the clinic's")
      .option("--override", "set aside a hard rule or a held place, which is recorded"),
    ([patient, providerId], { with: others, from, chosen, override }) => ({
      method: "PUT",
      path: ["patients", patient, "match"],
      body: { providerId, with: others, from: from === "none" ? null : from, chosen, override },
    }),
  );
  acts(
    define(campaign, "release <id> <patient>", "give up a patient's match", "release spring P017 --mistake")
      .addOption(withOption())
      .option("--mistake", "take back a wrong entry, which is no answer of the patient's and no refusal"),
    ([patient], { with: others, mistake }) => ({
      method: "DELETE",
      path: ["patients", patient, "match"],
      query: { with: others?.join(","), mistake },
    }),
  );
  define(
    campaign,
    "place-rest <id>",
    "place everyone who has no provider; the campaign stays open",
    "place-rest spring --preview",
  )
    .option("--preview", "only say what would happen")
    .option("--preview-id <id>", "place just as that preview showed, or else nobody")
    .option("--cohort <name>", "only this cohort's patients")
    .action(placeRest);
  define(campaign, "shortfalls <id>", "who cannot be placed, why, and what would mend it", "shortfalls spring")
    .option("--cohort <name>", "as it would be with this cohort's draft published")
    .action(listShortfalls);
  acts(
    define(campaign, "capacity <id> <provider>", "change a provider's capacity", "capacity spring D03 12")
      .argument("<places>", "the new capacity, matches included", places)
      .option("--starts-at <day>", "in an ongoing campaign, the day from which it holds", dayOrMoment)
      .option("--cancel", "take back the capacity that was planned for --starts-at")
      .option("--release", RELEASE),
    ([provider, capacity], { release, startsAt, cancel }) => ({
      method: "PATCH",
      path: ["providers", provider],
      body: { capacity: cancel ? null : Number(capacity), startsAt, release },
    }),
  );
  acts(
    define(
      campaign,
      "accepting <id> <provider>",
      "open a provider's panel, or close it; they keep the patients whom they have",
      "accepting spring D03 off",
    ).addArgument(new Argument("<state>").choices(["on", "off"])),
    ([provider, state]) => ({ method: "PATCH", path: ["providers", provider], body: { accepting: state === "on" } }),
  );
  acts(
    define(
      campaign,
      "remove-provider <id> <provider>",
      "record that a provider has left",
      "remove-provider spring D03 --release",
    ).option("--release", RELEASE),
    ([provider], { release }) => ({ method: "DELETE", path: ["providers", provider], query: { release } }),
  );
}
