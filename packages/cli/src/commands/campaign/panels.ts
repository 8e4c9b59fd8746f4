/** The commands about the panels, and about the occasions of an ongoing campaign. */

import type { Ask, Asked, CampaignView, Panel } from "@empanel/campaigns";
import { between, counted, LIMITS, PANEL_OCCASIONS, wholeBetween } from "@empanel/domain";
import { Argument, type Command, Option } from "commander";
import { allItems, askApi, type ClientOptions } from "../../api-client.ts";
import { dayOrMoment } from "../../options/days.ts";
import { note, printResult, table } from "../../output.ts";
import { numeric } from "../../usage.ts";
import { acts, define } from "./define.ts";
import { withOption } from "./patients.ts";
import { hardshipInWords } from "./places.ts";
import { printCampaign } from "./view.ts";

type AskOptions = ClientOptions & Omit<Ask, "id" | "providerId"> & { provider: string; cohort?: string };

export const placingDays = numeric(between(0, 365));

function previewBlocks({ asked, terms, destinations = [], unplaced, hardships = [], previewId }: Asked): string[] {
  const isRelief = terms?.occasion === "relief";
  const aim = isRelief ? `, and stop once ${terms.count} have moved` : "";
  const rows = destinations.map(({ providerId, patients }) => [providerId, patients]);
  return [
    `This would ask ${counted(asked, "patient")}${aim}. Nothing has changed.`,
    ...(rows.length > 0 ? [table(["Provider", "Would get about"], rows)] : []),
    ...(unplaced
      ? [`With all who wait already, there would be no place today for ${counted(unplaced, "more patient")}.`]
      : []),
    ...hardships.map(hardshipInWords),
    `To ask just these, or else nobody, give --preview-id=${previewId}.`,
  ];
}

async function ask(id: string, options: AskOptions): Promise<void> {
  const { cohort, occasion, provider, date, until, count, deadline, hold, message, preview, previewId } = options;
  const answer = await askApi<CampaignView & Asked>(options, {
    method: "POST",
    path: [id, "cohorts"],
    body: {
      id: cohort,
      occasion,
      providerId: provider,
      date,
      until,
      count,
      deadline,
      hold,
      message,
      preview,
      previewId,
    },
  });
  if (preview) return printResult(options, answer, () => previewBlocks(answer));
  const who = counted(answer.asked, "patient");
  note(hold ? `The draft ${answer.cohort} would ask ${who}.` : `Asked ${who}, as the cohort ${answer.cohort}.`);
  printCampaign(options, answer);
}

function remarksOn({ standing, occasion, cohort, away, planned = [] }: Panel): string {
  return [
    occasion ? `${occasion} (${cohort})` : standing === "open" ? [] : standing,
    away > 0 ? `${away} to come back` : [],
    planned.map(({ capacity, startsAt }) => `limit ${capacity} from ${startsAt}`),
  ]
    .flat()
    .join("; ");
}

async function listPanels(id: string, options: ClientOptions): Promise<void> {
  const page = await allItems<Panel>(options, { path: [id, "panels"] });
  const rows = page.items.map((panel) => {
    const { providerId, name = "", patients, capacity, placesLeft, overLimit } = panel;
    return [providerId, name, remarksOn(panel), patients, capacity, placesLeft, overLimit];
  });
  printResult(options, page, () => [table(["Provider", "Name", "", "Patients", "Limit", "Free", "Over"], rows, 3)]);
}

export function addPanelCommands(campaign: Command): void {
  define(campaign, "panels <id>", "each provider's panel against their limit", "panels clinic").action(listPanels);
  define(
    campaign,
    "ask <id>",
    "ask a provider's present patients to choose, in an ongoing campaign",
    "ask clinic --occasion leave --provider D03 --date 2027-04-01 --until 2027-08-02",
  )
    .addOption(new Option("--occasion <occasion>", "why they are asked").choices(PANEL_OCCASIONS).makeOptionMandatory())
    .requiredOption("--provider <id>", "whose patients they are")
    .option("--date <day>", "the last day of a departure, or the first of a leave", dayOrMoment)
    .option("--until <day>", "the day on which the provider is back from a leave", dayOrMoment)
    .option("--count <n>", "how many a relief should move", numeric(wholeBetween(1, LIMITS.capacity)))
    .option("--deadline <time>", "when the silent are placed, or a relief's offer ends", dayOrMoment)
    .option("--cohort <name>", "what to call it")
    .option("--message <text>", "what its patients are told")
    .option("--hold", "keep it as a draft until it is published")
    .option("--preview", "only say what would happen")
    .option("--preview-id <id>", "ask just those whom that preview showed, or else nobody")
    .action(ask);
  acts(
    define(campaign, "return <id> <cohort>", "end a leave, and bring its patients back", "return clinic lee").option(
      "--until <day>",
      "do not end it now, but on this day",
      dayOrMoment,
    ),
    ([cohort], { until }) =>
      until
        ? { method: "PUT", path: ["cohorts", cohort, "until"], body: { until } }
        : { path: ["cohorts", cohort, "return"] },
  );
  acts(
    define(campaign, "call-off <id> <cohort>", "call off a departure, since the provider stays", "call-off clinic lee"),
    ([cohort]) => ({ path: ["cohorts", cohort, "call-off"] }),
  );
  acts(
    define(campaign, "stay <id> <patient>", "let a patient keep their cover when the leave ends", "stay clinic P017")
      .addArgument(new Argument("[state]").choices(["on", "off"]))
      .addOption(withOption()),
    ([patient, state], { with: others }) => ({
      method: "PUT",
      path: ["patients", patient, "stay"],
      body: { stay: state !== "off", with: others },
    }),
  );
  acts(
    define(
      campaign,
      "place-after <id> <days>",
      'change after how many days a new patient is placed, or with "none" that they wait',
      "place-after clinic 14",
    ),
    ([days]) => ({
      method: "PUT",
      path: ["ongoing"],
      body: { placeAfterDays: days === "none" ? undefined : placingDays(days) },
    }),
  );
}
